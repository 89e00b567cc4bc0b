// Numbers the ports of one fabric, in the order that `Terminal` describes.
import { groupBy, indexByName, upTo } from "../../model/collections";
import type { PortRef } from "../../model/design";
import {
  type Endpoint,
  type FabricId,
  type Requirements,
  siteNames,
} from "../../model/requirements";
import { capacityOf } from "../../model/units";
import { cableSpeed, slower } from "../hardware";
import type { GatewayPorts, Terminal } from "../problem";
import { shiftedDevices } from "./controllers";

export interface Terminals {
  terminals: Terminal[];
  gateways: GatewayPorts[];
  /** By terminal. */
  ports: PortRef[];
  /** −1 for a port that is not in this fabric. */
  terminalOf: (port: PortRef) => number;
}

export function terminalsIn(requirements: Requirements, fabric: FabricId): Terminals {
  const { hosts, devices, catalog } = requirements;
  const own = (requirements.gateways ?? []).filter(({ ports }) =>
    ports.some((port) => port.fabric === fabric),
  );
  const gateways = indexByName(
    own.map(({ name, ports }, number) => ({ name, number, speed: ports[0].speed })),
  );
  const shifted = fabric === "B" ? shiftedDevices(requirements) : new Set<string>();
  const sites = siteNames(requirements);
  const linkSpeed = cableSpeed(catalog);
  const clusters = new Map(
    [...groupBy(hosts, ({ cluster }) => cluster).keys()].map((name, number) => [name, number]),
  );

  const listed: { terminal: Terminal; port: PortRef }[] = [];
  [...hosts, ...own, ...devices].forEach((endpoint, index) => {
    const controllers = portsByController(endpoint, fabric);
    if (shifted.has(endpoint.name)) controllers.push(...controllers.splice(0, 1));
    controllers.forEach((numbers, controller) => {
      for (const port of numbers) {
        const { speed, via } = endpoint.ports[port];
        const gateway = via === undefined ? undefined : gateways.get(via);
        const terminal: Terminal = {
          endpoint: index,
          isHost: index < hosts.length + own.length,
          capacity: gateway
            ? capacityOf(speed ?? gateway.speed)
            : Math.min(capacityOf(speed), capacityOf(catalog.link.speed)),
          speed: speed ? slower(speed, linkSpeed) : linkSpeed,
          controller,
          cost: gateway ? 0 : endpoint.portCost,
          site: endpoint.site === undefined ? 0 : sites.indexOf(endpoint.site),
          uplinkOf: gateways.get(endpoint.name)?.number,
          via: gateway?.number,
          cluster: endpoint.cluster === undefined ? undefined : clusters.get(endpoint.cluster),
        };
        listed.push({ terminal, port: { node: endpoint.name, port } });
      }
    });
  });
  listed.sort(
    (a, b) => Number(a.terminal.via === undefined) - Number(b.terminal.via === undefined),
  );

  const terminals = listed.map(({ terminal }) => terminal);
  const ports = listed.map(({ port }) => port);
  const numbers = new Map<string, number[]>();
  ports.forEach(({ node, port }, terminal) => {
    const own = numbers.get(node) ?? [];
    own[port] = terminal;
    numbers.set(node, own);
  });
  const uplinks = groupBy(terminals.keys(), (terminal) => terminals[terminal].uplinkOf);
  const behind = groupBy(terminals.keys(), (terminal) => terminals[terminal].via);
  return {
    terminals,
    gateways: own.map(({ bundle }, at) => ({
      uplinks: uplinks.get(at) ?? [],
      behind: behind.get(at) ?? [],
      bundle,
    })),
    ports,
    terminalOf: ({ node, port }) => numbers.get(node)?.[port] ?? -1,
  };
}

function portsByController({ ports }: Endpoint, fabric: FabricId): number[][] {
  const here = upTo(ports.length).filter((port) => ports[port].fabric === fabric);
  if (here.length === 1) return [here];
  return [...groupBy(here, (port) => ports[port].controller).values()];
}
