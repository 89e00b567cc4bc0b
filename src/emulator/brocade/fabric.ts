// One logical switch's zoning: the saved database, the transaction over it, and what is in force.
import { isDeepStrictEqual } from "node:util";
import { Refusal } from "../switch";
import { type Effective, type Objects, resolve, sizeOf } from "./database";

const MULTIPLE = [
  "WARNING!!",
  "Multiple open transactions are pending in this fabric. Only one",
  "transaction can be saved. Please abort all unwanted transactions",
  "using the cfgtransabort command. Use the cfgtransshow --opentrans",
  "command to display a list of domains with open transactions",
].join("\n");

/** Fabric OS 9 locks the whole fabric for this long after each edit. */
const LOCK_SECONDS = 300;

/** Who types a command, on which switch, and when. */
export interface Caller {
  user: string;
  domainId: number;
  /** In seconds. */
  time: number;
}

interface Transaction {
  token: number;
  owner: string;
  domainId: number;
  lockedUntil: number;
  objects: Objects;
}

export class BrocadeFabric {
  saved: Objects = new Map();
  effective?: Effective;
  /** Whether every device can talk to every other while no configuration is in effect. */
  isAllAccess = false;
  /** It outlasts the connection that opened it. */
  transaction?: Transaction;
  /** Switches too old for the fabric lock that hold a transaction. A commit here aborts theirs. */
  openDomains: number[] = [];
  /** The most bytes that the database may hold. */
  capacity = 4_194_304;
  private nextToken = 0x3109;

  edit(caller: Caller, action: (objects: Objects) => void): string {
    const objects = this.workingCopy(caller);
    action(objects);
    const { user: owner, domainId, time } = caller;
    const isFirst = !this.transactionOf(caller);
    const token = this.transactionOf(caller)?.token ?? this.nextToken++;
    this.transaction = { token, owner, domainId, lockedUntil: time + LOCK_SECONDS, objects };
    return isFirst && this.openDomains.length > 0 ? MULTIPLE : "";
  }

  /** Saves the transaction, and enables the configuration if one is named. */
  commit(caller: Caller, name?: string): string {
    if (name === undefined && !this.transactionOf(caller))
      return "Nothing changed: nothing to save, returning ...";
    const objects = this.workingCopy(caller);
    if (sizeOf(objects) > this.capacity) throw new Refusal("Commit failed: Zone DB too large");
    if (this.effective && name === undefined && !objects.has(this.effective.name))
      throw new Refusal("Error: The effective configuration cannot be deleted");
    if (name !== undefined) this.effective = resolve(objects, name);
    this.saved = objects;
    this.transaction = undefined;
    this.openDomains = [];
    return `${name === undefined ? "" : `zone config "${name}" is in effect\n`}Updating flash ...`;
  }

  /** Anyone who gives its token can abort a transaction. */
  abort(caller: Caller, token: string | undefined): string {
    const transaction = this.transactionOf(caller);
    if (!transaction) return "There is no outstanding zoning transaction";
    if (token === undefined) this.workingCopy(caller);
    else if (Number(token) !== transaction.token)
      throw new Refusal(`Transaction ${token} not found`);
    this.transaction = undefined;
    return "";
  }

  describeSize(): string[] {
    const committed = sizeOf(this.saved);
    return [
      `Zone DB max size - ${this.capacity} bytes`,
      `Available Zone DB size - ${Math.max(0, this.capacity - committed)} bytes`,
      `\tcommitted - ${committed}`,
      `\ttransaction - ${this.transaction ? sizeOf(this.transaction.objects) : 0}`,
    ];
  }

  describeTransaction(caller: Caller): string[] {
    const transaction = this.transactionOf(caller);
    if (!transaction) return ["There is no outstanding zoning transaction"];
    return [`Current transaction token is 0x${transaction.token.toString(16)}`, "It is abortable"];
  }

  /** The lock's wording is made up: no listing from a real switch was to be had. */
  describeOpenTransactions(caller: Caller): string[] {
    const { transaction } = this;
    const domains = [...(transaction ? [transaction.domainId] : []), ...this.openDomains];
    const left = (transaction?.lockedUntil ?? 0) - caller.time;
    const lock = [
      "",
      `Zone Fabric Lock Principal Domain: ${transaction?.domainId}`,
      `Remaining Time: ${Math.floor(left / 60)} minutes ${left % 60} seconds`,
    ];
    return [
      ...this.describeTransaction(caller),
      "Transactions Detect: Capable",
      "Current Open Transactions",
      "Domain List:",
      "-".repeat(24),
      domains.join(" "),
      ...(transaction && left > 0 ? lock : []),
    ];
  }

  /** Only the switch on which a transaction was opened shows it. */
  transactionOf({ domainId }: Caller): Transaction | undefined {
    return this.transaction?.domainId === domainId ? this.transaction : undefined;
  }

  /** What a switch keeps when it is parted from the others. */
  copy(): BrocadeFabric {
    const { saved, effective, isAllAccess, capacity } = this;
    return Object.assign(new BrocadeFabric(), {
      saved: new Map(saved),
      effective,
      isAllAccess,
      capacity,
    });
  }

  /** Takes in the zoning of a fabric that joins this one. Where they conflict, it takes nothing. */
  merge(other: BrocadeFabric): boolean {
    const conflicts = [...other.saved].some(
      ([name, object]) => this.saved.has(name) && !isDeepStrictEqual(this.saved.get(name), object),
    );
    const areBothZoned = this.effective && other.effective;
    if (conflicts || (areBothZoned && !isDeepStrictEqual(this.effective, other.effective)))
      return false;
    this.saved = new Map([...this.saved, ...other.saved]);
    this.effective ??= other.effective;
    return true;
  }

  /** Once its lock has run out, a transaction on another switch gives way to the next edit. */
  private workingCopy(caller: Caller): Objects {
    const own = this.transactionOf(caller);
    if (own && own.owner !== caller.user)
      throw new Refusal(
        "There is an outstanding zoning transaction, and you are not the owner of that transaction.",
      );
    if (!own && this.transaction && caller.time < this.transaction.lockedUntil)
      throw new Refusal(`The zone fabric lock is held by domain ${this.transaction.domainId}.`);
    return own?.objects ?? new Map(this.saved);
  }
}
