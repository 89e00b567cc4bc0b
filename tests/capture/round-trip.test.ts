// The emulator writes what the readers read, and the two share no code.
import fc from "fast-check";
import { adopt } from "../../src/cli/adoption";
import { design } from "../../src/core";
import { readEstate } from "../../src/estate";
import { findDrift } from "../../src/estate/drift";
import { nodePortLabel } from "../../src/vendors/port-labels";
import { allWwpns } from "../../src/model/identities";
import { type Room, VENDORS, openRoom } from "../emulator/room";
import { feasibleEnterprise } from "../support/enterprise";
import { runs } from "../support/runs";

type WwpnsAt = (end: { node: string; port: number }) => string[];

/** A switch's port goes by its label, a gateway's by the gateway, and any other by its WWPNs. */
function cablesOf({ cables, gateways = [], nodes, catalog }: any, wwpnsAt: WwpnsAt): string[] {
  const describe = (end) => {
    const [node, gateway] = [nodes, gateways].map((list) =>
      list.find(({ name }) => name === end.node),
    );
    const model = catalog.nodes.find(({ model }) => model === node?.model);
    return node
      ? `${node.name}:${nodePortLabel(model, end.port)}`
      : (gateway?.name ?? wwpnsAt(end).toSorted().join());
  };
  return cables.map(({ a, b }) => [a, b].map(describe).sort().join(" ")).sort();
}

function pairsOf({ zones }: any, wwpnsAt: WwpnsAt): string[] {
  const wwpnsOf = (members) =>
    members.flatMap((member) => (member.wwpns?.length ? member.wwpns : wwpnsAt(member)[0]));
  const pairs = zones.flatMap(({ initiators, targets }) =>
    wwpnsOf(initiators).flatMap((from) =>
      wwpnsOf(targets).map((to) => [from, to].sort().join(" ")),
    ),
  );
  return [...new Set<string>(pairs)].sort();
}

async function expectRoundTrip(original: any, room: Room) {
  const estate = readEstate(await room.capture(true));
  expect(estate.warnings).toEqual([]);
  expect(
    findDrift(estate, original).findings.filter(
      ({ kind }) => kind === "miscabled" || kind === "missing",
    ),
  ).toEqual([]);

  const { installed, expanded } = await adopt(estate);
  expect(installed.nodes.flatMap(({ portStates = [] }) => portStates)).toEqual([]);
  const endpoints = [...expanded.hosts, ...expanded.devices];
  const served: WwpnsAt = ({ node, port }) => room.site.adapters.get(node)?.[port].wwpns;
  const imported: WwpnsAt = ({ node, port }) =>
    allWwpns(endpoints.find(({ name }) => name === node).ports[port]);
  expect(cablesOf(installed, imported)).toEqual(cablesOf(original, served));
  expect(pairsOf(installed, imported)).toEqual(pairsOf(original, served));
}

test.each(VENDORS)(
  "%s: a random enterprise design comes back from emulator, capture and import",
  async (vendor) => {
    const property = fc.asyncProperty(feasibleEnterprise(), async (requirements: any) => {
      // No switch sees a cable that ends on none, and an import takes one island for each fabric.
      const policy = { ...requirements.policy, directAttach: false, connected: true };
      const nodes = requirements.catalog.nodes.flatMap((model) =>
        model.kind === "hub" ? [] : { ...model, vendor },
      );
      const original = await design(
        { ...requirements, policy, catalog: { ...requirements.catalog, nodes } },
        { effort: 0.01 },
      );
      const room = await openRoom(original, vendor);
      await expectRoundTrip(original, room).finally(() => room.close());
    });
    await fc.assert(property, runs(6));
  },
);
