import fc from "fast-check";
import { FlowNetwork } from "../../../../src/designer/fspf/growth/flow-network";
import { sumBy, upTo } from "../../../../src/model/collections";
import { runs } from "../../../support/runs";

const VERTICES = 6;
const vertex = fc.nat(VERTICES - 1);
const amounts = fc.array(fc.nat(20), { minLength: VERTICES, maxLength: VERTICES });
const arcs = fc.array(fc.tuple(vertex, vertex, fc.nat(20)), { maxLength: 14 });

/** By trying every set of vertices as the sources' side. */
function leastCut(supplies, exits, joins) {
  const cuts = upTo(1 << VERTICES).map((set) => {
    const has = (at) => (set >> at) & 1;
    const crossing = joins.filter(([from, to]) => has(from) && !has(to));
    return (
      sumBy(upTo(VERTICES), (at) => (has(at) ? exits[at] : supplies[at])) +
      sumBy(crossing, ([, , capacity]) => capacity)
    );
  });
  return Math.min(...cuts);
}

test("what gets out is the least cut, however often the network is rebuilt", () => {
  const network = new FlowNetwork(VERTICES);
  fc.assert(
    fc.property(amounts, amounts, arcs, (supplies, exits, joins) => {
      network.clear();
      network.exits.set(exits);
      for (const [from, to, capacity] of joins) network.join(from, to, capacity);
      const sent = sumBy(upTo(VERTICES), (at) => supplies[at] - network.send(at, supplies[at]));
      expect(sent).toBe(leastCut(supplies, exits, joins));
    }),
    runs(200),
  );
});
