import type { Finding } from "../../model/finding";
import { groupBy } from "../../model/collections";
import { formatList } from "../../model/prose";
import { formatCount } from "../../model/units";
import { isNode, isSwitch, portOf } from "../../network";
import { type Evidence, type Rule, describePort } from "../evidence";
import { fault } from "../fault";

function* portsHoldOneCable({ network }: Evidence): Iterable<Finding> {
  for (const { plugs } of network.units.values()) {
    if (plugs.every(({ port }, index) => index === 0 || port !== plugs[index - 1].port)) continue;
    for (const sharing of groupBy(plugs, ({ port }) => port).values()) {
      if (sharing.length === 1) continue;
      const cables = formatList(sharing.map(({ link }) => link.name));
      yield fault(
        "shared-port",
        [...sharing.map(({ link }) => link), sharing[0]],
        `${describePort(sharing[0])} holds ${formatCount(sharing.length, "cable")}: ${cables}. A port holds one.`,
      );
    }
  }
}

function* everyPortIsCabled({ network, requirements }: Evidence): Iterable<Finding> {
  if (!requirements.policy.cableAll) return;
  for (const unit of network.endpoints) {
    if (unit.kind === "gateway") continue;
    const { ports } = unit.endpoint;
    for (const port of ports.keys())
      if (ports[port].via === undefined && !unit.plugs.some((plug) => plug.port === port))
        yield fault(
          "uncabled-port",
          [unit],
          `${describePort(portOf(unit, port))} has no cable. Cable it, or set policy.cableAll to false.`,
        );
  }
}

function* directCablesAreAllowed({ network, requirements }: Evidence): Iterable<Finding> {
  for (const link of network.links) {
    const { name, ends } = link;
    if (ends.some(({ unit }) => isNode(unit) || unit.kind === "gateway")) continue;
    const [a, b] = ends;
    const joins = `Cable ${name} joins ${describePort(a)} straight to ${describePort(b)}`;
    if (a.unit.kind === b.unit.kind)
      yield fault(
        "direct-cable",
        [link],
        `${joins}, and both are ${a.unit.kind}s. Cable each to a switch.`,
      );
    else if (!requirements.policy.directAttach)
      yield fault(
        "direct-cable",
        [link],
        `${joins}. Cable each to a switch, or set policy.directAttach to true.`,
      );
    if (a.declared?.fabric !== b.declared?.fabric)
      yield fault("fabrics-joined", [link], `${joins}, and so joins fabrics A and B.`);
  }
}

function* trunksHaveEnoughIsls({ network, requirements }: Evidence): Iterable<Finding> {
  const { minIsls } = requirements.policy;
  for (const node of network.nodes.filter(isSwitch))
    for (const [other, { length }] of node.trunks)
      if (other.kind === "switch" && node.name < other.name && length < minIsls)
        yield fault(
          "too-few-isls",
          [node, other],
          `${node.name} and ${other.name} are joined by ${formatCount(length, "ISL")}, and policy.minIsls asks for ` +
            `${minIsls}. Add ${minIsls - length}.`,
        );
}

export const CABLING_RULES: Rule[] = [
  portsHoldOneCable,
  everyPortIsCabled,
  directCablesAreAllowed,
  trunksHaveEnoughIsls,
];
