// What is feasible, but worth a second look.
import type { Change } from "../../change";
import { describeWiderAccess } from "../../change/wider-access";
import { type NodeModel, OPTIC_RANGE, acceptsSpeed, usablePorts } from "../../model/catalog";
import { groupBy, indexByName } from "../../model/collections";
import type { Design, Installed } from "../../model/design";
import { type Finding, subjects } from "../../model/finding";
import { formatList } from "../../model/prose";
import { type Requirements, fabricIds } from "../../model/requirements";
import { capacityOf, formatCount } from "../../model/units";
import { type Link, type Network, type NodeUnit, isNode, isSwitch } from "../../network";
import { nodePortLabel } from "../../vendors/port-labels";
import { fault } from "../../verify/fault";
import { hardwareWarnings } from "../../verify/hardware";
import { unknownDomainIds } from "../domain-ids";
import { unequalLinkCosts } from "./link-costs";
import { likelySlips, likelySlipsInChange } from "./slips";
import { vendorLimits } from "./vendors";

/** Of the design that a change leads to, and of the change itself. Any outage comes first. */
export function warningsFor(
  requirements: Requirements,
  change: Change,
  network: Network = change.networkAfter,
): Finding[] {
  const { installed, design } = change;
  return [
    ...outageWarning(change),
    ...(requirements.warnings ?? []).map((message) => fault("input", [], message)),
    ...hardwareWarnings(network),
    ...mismatchedOptics(network),
    ...noRoomToGrow(requirements, network),
    ...paidForRoom(design),
    ...unknownSwitches(requirements, change),
    ...unknownAvoidedPorts(requirements, network),
    ...unequalLinkCosts(network),
    ...vendorLimits(network),
    ...likelySlips(design),
    ...(installed ? changeWarnings(installed, change) : []),
  ];
}

function outageWarning({ outage }: Change): Finding[] {
  return outage ? [fault("outage", subjects("flow", outage.flows), outage.description)] : [];
}

function changeWarnings(installed: Installed, change: Change): Finding[] {
  const { design, widerAccess: widened } = change;
  const initiators = subjects("wwpn", new Set(widened.map(({ initiator }) => initiator.wwpn)));
  const assumed = subjects("unit", design.assumedDomainIds ?? []);
  return [
    ...describeWiderAccess(widened).map((message) => fault("wider-access", initiators, message)),
    ...unknownDomainIds(installed, design).map((message) =>
      fault("unknown-domain-id", assumed, message),
    ),
    ...change.lingeringAccess,
    ...regroupedIsls(change),
    ...likelySlipsInChange(change.scope),
  ];
}

function regroupedIsls({ steps }: Change): Finding[] {
  const cables = steps.flatMap((step) => (step.action === "regroup" ? step.cables : []));
  if (cables.length === 0) return [];
  const names = cables.map(({ name }) => name);
  const message =
    "Port channels that share a load must be of one size, so these ISLs change channels, and each " +
    `is down for a moment while the others carry its traffic: ${formatList(names)}.`;
  return [fault("regrouped-isls", subjects("cable", names), message)];
}

/** A cable that no optic can serve has a warning of its own. */
function mismatchedOptics({ links }: Network): Finding[] {
  const speeds = ({ ends }: Link): (string | undefined)[] =>
    ends.map(({ speed }) => speed).sort((one, other) => capacityOf(one) - capacityOf(other));
  const isMismatched = ({ ends, speed }: Link): boolean => {
    const capacities = ends.map((end) => capacityOf(end.speed));
    return (
      capacities.every(Number.isFinite) &&
      Math.max(...capacities) > OPTIC_RANGE * Math.min(...capacities) &&
      ends.every(({ unit, port }) => !isNode(unit) || acceptsSpeed(unit.model, speed, port))
    );
  };
  const bySpeeds = groupBy(links.filter(isMismatched), (link) => speeds(link).join());
  return [...bySpeeds.values()].map((alike) => {
    const [slow, fast] = speeds(alike[0]);
    const names = formatList(alike.map(({ name }) => name));
    const message = `A ${fast} optic cannot run at ${slow}. Fit a slower optic in the ${fast} port of ${names}.`;
    return fault("slower-optic", alike, message);
  });
}

function noRoomToGrow({ policy, switches }: Requirements, { nodes }: Network): Finding[] {
  if (!policy.connected) return [];
  const facts = indexByName(switches);
  const wanted = Math.max(1, policy.minIsls);
  const freePorts = ({ name, model, plugs }: NodeUnit): number => {
    const allowed = model.ports - (facts.get(name)?.avoidPorts.length ?? 0);
    return Math.min(usablePorts(model, policy.sparePorts), allowed) - plugs.length;
  };
  const byFabric = groupBy(nodes.filter(isSwitch), ({ fabric }) => fabric);
  const full = fabricIds(policy).filter((fabric) =>
    byFabric.get(fabric)?.every((node) => freePorts(node) < wanted),
  );
  if (full.length === 0) return [];
  const where = policy.redundancy === "dual" ? ` in fabric ${full.join(" or ")}` : "";
  const remedy =
    policy.sparePorts > 0
      ? "Lower policy.sparePorts when that day comes"
      : "Set policy.sparePorts to keep room";
  const message =
    `No switch${where} has ${formatCount(wanted, "free port")} for ISLs, so adding a switch will ` +
    `move cables. ${remedy}.`;
  const crowded = full.flatMap((fabric) => byFabric.get(fabric) ?? []);
  return [fault("no-room-to-grow", crowded, message)];
}

/** It gives a share and no sum, since the prices may be secret. */
function paidForRoom({ cost, roomCost }: Design): Finding[] {
  if (!roomCost) return [];
  const percent = Math.ceil((100 * roomCost) / (cost - roomCost));
  const message =
    `This design costs ${percent}% more than the cheapest one found. The storage could serve many ` +
    "more of these busy hosts, so its switches are as fast as the storage, and have ports to " +
    "spare. In the cheapest design, adding those hosts would move live cables. To get that one, " +
    "set policy.moveCost to what moving a cable costs you, before you save the design or run " +
    "`pulumi up`.";
  return [fault("paid-for-growth", [], message)];
}

function unknownSwitches({ switches }: Requirements, { design, installed }: Change): Finding[] {
  const known = indexByName([...design.nodes, ...(installed?.nodes ?? [])]);
  return switches
    .filter(({ name }) => !known.has(name))
    .map(({ name }) =>
      fault(
        "unknown-switch",
        subjects("unit", [name]),
        `switches: the design has no switch ${name}. Correct the name, or remove the entry if the switch is gone.`,
      ),
    );
}

function unknownAvoidedPorts({ switches }: Requirements, { nodes }: Network): Finding[] {
  const models = new Map<string, NodeModel>(nodes.map(({ name, model }) => [name, model]));
  return switches.flatMap(({ name, avoidPorts }) => {
    const model = models.get(name);
    if (!model || avoidPorts.every((port) => port < model.ports)) return [];
    const beyond = avoidPorts.filter((port) => port >= model.ports);
    const labels = formatList(beyond.map((port) => nodePortLabel(model, port)));
    const last = nodePortLabel(model, model.ports - 1);
    const message = `switches: ${name} has no port ${labels}: its last is ${last}. Correct avoidPorts.`;
    return fault("unknown-port", subjects("unit", [name]), message);
  });
}
