// Moves that change the ISLs.
import { NOWHERE } from "../editor";
import { MOVES } from "../tuning";
import type { MoveContext } from "./context";

/** Widens a trunk, narrows one, or both. */
export function resizeTrunk(context: MoveContext, terminal: number): void {
  const { layout, editor, random } = context;
  const near = context.switchAt(terminal);
  if (near === NOWHERE || layout.wiring.peers[near].length === 0) return;
  const far = random.pick(layout.wiring.peers[near]);
  const other = random.pick(layout.wiring.peers[near]);
  const choice = random.below(3);
  const hasSpareCable = layout.wiring.cablesBetween(near, other) > layout.instance.minIsls;
  if (choice > 0 && hasSpareCable) editor.widen(near, other, -1);
  if (choice === 2) return;
  editor.widen(near, far, 1);
  if (random.chance()) makeRoom(context, near, far, other);
}

/**
 * Adds, removes or moves a whole trunk. Under `core-edge` an edge has no choice of trunks, so it is
 * only joined to its cores again.
 */
export function rewire(context: MoveContext, terminal: number): void {
  const { layout, editor, random } = context;
  const near = context.switchAt(terminal);
  const far = context.switchFor(terminal);
  if (near === NOWHERE || far === NOWHERE) return;
  if (layout.coreEdge && !layout.sizes[near].isCore) return editor.joinTiers(near);
  const chance = MOVES.rewireLargeSwitch(layout.switches.members[near].length);
  if (chance < 1 && !random.chance(chance)) return;
  const peers = layout.wiring.peers[near].filter((peer) => editor.mayJoin(near, peer));
  const old = peers.length > 0 ? random.pick(peers) : NOWHERE;
  const choice = random.below(4);
  if (old !== NOWHERE && choice === 0) layout.wire(near, old, 0);
  else if (far === old || !editor.mayJoin(near, far)) return;
  else if (old === NOWHERE || choice === 1) editor.widen(near, far, 1);
  else editor.moveTrunk(near, old, far);
  if (!random.chance(MOVES.leaveOverflow)) makeRoom(context, near, far, old);
  context.router.unrouteRemote(near);
}

function makeRoom(context: MoveContext, near: number, far: number, destination: number): void {
  // An edge's new ISLs take ports on every core.
  if (context.layout.coreEdge) return context.editor.moveAllOverflow(destination);
  context.editor.moveOverflow(near, destination);
  context.editor.moveOverflow(far, destination);
}
