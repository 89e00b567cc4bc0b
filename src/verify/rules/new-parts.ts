// What holds for the cables and switches that a design adds to what is installed. A cable that lies
// there already stays, whatever these rules would say of it.
import { indexByName } from "../../model/collections";
import type { Finding } from "../../model/finding";
import { type Restriction, farEnd, restrictedPorts } from "../../network";
import { type Evidence, type Rule, describePort } from "../evidence";
import { fault } from "../fault";
import { findBufferShortages, findSlowCables, longLinks } from "../hardware";

const WHY_NOT_FREE: Record<Exclude<Restriction, "disabled">, string> = {
  zoned: "is named by a zone in force, whose access the cable would gain",
  faulty: "is faulty",
  backplane: "is wired to a backplane",
  "in-use": "is in use by something unknown",
  "not-shown": "was not shown by the captures",
};

function* cablesAreOnFreePorts({ design, installed, network, isNew }: Evidence): Iterable<Finding> {
  const before = indexByName(installed?.nodes ?? []);
  for (const { stated, model, plugs } of network.nodes) {
    const old = before.get(stated.name);
    const portStates = old?.model === stated.model ? old.portStates : stated.portStates;
    const restrictions = restrictedPorts(installed ?? design, { ...stated, portStates }, model);
    for (const plug of plugs) {
      const restriction = restrictions.get(plug.port);
      if (restriction === undefined || restriction === "disabled") continue;
      // A host that is zoned by its switch port is rightly on that port.
      if (restriction === "zoned" && !isNew(plug.link)) continue;
      yield fault(
        "port-not-free",
        [plug.link, plug],
        `${describePort(plug)} ${WHY_NOT_FREE[restriction]}, but holds cable ${plug.link.name}. Use another port.`,
      );
    }
  }
}

function* newSwitchesTakeNothingReserved({ installed, network }: Evidence): Iterable<Finding> {
  if (!installed?.reserved) return;
  const { switchNames, domainIds } = installed.reserved;
  const before = indexByName(installed.nodes);
  for (const node of network.nodes.filter(({ name }) => !before.has(name))) {
    const { name, domainId } = node.stated;
    if (switchNames.includes(name))
      yield fault(
        "reserved-name",
        [node],
        `A capture showed another switch called ${name}. Rename the new one.`,
      );
    if (domainId !== undefined && domainIds[node.fabric]?.includes(domainId))
      yield fault(
        "reserved-domain-id",
        [node],
        `A capture showed another switch with domain ID ${domainId}. Give ${name} another.`,
      );
  }
}

function newCablesAreFastEnough({ network, isNew }: Evidence): Finding[] {
  return findSlowCables(network, (plug) => farEnd(plug).speed, isNew);
}

function newLongLinksHaveBuffers({ network, isNew }: Evidence): Finding[] {
  return findBufferShortages(network.nodes.filter((node) => longLinks(node).some(isNew)));
}

export const NEW_PART_RULES: Rule[] = [
  cablesAreOnFreePorts,
  newSwitchesTakeNothingReserved,
  newCablesAreFastEnough,
  newLongLinksHaveBuffers,
];
