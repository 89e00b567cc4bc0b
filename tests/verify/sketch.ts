// Small designs, written by hand, so that the verifier's tests do not rest on the designer.
import { expandRequirements } from "../../src/input";
import { verifyDesign } from "../../src/verify";

export function end(text: string) {
  const [node, port] = text.split(":");
  return { node, port: Number(port) };
}

/** `cable("h1:0", "sw1:3")`, which is named after its first end. */
export const cable = (a: string, b: string) => ({ name: a, a: end(a), b: end(b) });

export const route = (flow: string, cables: string) => ({ flow, cables: cables.split(" ").filter(Boolean) });

export function zone(name: string, initiator: string, ...targets: string[]) {
  const member = (text) => ({ ...end(text), wwpns: [] as string[] });
  return { name, initiators: [member(initiator)], targets: targets.map(member) };
}

export const verdictOn = async ({ site, design }) => verifyDesign(await expandRequirements(site), design);

export const WWPNS = ["10:00:00:00:00:00:00:01", "10:00:00:00:00:00:00:02", "10:00:00:00:00:00:00:03"];

/** Under the default policy. In A, db crosses a trunk to both controllers; B is one switch; tape is in A alone. */
export function dualFabric(): { site: any; design: any } {
  const license = { included: 4, step: 2, cost: 50 };
  const site = {
    catalog: {
      link: { cost: 10 },
      nodes: [
        { model: "edge", kind: "switch", ports: 8, speed: "8G", cost: 1000, portCost: 5, license },
        { model: "loop", kind: "hub", ports: 8, speed: "8G", cost: 100 },
      ],
    },
    policy: {},
    hosts: [{ name: "db", ports: 2, speed: "16G", portCost: 7, wwpns: [WWPNS.slice(0, 2), WWPNS[2]] }],
    devices: [
      { name: "array", ports: 4, speed: "16G", controllers: 2 },
      { name: "tape", ports: 1, speed: "4G" },
    ],
    flows: [
      { name: "data", host: "db", device: "array", bandwidth: 400 },
      { name: "backup", host: "db", device: "tape", bandwidth: 200, fabric: "A" },
    ],
  };
  const design = {
    cost: 3 * 1000 + 11 * 5 + 50 + 9 * 10 + 2 * 7,
    nodes: [
      { name: "a1", model: "edge", fabric: "A", domainId: 1, packs: 0 },
      { name: "a2", model: "edge", fabric: "A", domainId: 2, packs: 1 },
      { name: "b1", model: "edge", fabric: "B", domainId: 1, packs: 0 },
    ],
    cables: [
      ...[cable("db:0", "a1:0"), cable("a1:6", "a2:6"), cable("a1:7", "a2:7")],
      ...[cable("array:0", "a2:0"), cable("array:2", "a2:1"), cable("tape:0", "a2:2")],
      ...[cable("db:1", "b1:0"), cable("array:1", "b1:1"), cable("array:3", "b1:2")],
    ],
    routes: [
      ...[route("data", "db:0 a1:6 array:0"), route("data", "db:0 a1:6 array:2")],
      ...[route("data", "db:1 array:1"), route("data", "db:1 array:3"), route("backup", "db:0 a1:6 tape:0")],
    ],
    zones: [zone("zA", "db:0", "array:0", "array:2", "tape:0"), zone("zB", "db:1", "array:1", "array:3")],
  };
  design.zones[0].initiators[0].wwpns = WWPNS.slice(0, 2);
  return { site, design };
}

/** One fabric with one flow, from h to d. `nodes` maps names to models, and `cables` is like `"h:0-s:0 d:0-s:1"`. */
export function singleFabric(policy, nodes: Record<string, string>, cables: string, path: string, bandwidth = 60) {
  const model = (name, kind, more = {}) => ({ model: name, kind, ports: 8, speed: "2G", cost: 1, ...more });
  const site: any = {
    catalog: {
      link: { cost: 0 },
      nodes: [
        model("switch", "switch"),
        model("hub", "hub", { bandwidth: 100 }),
        model("slow", "hub", { speed: "0.5G" }),
      ],
    },
    policy: { redundancy: "none", minIsls: 1, cableAll: false, ...policy },
    hosts: [{ name: "h", ports: 2 }],
    devices: [{ name: "d", ports: 2 }],
    flows: [{ name: "f", host: "h", device: "d", bandwidth }],
  };
  const design: any = {
    cost: Object.keys(nodes).length,
    nodes: Object.entries(nodes).map(([name, model], index) => ({ name, model, domainId: index + 1 })),
    cables: cables.split(" ").map((text) => cable(...(text.split("-") as [string, string]))),
    routes: [route("f", path)],
    zones: Object.values(nodes).includes("switch") ? [zone("z", "h:0", "d:0")] : [],
  };
  return { site, design };
}
