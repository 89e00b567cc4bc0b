// The command line of Fabric OS.
import type { Mount } from "../site/site";
import { Refusal, type Session, type Switch, WWN, answerOrRefuse } from "../switch";
import { type Kind, type ZoneObject, add, create, find, remove } from "./database";
import { BrocadeFabric } from "./fabric";
import { printDefined, printDifferences, printEffective } from "./print";
import { SHOW, type View, lscfg } from "./show";

export const DEFAULT_FID = 128;
const KINDS: Record<string, Kind> = { ali: "alias", zone: "zone", cfg: "cfg" };
const NO_LOGINS: Record<string, string> = {
  nsshow: "There is no entry in the Local Name Server",
  nscamshow: "nscam show for remote switches:\nNo entry found!",
};
const EDITS = { create, add, remove };

export class BrocadeSwitch implements Switch {
  readonly passwordMethod = "password";
  /** By fabric ID. */
  readonly fabrics: Map<number, BrocadeFabric>;

  /**
   * With no `fids`, virtual fabrics are off. With no `mount`, it knows the zoning commands alone,
   * and nobody is logged in.
   */
  constructor(
    readonly name: string,
    readonly fids: number[] = [],
    readonly mount?: Mount,
  ) {
    this.fabrics = new Map([DEFAULT_FID, ...fids].map((fid) => [fid, new BrocadeFabric()]));
  }

  open(user: string): Session {
    return new BrocadeSession(this, user);
  }

  /**
   * The logical switch with this fabric ID. All but one of them have no ports, and are named after
   * their FID.
   */
  viewOf(fid: number): View | undefined {
    if (!this.mount) return undefined;
    const { site, chassis } = this.mount;
    const wwn = chassis.wwn.slice(0, -2) + fid.toString(16).padStart(2, "0");
    const idle = { ...chassis, name: `${chassis.name}_${fid}`, wwn, domainId: 1, ports: [] };
    return {
      site,
      chassis: fid === (chassis.partition ?? DEFAULT_FID) ? chassis : idle,
      fid: this.fids.length > 0 ? fid : undefined,
      zoneSet: this.fabrics.get(fid)?.effective?.name,
    };
  }
}

class BrocadeSession implements Session {
  ended = false;
  private fid = DEFAULT_FID;
  private question?: { text: string; ifYes: () => string };

  constructor(
    private readonly host: BrocadeSwitch,
    private readonly user: string,
  ) {}

  prompt(): string {
    if (this.question) return `${this.question.text}  (yes, y, no, n): [no] `;
    const name = this.host.viewOf(this.fid)?.chassis.name ?? this.host.name;
    return `${name}${this.host.fids.length > 0 ? `:FID${this.fid}` : ""}:${this.user}> `;
  }

  pager(): string {
    return "Type <CR> or <SPACE BAR> to continue, <q> to stop";
  }

  run(line: string): string {
    const { question } = this;
    this.question = undefined;
    if (question)
      return /^y(es)?$/i.test(line.trim())
        ? answerOrRefuse(question.ifYes)
        : "Operation cancelled...";
    return answerOrRefuse(() => {
      const [command, ...args] = splitWords(line);
      return command === undefined ? "" : this.dispatch(command.toLowerCase(), args);
    });
  }

  private dispatch(command: string, args: string[]): string {
    const fabric = this.host.fabrics.get(this.fid) as BrocadeFabric;
    const { mount } = this.host;
    const caller = {
      user: this.user,
      domainId: mount?.chassis.domainId ?? 1,
      time: mount?.site.time ?? 0,
    };
    const [, kind, verb] = /^(ali|zone|cfg)(create|add|remove|delete)$/.exec(command) ?? [];
    if (verb === "delete")
      return fabric.edit(
        caller,
        (objects) => void (find(objects, KINDS[kind], args[0]) && objects.delete(args[0])),
      );
    if (verb)
      return fabric.edit(caller, (objects) =>
        EDITS[verb as keyof typeof EDITS](objects, ...parseOperands(KINDS[kind], args)),
      );

    const [operand] = args.filter((arg) => !arg.startsWith("-"));
    const objects = fabric.transactionOf(caller)?.objects ?? fabric.saved;
    switch (command) {
      case "cfgshow":
      case "zoneshow":
        if (args[0] === "--transdiffsonly")
          return printDifferences(fabric.saved, objects).join("\n");
        return [...printDefined(objects), ...printEffective(fabric.effective)].join("\n");
      case "cfgactvshow":
        return printEffective(fabric.effective).join("\n");
      case "cfgsize":
        return fabric.describeSize().join("\n");
      case "cfgtransshow":
        return (
          args[0] === "--opentrans"
            ? fabric.describeOpenTransactions(caller)
            : fabric.describeTransaction(caller)
        ).join("\n");
      case "cfgtransabort":
        return fabric.abort(caller, operand);
      case "cfgenable":
        if (operand === undefined) throw new Refusal('Usage: cfgenable "cfgName" [-f]');
        return this.confirm(args, `Do you want to enable '${operand}' configuration`, () =>
          fabric.commit(caller, operand),
        );
      case "cfgsave":
        return this.confirm(
          args,
          "Do you want to save the Defined zoning configuration only?",
          () => fabric.commit(caller),
        );
      case "defzone":
        return defzone(fabric, args[0]);
      case "setcontext":
        if (this.host.fids.length === 0) throw new Refusal("VF is not enabled");
        if (!this.host.fabrics.has(Number(operand))) throw new Refusal("Invalid FID");
        this.fid = Number(operand);
        return "";
      case "exit":
      case "logout":
        this.ended = true;
        return "";
      default:
        return this.show(command, args).join("\n");
    }
  }

  private show(command: string, args: string[]): string[] {
    const { mount, fids, fabrics } = this.host;
    const view = this.host.viewOf(this.fid);
    if (view && Object.hasOwn(SHOW, command)) return SHOW[command](view, args);
    if (!view && /^ns(cam)?show$/.test(command)) return [NO_LOGINS[command]];
    if (!mount || command !== "lscfg") throw new Refusal(`rbash: ${command}: command not found`);
    if (fids.length === 0) throw new Refusal("lscfg: requires VF to be enabled.");
    return lscfg(mount.chassis, [...fabrics.keys()]);
  }

  private confirm(args: string[], text: string, ifYes: () => string): string {
    if (args.includes("-f") || args.includes("-force")) return ifYes();
    this.question = { text, ifYes };
    return "";
  }
}

/** A real switch takes the new mode only with the next `cfgsave`. */
function defzone(fabric: BrocadeFabric, option = ""): string {
  if (option === "--show")
    return [
      "Default Zone Access Mode",
      `\tcommitted - ${fabric.isAllAccess ? "All" : "No"} Access`,
      "\ttransaction - No Transaction",
    ].join("\n");
  if (!/^--(all|no)access$/.test(option))
    throw new Refusal("Usage: defzone --allaccess | --noaccess | --show");
  fabric.isAllAccess = option === "--allaccess";
  return "";
}

/** The command line is a restricted bash: it takes quotes and comments, and expands `$`. */
function splitWords(line: string): string[] {
  const words = line.replace(/(^|\s)#.*/, "").match(/"(?:\\.|[^"\\])*"|[^\s,"]+|"/g) ?? [];
  return words.map((word) => {
    if (word === '"' || (!word.startsWith('"') && word.includes(";")))
      throw new Refusal("rbash: syntax error");
    return word.replace(/^"|"$/g, "").replace(/\\(\$)|\$\w+/g, "$1");
  });
}

function parseOperands(kind: Kind, args: string[]): [string, ZoneObject] {
  const parseList = (text = ""): string[] =>
    text
      .split(";")
      .map((member) => member.trim())
      .filter((member) => member !== "")
      .map((member) => (WWN.test(member) ? member.toLowerCase() : member));
  if (kind === "zone" && args[0] === "--peerzone" && args.length > 3) {
    const after = (flag: string): string[] =>
      args.includes(flag) ? parseList(args[args.indexOf(flag) + 1]) : [];
    return [args[1], { kind, members: after("-members"), principals: after("-principal") }];
  }
  if (args.length !== 2 || parseList(args[1]).length === 0) throw new Refusal("Invalid Parameters");
  return [args[0], { kind, members: parseList(args[1]) }];
}
