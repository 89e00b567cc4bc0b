// Moves that change what a host's, gateway's or device's port is plugged into.
import { NOWHERE } from "../editor";
import { UNPLUGGED, directTo, isDirect } from "../snapshot";
import { MOVES } from "../tuning";
import type { MoveContext } from "./context";

/**
 * Moves a terminal to another switch. If that is full, one of its terminals usually takes the empty
 * seat.
 */
export function reseat(context: MoveContext, terminal: number): void {
  const { layout, editor, random } = context;
  const { instance, seats, sizes, switches } = layout;
  const from = seats[terminal];
  if (from !== UNPLUGGED && !random.chance(chanceToMove(context, terminal))) return;
  const to = context.seatFor(terminal);
  if (to === NOWHERE || to === from) return;
  const bundle = instance.bundleWith(terminal);
  const swaps =
    random.chance(switches.free(to) > 0 ? MOVES.swap : MOVES.swapWhenFull) &&
    switches.members[to].length > 0;
  if (swaps && !bundle && (from >= 0 || (from === UNPLUGGED && !instance.needsCable(terminal)))) {
    const isHost = terminal < instance.hostTerminals;
    const other =
      isHost || random.chance() ? editor.easiestToMove(to) : random.pick(switches.members[to]);
    if (from === UNPLUGGED || instance.accepts(sizes[from], other)) editor.move(other, from);
  }
  editor.move(terminal, to);
  if (bundle && swaps) editor.moveOverflow(to, Math.max(from, NOWHERE));
}

/** A cable with many routes is slow to move, so it is tried less often. */
function chanceToMove({ layout }: MoveContext, terminal: number): number {
  const { instance, routesAt } = layout;
  const isUplink = instance.problem.terminals[terminal].uplinkOf !== undefined;
  return isUplink ? MOVES.moveUplink : MOVES.moveBusyPort(routesAt[terminal].length);
}

export function unplug({ layout, editor }: MoveContext, terminal: number): void {
  if (!layout.instance.needsCable(terminal)) editor.move(terminal, UNPLUGGED);
}

export function attachDirectly(
  { layout, editor, router, random }: MoveContext,
  terminal: number,
): void {
  const { instance, routesAt } = layout;
  const demands = instance.demandsAt[terminal];
  if (routesAt[terminal].length === 0 && instance.problem.policy.cableAll && random.chance()) {
    // Two idle ports that must be cabled can be cabled to each other.
    const other = random.below(routesAt.length);
    if (editor.mayAttach(terminal, other)) editor.attachDirectly(terminal, other);
    return;
  }
  if (demands.length === 0) return;
  const { sources, targets, firstRoute, paths } = random.pick(demands);
  const route = firstRoute + random.below(paths);
  const source = random.pick(sources);
  const target = instance.tieOf[route] ? layout.targets[route] : random.pick(targets);
  if (!editor.mayAttach(source, target) || !router.allows(route, source, target)) return;
  layout.unroute(route);
  editor.attachDirectly(source, target);
  layout.route(route, source, target);
}

/** Puts a cable back where it is installed. On a full switch, an ISL or another cable makes way. */
export function restoreSeat({ layout, editor, random }: MoveContext, terminal: number): void {
  const installed = layout.disruptions.installedSeats[terminal];
  const seat = layout.seats[terminal];
  if (installed === UNPLUGGED || installed === seat) return;
  if (!isDirect(installed)) {
    editor.move(terminal, installed);
    const peers = layout.wiring.peers[installed];
    if (layout.switches.free(installed) < 0 && peers.length > 0 && random.chance())
      editor.widen(installed, random.pick(peers), -1);
    editor.moveOverflow(installed, Math.max(seat, NOWHERE));
  } else if (editor.mayAttach(terminal, directTo(installed)))
    editor.attachDirectly(terminal, directTo(installed));
}

/**
 * Moves a lightly loaded storage port to a switch that has room, where it serves hosts with no ISL.
 * The port that it leaves may take another ISL, or a cable that had been moved off that switch.
 */
export function bringStorage({ layout, editor, random }: MoveContext, terminal: number): void {
  const { instance, seats, sizes, switches, terminals, wiring } = layout;
  const demands = instance.demandsAt[terminal];
  if (demands.length === 0) return;
  const { targets } = random.pick(demands);
  const one = random.pick(targets);
  const other = random.pick(targets);
  const port = terminals.loads[one] <= terminals.loads[other] ? one : other;
  const from = seats[port];
  const suits = (at: number): boolean =>
    at >= 0 && at !== from && switches.free(at) > 0 && instance.accepts(sizes[at], port);
  const to = suits(seats[terminal]) ? seats[terminal] : editor.anySwitch(suits);
  if (from < 0 || to === NOWHERE) return;

  const moved = editor.anyMovedOff(from);
  editor.move(port, to);
  if (moved !== NOWHERE && random.chance()) editor.move(moved, from);
  else if (wiring.peers[from].length > 0 && random.chance())
    editor.widen(
      from,
      wiring.cablesBetween(from, to) > 0 ? to : random.pick(wiring.peers[from]),
      1,
    );
}
