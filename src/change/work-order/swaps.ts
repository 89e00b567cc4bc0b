// Ports that stay and trade zoned WWPNs for others, as when an adapter is replaced.
import { groupBy } from "../../model/collections";
import {
  type Design,
  type Installed,
  type Zone,
  type ZoneMember,
  allMembers,
} from "../../model/design";
import { declaredWwpns, findIdentity } from "../../model/identities";
import type { PhysicalUnit, Naming, Hardware, Side, Socket } from "../hardware/parts";
import type { Action } from "./steps";

export interface Swap {
  action: Action & { action: "swap" };
  socket: Socket;
  fabric: Side;
  /** Those that must hold the new WWPNs' zones first. */
  switches: PhysicalUnit[];
  /** The sets of WWPNs of which none stays. Undefined stands for the plain one. */
  identities: (string | undefined)[];
}

export function swapsIn({ before, after }: Hardware, previous: Installed, next: Design): Swap[] {
  const bySocket = (zones: Zone[], naming: Naming): Map<Socket, ZoneMember[]> =>
    groupBy(allMembers(zones), naming.socket);
  const wwpnsIn = (members: ZoneMember[]): string[] => [
    ...new Set(members.flatMap(({ wwpns }) => wwpns)),
  ];
  const earlier = bySocket(previous.zones, before);
  return [...bySocket(next.zones, after)].flatMap(([socket, members]): Swap[] => {
    const olds = earlier.get(socket);
    if (!olds) return [];
    const [{ node, port }] = members;
    const was = before.declared(olds[0]);
    const is = after.declared({ node, port });
    const had = new Set([...wwpnsIn(olds), ...declaredWwpns(was)]);
    const has = new Set(declaredWwpns(is));
    const oldWwpns = wwpnsIn(olds).filter((wwpn) => !has.has(wwpn));
    const newWwpns = wwpnsIn(members).filter((wwpn) => !had.has(wwpn));
    if (oldWwpns.length === 0 || newWwpns.length === 0) return [];
    const staying = wwpnsIn(olds).flatMap((wwpn) =>
      has.has(wwpn) ? [findIdentity(was, wwpn)] : [],
    );
    return [
      {
        action: { action: "swap", port: after.labelled({ node, port }), oldWwpns, newWwpns },
        socket,
        fabric: after.fabric({ node, port }),
        switches: after.switches({ node, port }),
        identities: oldWwpns
          .map((wwpn) => findIdentity(was, wwpn))
          .filter((identity) => !staying.includes(identity)),
      },
    ];
  });
}
