import type { Finding } from "../../model/finding";
import { groupBy, sumBy } from "../../model/collections";
import { portKey } from "../../model/design";
import { type Period, figuresIn } from "../../model/periods";
import { formatList } from "../../model/prose";
import { readAndWrite } from "../../model/requirements";
import { TOLERANCE, capacityOf, formatCount } from "../../model/units";
import { type Port, farEnd, isNode, isSwitch, portOf } from "../../network";
import { type Evidence, type Rule, describeLoad, describePort } from "../evidence";
import { fault } from "../fault";

function* uplinksEndOnSwitches({ network }: Evidence): Iterable<Finding> {
  for (const gateway of network.gateways)
    for (const port of gateway.endpoint.ports.keys())
      if (!gateway.plugs.some((plug) => plug.port === port && isSwitch(farEnd(plug).unit)))
        yield fault(
          "uncabled-uplink",
          [gateway],
          `The uplink ${describePort(portOf(gateway, port))} is not cabled to a switch. Cable it, or lower uplinks.`,
        );
}

function* bundlesEndOnOneSwitch({ network, requirements }: Evidence): Iterable<Finding> {
  for (const { name, bundle } of requirements.gateways ?? []) {
    const switches = new Set(network.unit(name).plugs.map((plug) => farEnd(plug).node));
    if (bundle && switches.size > 1)
      yield fault(
        "split-bundle",
        [name, ...switches].map((each) => network.unit(each)),
        `The uplinks of ${name} are a bundle, but go to ${formatList([...switches])}. ` +
          "Cable them to one switch, or set bundle to false.",
      );
  }
}

function* portsBehindGatewaysHaveNoCable({ network }: Evidence): Iterable<Finding> {
  for (const { plugs } of network.endpoints)
    for (const plug of plugs)
      if (plug.declared?.via !== undefined)
        yield fault(
          "cable-behind-gateway",
          [plug.link, plug],
          `${describePort(plug)} logs in through ${plug.declared.via}, but holds cable ${plug.link.name}. ` +
            "Remove the cable, or the port's via.",
        );
}

function* everyUplinkLeadsToTheDevice({ paths, traffic }: Evidence): Iterable<Finding> {
  for (const { gateway, entries, nodes, target } of paths) {
    if (!gateway) continue;
    const table = traffic.routingTo(nodes[nodes.length - 1]);
    for (const uplink of entries) {
      const { unit } = farEnd(uplink);
      if (isNode(unit) && !table.has(unit))
        yield fault(
          "dead-end-uplink",
          [uplink.link, gateway, unit],
          `${gateway.name} may send any login up cable ${uplink.link.name}, but ${unit.name} has no path to ` +
            `${describePort(target)}. Move the uplink, or join the switches.`,
        );
    }
  }
}

/** The ports behind gateways that carry anything, with their MB/s in each direction. */
function loginLoads(
  { demands }: Evidence,
  period: Period,
): { port: Port; read: number; write: number }[] {
  const behind = demands.filter(({ path }) => path.gateway);
  return [...groupBy(behind, ({ path }) => portKey(path.source)).values()].map((alike) => ({
    port: alike[0].path.source,
    read: sumBy(
      alike,
      ({ path, share }) => readAndWrite(figuresIn(path.flow, period)).read * share,
    ),
    write: sumBy(
      alike,
      ({ path, share }) => readAndWrite(figuresIn(path.flow, period)).write * share,
    ),
  }));
}

function* portsBehindGatewaysCarryTheirLoad(evidence: Evidence, period: Period): Iterable<Finding> {
  for (const { port, read, write } of loginLoads(evidence, period)) {
    const load = { load: Math.max(read, write), capacity: capacityOf(port.speed), period };
    if (load.load > load.capacity + TOLERANCE)
      yield fault(
        "overloaded-port",
        [port],
        `${describePort(port)} ${describeLoad(load, evidence)}. Move routes to other ports, or use faster ones.`,
      );
  }
}

/**
 * A gateway with no bundle pins each login to an uplink, and may put the busiest on the same one.
 */
function* uplinksCarryTheBusiestLogins(evidence: Evidence, period: Period): Iterable<Finding> {
  const { network, requirements } = evidence;
  const loadsBehind = groupBy(loginLoads(evidence, period), ({ port }) => port.declared?.via);
  const portsBehind = groupBy(
    requirements.hosts.flatMap(({ ports }) => ports),
    ({ via }) => via,
  );
  for (const { name, bundle, ports: uplinks } of requirements.gateways ?? []) {
    if (bundle) continue;
    const perUplink = Math.ceil((portsBehind.get(name)?.length ?? 0) / uplinks.length);
    const busiest = (direction: "read" | "write"): number => {
      const loads = (loadsBehind.get(name) ?? [])
        .map((each) => each[direction])
        .sort((a, b) => b - a);
      return sumBy(loads.slice(0, perUplink), Number);
    };
    const load = Math.max(busiest("read"), busiest("write"));
    for (const { link } of network.unit(name).plugs) {
      const capacity = capacityOf(link.speed);
      if (load > capacity + TOLERANCE)
        yield fault(
          "overloaded-uplink",
          [link, network.unit(name)],
          `If ${name} deals its busiest ${formatCount(perUplink, "port")} to cable ${link.name}, that uplink ` +
            `${describeLoad({ load, capacity, period }, evidence)}. Add uplinks, use faster ones, or bundle them.`,
        );
    }
  }
}

function inEachPeriod(rule: (evidence: Evidence, period: Period) => Iterable<Finding>): Rule {
  return (evidence) => evidence.traffic.periods.flatMap((period) => [...rule(evidence, period)]);
}

export const GATEWAY_RULES: Rule[] = [
  uplinksEndOnSwitches,
  bundlesEndOnOneSwitch,
  portsBehindGatewaysHaveNoCable,
  everyUplinkLeadsToTheDevice,
  inEachPeriod(portsBehindGatewaysCarryTheirLoad),
  inEachPeriod(uplinksCarryTheBusiestLogins),
];
