// From requirements with no mistakes to the model's: ranges expanded, defaults filled in, and everything sorted.
// Keys come in one order, however they were typed, since a design carries these objects.
import { byName, indexByName, upTo } from "../model/collections";
import {
  type Endpoint,
  type EndpointPort,
  type FabricId,
  type Flow,
  type Leg,
  type Policy,
  type Requirements,
  type SwitchFacts,
  type Zoning,
  fabricsOf,
} from "../model/requirements";
import { expandCatalog } from "./catalogs";
import { findPort, listPorts } from "./ports";
import { expandPairs, expandRange } from "./ranges";
import { type Stated, type StatedEndpoint, type StatedFlow, entriesOf } from "./schema/requirements";

const DEFAULTS_BY_ROUTING = {
  fspf: { directAttach: false, cableAll: true, connected: true, minIsls: 2, maxHops: 3, maxSwitches: 56 },
  fixed: {
    directAttach: true,
    cableAll: false,
    connected: false,
    minIsls: 1,
    maxHops: Infinity,
    maxSwitches: Infinity,
  },
};

export function expand(stated: Stated): Requirements {
  const policy = expandPolicy(stated.policy);
  const [hosts, devices] = [stated.hosts, stated.devices].map((list) =>
    entriesOf(list)
      .flatMap((entry) => expandEndpoint(entry, policy))
      .sort(byName),
  );
  const usablePorts = usablePortsAmong([...hosts, ...devices]);
  return {
    catalog: expandCatalog(stated.catalog),
    policy,
    hosts,
    devices,
    flows: entriesOf(stated.flows)
      .flatMap((flow) => expandFlow(flow, policy, usablePorts))
      .sort(byName),
    switches: entriesOf(stated.switches).map(expandSwitch).sort(byName),
    zoning: expandZoning(stated.zoning),
  };
}

export function expandPolicy(stated: Stated["policy"] = {}): Policy {
  const { redundancy = "dual", routing = "fspf", headroom = 0, sparePorts = 0, moveCost } = stated;
  const { directAttach, cableAll, connected, minIsls, maxHops, maxSwitches } = {
    ...DEFAULTS_BY_ROUTING[routing],
    ...stated,
  };
  return {
    redundancy,
    routing,
    headroom,
    directAttach,
    cableAll,
    connected,
    minIsls: Math.max(1, minIsls),
    ...(maxHops < Infinity && { maxHops }),
    ...(maxSwitches < Infinity && { maxSwitches }),
    sparePorts,
    ...(moveCost !== undefined && { moveCost }),
  };
}

function expandEndpoint(stated: StatedEndpoint, policy: Policy): Endpoint[] {
  const formerNames = stated.formerly === undefined ? [] : expandRange(stated.formerly);
  return expandRange(stated.name).map((name, index) => ({
    name,
    ports: expandPorts(stated, policy),
    portCost: stated.portCost ?? 0,
    ...(index < formerNames.length && formerNames[index] !== name && { formerly: formerNames[index] }),
  }));
}

function expandPorts(endpoint: StatedEndpoint, { redundancy }: Policy): EndpointPort[] {
  return listPorts(endpoint.ports).map((port = {}, number, ports) => {
    const speed = port.speed ?? endpoint.speed;
    return {
      ...(port.name !== undefined && { name: port.name }),
      fabric: redundancy === "none" ? "A" : (port.fabric ?? (number % 2 === 0 ? "A" : "B")),
      controller: String(port.controller ?? Math.floor((number * (endpoint.controllers ?? 1)) / ports.length)),
      ...(speed && { speed }),
      wwpns: [port.wwpns ?? endpoint.wwpns?.[number] ?? []].flat(),
    };
  });
}

type UsablePorts = (
  name: string,
  fabric: FabricId,
  only?: (string | number)[],
) => { numbers: number[]; controllers: number };

/** Remembers its answers, since thousands of flows ask the same of one array. */
function usablePortsAmong(endpoints: Endpoint[]): UsablePorts {
  const named = indexByName(endpoints);
  const answers = new Map<string, ReturnType<UsablePorts>>();
  return (name, fabric, only) => {
    const key = JSON.stringify([name, fabric, only]);
    let answer = answers.get(key);
    if (!answer) {
      const ports = named.get(name)?.ports ?? [];
      const allowed = only && new Set(only.map((wanted) => findPort(ports, wanted)));
      const numbers = upTo(ports.length).filter(
        (number) => ports[number].fabric === fabric && (allowed?.has(number) ?? true),
      );
      answer = { numbers, controllers: new Set(numbers.map((number) => ports[number].controller)).size };
      answers.set(key, answer);
    }
    return answer;
  };
}

function expandFlow(stated: StatedFlow, policy: Policy, usablePorts: UsablePorts): Flow[] {
  const fabrics = policy.redundancy === "dual" && stated.fabric ? [stated.fabric] : fabricsOf(policy);
  return expandPairs(stated).map(({ name, host, device }) => {
    const legs = fabrics.map((fabric): Leg => {
      const [sources, targets] = [
        usablePorts(host, fabric, stated.hostPorts),
        usablePorts(device, fabric, stated.devicePorts),
      ];
      const paths = stated.paths ?? (targets.controllers > 1 ? 2 : 1);
      return { fabric, paths, hostPorts: sources.numbers, devicePorts: targets.numbers };
    });
    return { name, host, device, bandwidth: stated.bandwidth, legs };
  });
}

function expandSwitch({
  name,
  avoidPorts = [],
  domainId,
  retire = false,
}: NonNullable<Stated["switches"]>[number]): SwitchFacts {
  return { name, avoidPorts: [...new Set(avoidPorts)].sort((a, b) => a - b), ...(domainId && { domainId }), retire };
}

export function expandZoning({ vendor, style = "single-initiator", vsan, fid }: Stated["zoning"] = {}): Zoning {
  const inOrder = ({ A, B }: NonNullable<typeof vsan>): typeof vsan => ({ ...(A && { A }), ...(B && { B }) });
  return { ...(vendor && { vendor }), style, ...(vsan && { vsan: inOrder(vsan) }), ...(fid && { fid: inOrder(fid) }) };
}
