import { commitCommand, editCommands } from "../../src/zoning/brocade/commands";
import { readCfgshow, readOpenDomains, readPendingEdits, readTransaction } from "../../src/zoning/brocade/read";
import { linesOf } from "../../src/zoning/capture";
import type { Change } from "../../src/zoning/change";
import type { Database } from "../../src/zoning/database";
import type { Driver, Lock } from "./driver";
import { PushError, refusal } from "./errors";
import type { Terminal } from "./terminal";

const COMMITTED = /is in effect|Updating flash|Nothing changed/;

export class BrocadeDriver implements Driver {
  private constructor(private readonly terminal: Terminal) {}

  static async open(terminal: Terminal, fid: number | undefined): Promise<Driver> {
    if (fid !== undefined) {
      // It may print a banner when it works, so only the prompt tells.
      const output = await terminal.ask(`setcontext ${fid}`);
      if (!terminal.prompt.includes(`:FID${fid}:`)) throw refusal(`setcontext ${fid}`, output);
    }
    return new BrocadeDriver(terminal);
  }

  async locks(): Promise<Lock[]> {
    const { token, remote } = await this.transactions();
    return [...(token ? [await this.localLock(token)] : []), ...(remote ? [remote] : [])];
  }

  async read(): Promise<Database> {
    const output = await this.terminal.ask("cfgshow");
    if (!/^\s*Defined configuration:/im.test(output)) throw refusal("cfgshow", output);
    return readCfgshow(linesOf(output));
  }

  async stage(change: Change): Promise<Database> {
    await this.terminal.tell(editCommands(change));
    return this.read();
  }

  async commit(change: Change): Promise<void> {
    // Our commit would abort a transaction that was opened on another switch while we typed.
    const { remote } = await this.transactions();
    if (remote) throw new PushError(remote.description);
    const command = commitCommand(change);
    const output = await this.terminal.ask(command);
    if (!COMMITTED.test(output)) throw refusal(command, output);
  }

  /** A commit writes the flash too. */
  async save(): Promise<void> {}

  private async localLock(token: string): Promise<Lock> {
    const edits = readPendingEdits(await this.terminal.ask("cfgshow --transdiffsonly"));
    const command = `cfgtransabort ${token}`;
    const description = `Zoning transaction ${token} is open. Its owner can commit it, or end it with \`${command}\`.`;
    const abort = (): Promise<void> => this.terminal.tell([command]);
    return { description, claim: edits.length > 0 ? { edits, abort } : undefined };
  }

  private async transactions(): Promise<{ token?: string; remote?: Lock }> {
    const token = readTransaction(await this.terminal.ask("cfgtransshow"));
    const domains = readOpenDomains(await this.terminal.ask("cfgtransshow --opentrans"));
    // The list includes this switch.
    if (domains.length <= (token ? 1 : 0)) return { token };
    const where = `open in domain ${domains.join(", ")}`;
    return {
      token,
      remote: { description: `Another switch holds a zoning transaction (${where}). Its owner must end it.` },
    };
  }
}
