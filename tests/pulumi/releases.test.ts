// What each release stored must open in every later one with nothing moved. Never edit a release's
// folder. It holds:
//   san.yaml, installed.yaml   what the Fabric was given
//   state.json                 `pulumi stack export --show-secrets` of the stack test/demo
//   design.json, orders.json   the Fabric's `design`, and its `openOrders` and `built`
//   logins.json                those of an emulator that is long gone
//   switches.json              that emulator's plan, and all that was typed at each switch
import fs from "node:fs";
import path from "node:path";
import { Fabric, readRequirements } from "../../src";
import { design } from "../../src/core";
import { openRoom } from "../emulator/room";
import { designStack } from "../provider/design/rig";
import { tokensIn } from "../provider/zone-set/lab";
import * as inProcess from "../provider/zone-set/stack";
import { type Run, openStack, succeeded } from "../support/engine";
import { host } from "../support/engine-site";

const RELEASES = path.join(__dirname, "releases");

const releases = fs.readdirSync(RELEASES).map((name) => {
  const at = (file: string) => path.join(RELEASES, name, file);
  const read = (file: string) =>
    fs.existsSync(at(file)) ? JSON.parse(fs.readFileSync(at(file), "utf8")) : undefined;
  const logins = read("logins.json");
  const installed = name.endsWith("-imported") ? at("installed.yaml") : undefined;
  return {
    name,
    requirements: readRequirements(at("san.yaml")) as any,
    installed,
    pushArgs: logins && {
      push: logins,
      ...(installed ? { logins } : { allowFirstActivation: true }),
    },
    state: read("state.json"),
    stored: read("design.json"),
    orders: read("orders.json"),
    switches: read("switches.json"),
  };
});

/** An exported secret holds JSON, and one that the engine gives to a provider holds the value. */
const asProviderSees = (fields: object) =>
  JSON.parse(JSON.stringify(fields), (_key, field) => {
    if (field?.plaintext === undefined) return field;
    const { plaintext, ...signature } = field;
    return { ...signature, value: JSON.parse(plaintext) };
  });

const isOurs = ({ type }) => type.startsWith("appia:");

/** One state for them all, in which each Fabric has its release's name. */
function joinStates() {
  const [{ state: first }] = releases;
  const { provider } = first.deployment.resources.findLast(isOurs);
  const fabrics = releases.flatMap(({ name, state }) => {
    const renamed = JSON.stringify(state.deployment.resources.filter(isOurs)).replace(
      /(?<=appia:index:\w+::)prod/g,
      name,
    );
    return JSON.parse(renamed).map((each) => (each.custom ? { ...each, provider } : each));
  });
  const shared = first.deployment.resources.filter((each) => !isOurs(each));
  return { ...first, deployment: { ...first.deployment, resources: [...shared, ...fabrics] } };
}

let preview: Run;
const seen = Object.fromEntries(releases.map(({ name }) => [name, {} as any]));

beforeAll(async () => {
  const stack = await openStack();
  try {
    await stack.importState(joinStates());
    preview = await stack.preview(() => {
      for (const { name, requirements, installed, pushArgs } of releases) {
        const fabric = new Fabric(name, { ...requirements, installed, ...pushArgs });
        for (const key of ["design", "built", "openOrders"])
          fabric[key].apply((value) => (seen[name][key] = value));
      }
    });
  } finally {
    stack.close();
  }
});

test("every release's stack previews clean", () => {
  expect(succeeded(preview).steps).toEqual([]);
});

describe.each(releases)("from release $name", (release) => {
  const { name, requirements, installed, state, stored, orders, switches } = release;
  const { openOrders = [], built = stored } = orders ?? {};
  const lastId = openOrders.at(-1)?.id;

  function openDesign() {
    const stack = designStack({ installed });
    const { inputs } = state.deployment.resources.find(({ type }) => type === "appia:index:Design");
    stack.state = asProviderSees(inputs);
    return stack;
  }

  test("a design file is kept as it is", async () => {
    const { nodes, cables, zones } = stored;
    expect(await design(requirements, { previous: stored })).toMatchObject({
      nodes,
      cables,
      zones,
      addedCost: 0,
    });
  });

  test("its stack has the same plan, the same open orders, and the same built cables", () => {
    expect(seen[name].design.cables).toEqual(stored.cables);
    expect(seen[name].openOrders).toEqual(openOrders);
    expect(seen[name].built.cables).toEqual(built.cables);
  });

  test("its next change takes the next number, and moves no cable", async () => {
    const added = { name: "new", ports: 2, site: requirements.hosts[0].site };
    const grown = { ...requirements, hosts: [...requirements.hosts, added] };
    const { state: next, plan, open } = await openDesign().up(grown);
    expect(next).toMatchObject({
      order: expect.stringMatching(`^${parseInt(lastId ?? "0") + 1}-`),
      reason: "1 host added: new",
    });
    expect(plan.design.cables).toEqual(expect.arrayContaining(stored.cables));
    expect(open).toEqual([...openOrders.map(({ id }) => id), next.order]);
  });

  if (lastId)
    test("its open order can be completed", async () => {
      const { plan, headline } = await openDesign().up(requirements, { completed: lastId });
      expect([plan.open, headline]).toEqual([[], `Order ${lastId} is completed.`]);
      expect(plan.design.cables).toEqual(stored.cables);
    });

  if (switches)
    test("its unmanaged zones and members keep their access through the next push", async () => {
      const room = await openRoom(switches.plan, switches.vendor);
      for (const [node, lines] of Object.entries<string[]>(switches.typed)) room.paste(node, lines);
      const stack = inProcess.openStack();
      for (const { urn, custom, inputs, outputs } of state.deployment.resources.filter(isOurs))
        if (custom)
          stack.resources.set(
            urn.replace("demo::test", "test::demo"),
            asProviderSees({ inputs, outputs }),
          );

      // An unmanaged member shares esx01's zones, and old01 has unmanaged zones of its own.
      const leaving = requirements.hosts.find((each) => each.name === "esx01").wwpns;
      const isFrom = (wwpns: string[]) => (pair: string) => wwpns.includes(pair.split(" ")[0]);
      const staying = room.access().filter((pair) => !isFrom(leaving)(pair));
      expect(staying.filter((pair) => /^\S+(2b:0|2a:5)\d /.test(pair))).toHaveLength(8);

      const hosts = stored.hosts.map((each) => each.name).filter((each) => each !== "esx01");
      const args = {
        ...requirements,
        hosts: [...requirements.hosts.filter((each) => each.name !== "esx01"), host(1)],
        flows: [...hosts, "h1"].map((each) => ({ host: each, device: "pure01", bandwidth: 0 })),
        installed,
        push: room.logins,
        allowDisruption: true,
      };
      const [finishRemovals] = tokensIn(inProcess.succeeded(await stack.up(args)));
      inProcess.succeeded(await stack.up({ ...args, finishRemovals }));
      await room.close();
      const isNew = isFrom(host(1).wwpns);
      expect(room.access().filter((pair) => !isNew(pair))).toEqual(staying);
      expect(room.access().filter(isNew)).toHaveLength(4);
    });
});
