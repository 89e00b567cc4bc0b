// What a `ZoneSet` keeps of its island's cables, so that a refresh can check them.
import type { StatedDesign } from "../../src/installed";
import { indexByName, isSameData } from "../../src/model/collections";
import {
  type DriftedCable,
  type Inputs,
  type Outputs,
  type Request,
  type Watch,
  pack,
  sealInputs,
  unpack,
} from "./state";

/** Whether two sets of fields ask the same of the switches' zoning. */
export function asksSameZoning(some: Partial<Outputs>, others: Outputs): boolean {
  const watching = { cabling: undefined, logins: undefined, strays: undefined };
  return isSameData(sealInputs({ ...some, ...watching }), sealInputs({ ...others, ...watching }));
}

/** What to store. A stack that was pushed without it gains it only with its next change. */
export function checkCabling(olds: Partial<Inputs>, news: Inputs): string | undefined {
  if (news.cabling === undefined || !(news.push || news.logins)) return undefined;
  if (olds.cabling === undefined && !news.logins && asksSameZoning(olds, news)) return undefined;
  const cabling = JSON.parse(news.cabling) as StatedDesign;
  const stored = unpack<StatedDesign>(olds.cabling);
  const isSame = stored && isSameData(describeCabling(stored), describeCabling(cabling));
  return isSame ? olds.cabling : pack(cabling);
}

/** A new price or limit in the catalog is nothing to a refresh. */
function describeCabling({ nodes, cables, hosts, devices, gateways }: StatedDesign): unknown {
  const switches = nodes.map(({ name, model, domainId }) => [name, model, domainId]);
  return [switches, cables, hosts, devices, gateways];
}

export function watchFor({ context, otherLogins }: Request): Watch {
  const openCables = context.openCables.filter((names) => names.length > 0);
  return { openCables, newSwitches: context.newSwitches, otherLogins };
}

/** Whether a refresh would overlook a cable that is built by now, or use an outdated login. */
export function isWatchOutdated(state: Outputs, request: Request): boolean {
  const stored = unpack<Watch>(state.watch);
  if (!stored) return false;
  const open = new Set(request.context.openCables.flat());
  const overlooks = stored.openCables.flat().some((name) => !open.has(name));
  return overlooks || !isSameData(stored.otherLogins, request.otherLogins);
}

/** An update reads no cable, so one stays drifted for as long as the design has it as it was. */
export function keepDriftedCables(
  olds: Partial<Inputs> | undefined,
  inputs: Inputs,
): DriftedCable[] | undefined {
  if (!olds?.strays || olds.cabling === inputs.cabling) return olds?.strays;
  const before = describeCables(olds.cabling);
  const after = describeCables(inputs.cabling);
  const left = olds.strays.filter(
    ({ cable }) => cable !== undefined && isSameData(before.get(cable), after.get(cable)),
  );
  return left.length > 0 ? left : undefined;
}

/** By name, each cable with the WWPNs at its ends, since taking a new adapter in ends its drift. */
function describeCables(packed: string | undefined): Map<string, unknown> {
  const { cables = [], hosts = [], devices = [] } = unpack<StatedDesign>(packed) ?? {};
  const endpoints = indexByName([...hosts, ...devices]);
  return new Map(
    cables.map((cable) => {
      const ports = [cable.a, cable.b].map(({ node, port }) => endpoints.get(node)?.ports[port]);
      return [cable.name, { cable, wwpns: ports.map((port) => port?.wwpns) }];
    }),
  );
}
