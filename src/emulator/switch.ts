// The emulator shares no code with the rest of Appia, so that a misreading in one cannot hide in
// the other.

/** One login's command line. */
export interface Session {
  prompt(): string;
  /** What the command prints. */
  run(line: string): string;
  /** What the pager shows after a screenful, where it is on. */
  pager(): string | undefined;
  /** Whether the user has logged out. */
  ended: boolean;
}

export interface Switch {
  /** NX-OS asks for a password through keyboard-interactive authentication. */
  readonly passwordMethod: "password" | "keyboard-interactive";
  open(user: string): Session;
}

/** The switch's answer to a command that it does not carry out. */
export class Refusal extends Error {}

export const WWN = /^[0-9a-f]{2}(:[0-9a-f]{2}){7}$/i;

export function answerOrRefuse(command: () => string | void): string {
  try {
    return command() ?? "";
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
