// The command line of NX-OS on an MDS switch.
import type { Mount } from "../site/site";
import { Refusal, type Session, type Switch, answerOrRefuse } from "../switch";
import { DeviceAliases, checkName } from "./aliases";
import { parseMember } from "./members";
import { printActive, printFcaliases, printStatus, printZoneSets, printZones } from "./print";
import { SHOW } from "./show";
import { type FullDatabase, type Role, Vsan } from "./vsan";

const INVALID = "% Invalid command at '^' marker.";

type Rule = [pattern: RegExp, action: (...groups: string[]) => string | void];

export class CiscoSwitch implements Switch {
  readonly passwordMethod = "keyboard-interactive";
  aliases = new DeviceAliases();
  readonly vsans: Map<number, Vsan>;
  /** Whether a restart would keep the running configuration. */
  isSaved = true;
  /** The files on bootflash, by name. Of a configuration, they hold the zones as they are defined. */
  readonly files = new Map<string, string>();

  /** With no `mount`, it knows the zoning commands alone, and nobody is logged in. */
  constructor(
    readonly name: string,
    vsans: number[] = [],
    mode: Vsan["mode"] = "enhanced",
    readonly mount?: Mount,
  ) {
    this.vsans = new Map([1, ...vsans].map((id) => [id, new Vsan(mode)]));
  }

  open(user: string): Session {
    return new CiscoSession(this, user);
  }
}

class CiscoSession implements Session {
  ended = false;
  private paged = true;
  /** The modes above exec, innermost first. */
  private modes: { label: string; rules: Rule[] }[] = [];
  private readonly execRules: Rule[] = [
    [/^(!.*)?$/, () => ""],
    [/^terminal length (\d+)$/, (rows) => void (this.paged = rows !== "0")],
    [/^terminal (width \d+|dont-ask)$/, () => ""],
    [/^conf(?:igure)? t(?:erminal)?$/, () => this.configure()],
    [/^end$/, () => void (this.modes = [])],
    [/^exit$/, () => void (this.ended = !this.modes.shift())],
    [/^copy running-config startup-config$/, () => this.save()],
    [
      /^zone copy active-zoneset full-zoneset vsan (\d+)$/,
      (id) => this.vsan(id).copyActive(this.user),
    ],
    [/^show running-config > (\S+)$/, (file) => this.saveZones(file)],
    [/^show zone status vsan (\d+)$/, (id) => printStatus(this.vsan(id), Number(id))],
    [
      /^show zone status$/,
      () => [...this.host.vsans].map(([id, vsan]) => printStatus(vsan, id)).join("\n\n"),
    ],
    [/^show zoneset active$/, () => this.showActive([...this.host.vsans])],
    [/^show zoneset active vsan (\d+)$/, (id) => this.showActive([[Number(id), this.vsan(id)]])],
    [
      /^show (zone|zoneset) (pending )?vsan (\d+)$/,
      (subject, pending, id) => this.showFull(subject, pending, id),
    ],
    [
      /^show device-alias (database|pending)$/,
      (which) => this.host.aliases.print(which === "pending"),
    ],
    [/^show device-alias status$/, () => this.host.aliases.printStatus()],
    [/^show fcalias(?: vsan (\d+))?$/, (id) => this.showFcaliases(id)],
    [/^show zoneset$/, () => this.showZoneSets()],
    [/^show (.+)$/, (subject) => this.show(subject)],
  ];

  constructor(
    private readonly host: CiscoSwitch,
    private readonly user: string,
  ) {}

  prompt(): string {
    return `${this.host.name}${this.modes.length > 0 ? `(${this.modes[0].label})` : ""}# `;
  }

  pager(): string | undefined {
    return this.paged ? "\x1b[7m--More--\x1b[m" : undefined;
  }

  /** A command that a submode does not know is tried in the modes around it. */
  run(line: string): string {
    for (const vsan of this.host.vsans.values()) vsan.tick();
    const command = line.trim().replace(/\s+/g, " ");
    for (const [depth, { rules }] of [...this.modes, { rules: this.execRules }].entries())
      for (const [pattern, action] of rules) {
        const match = pattern.exec(command);
        if (!match) continue;
        const before = this.modes;
        const isConfiguration = rules !== this.execRules;
        if (isConfiguration) [this.modes, this.host.isSaved] = [this.modes.slice(depth), false];
        return answerOrRefuse(() => {
          try {
            return action(...match.slice(1));
          } catch (error) {
            this.modes = before;
            throw error;
          }
        });
      }
    return INVALID;
  }

  private configure(): string {
    const { aliases } = this.host;
    const rules: Rule[] = [
      [/^device-alias database$/, () => this.enterAliases()],
      [/^device-alias (commit|abort)$/, (how) => aliases.end(this.user, how as "commit" | "abort")],
      [/^zone name (\S+) vsan (\d+)$/, (name, id) => this.enterZone("zones", name, this.vsan(id))],
      [
        /^fcalias name (\S+) vsan (\d+)$/,
        (name, id) => this.enterZone("fcaliases", name, this.vsan(id)),
      ],
      [
        /^no fcalias name (\S+) vsan (\d+)$/,
        (name, id) => this.vsan(id).edit(this.user, (full) => deleteFcalias(full, name)),
      ],
      [
        /^no zoneset name (\S+) vsan (\d+)$/,
        (name, id) => this.vsan(id).edit(this.user, (full) => deleteZoneSet(full, name)),
      ],
      [/^zoneset name (\S+) vsan (\d+)$/, (name, id) => this.enterZoneSet(name, this.vsan(id))],
      [
        /^no zone name (\S+) vsan (\d+)$/,
        (name, id) => this.vsan(id).edit(this.user, (full) => deleteZone(full, name)),
      ],
      [
        /^zoneset activate name (\S+) vsan (\d+)$/,
        (name, id) => this.vsan(id).activate(this.user, name),
      ],
      [
        /^(no )?zone commit vsan (\d+)$/,
        (no, id) => this.vsan(id).end(this.user, no ? "abort" : "commit"),
      ],
      [
        /^(no )?zone default-zone permit vsan (\d+)$/,
        (no, id) => void (this.vsan(id).defaultZone = no ? "deny" : "permit"),
      ],
      [
        /^zone smart-zoning enable vsan (\d+)$/,
        (id) => this.vsan(id).edit(this.user, () => void (this.vsan(id).smartZoning = true)),
      ],
    ];
    this.modes = [{ label: "config", rules }];
    return "Enter configuration commands, one per line.  End with CNTL/Z.";
  }

  private enterAliases(): void {
    const { aliases } = this.host;
    const rules: Rule[] = [
      [/^device-alias name (\S+) pwwn (\S+)$/, (name, wwpn) => aliases.add(this.user, name, wwpn)],
      [
        /^device-alias rename (\S+) (\S+)$/,
        (name, newName) => aliases.rename(this.user, name, newName),
      ],
      [/^no device-alias name (\S+)$/, (name) => aliases.rename(this.user, name)],
    ];
    this.modes.unshift({ label: "config-device-alias-db", rules });
  }

  /** An fcalias takes its members as a zone does. */
  private enterZone(list: "zones" | "fcaliases", name: string, vsan: Vsan): string {
    checkName(name, 64);
    const output = vsan.edit(this.user, (full) => {
      if (!full[list].has(name)) full[list].set(name, new Map());
    });
    const edit = (no: string, typed: string, typedRole?: string): string =>
      vsan.edit(this.user, (full) => {
        const member = parseMember(typed, this.host.mount?.chassis.wwn);
        const [kind, alias] = member.split(" ");
        const zone = full[list].get(name);
        if (!zone) throw new Refusal("Zone not present");
        if (no) return zone.delete(member) ? "" : "Member not present";
        if (kind === "fcalias" && !full.fcaliases.has(alias))
          throw new Refusal("Alias not present");
        if (zone.has(member)) return "Duplicate member";
        zone.set(member, (typedRole === "initiator" ? "init" : typedRole) as Role | undefined);
        return "";
      });
    const pattern = /^(no )?member (\S+ .+?)(?: (initiator|target|both))?$/;
    const label = list === "zones" ? "config-zone" : "config-fcalias";
    this.modes.unshift({ label, rules: [[pattern, edit]] });
    return output;
  }

  private enterZoneSet(name: string, vsan: Vsan): string {
    checkName(name, 64);
    const output = vsan.edit(
      this.user,
      ({ zoneSets }) => void zoneSets.set(name, zoneSets.get(name) ?? new Set()),
    );
    const edit = (no: string, zone: string): string =>
      vsan.edit(this.user, ({ zones, zoneSets }) => {
        const listed = zoneSets.get(name);
        if (!listed) throw new Refusal("Zoneset not present");
        if (no ? !listed.delete(zone) : !zones.has(zone)) throw new Refusal("Zone not present");
        if (!no) listed.add(zone);
      });
    this.modes.unshift({ label: "config-zoneset", rules: [[/^(no )?member (\S+)$/, edit]] });
    return output;
  }

  private showFull(subject: string, pending: string | undefined, id: string): string {
    const full = pending ? this.vsan(id).session?.full : this.vsan(id).full;
    if (!full) return "No pending info found";
    return (subject === "zone" ? printZones : printZoneSets)(full, Number(id), this.host.aliases);
  }

  private showActive(vsans: [number, Vsan][]): string {
    const { mount, aliases } = this.host;
    return printActive(vsans, aliases, mount?.site.loginsAround(mount.chassis));
  }

  private showZoneSets(): string {
    const { vsans, aliases } = this.host;
    const filled = [...vsans].filter(([, { full }]) => full.zoneSets.size > 0);
    return (
      filled.map(([id, { full }]) => printZoneSets(full, id, aliases)).join("\n") ||
      "Zoneset not present"
    );
  }

  private showFcaliases(id: string | undefined): string {
    const { vsans, aliases } = this.host;
    const shown = [...vsans].filter(([each]) => id === undefined || each === Number(id));
    const lines = shown.flatMap(([each, { full }]) => printFcaliases(full, each, aliases));
    return lines.join("\n") || "Alias not present";
  }

  private show(subject: string): string {
    const { mount } = this.host;
    const [, words, vsan] = /^(.+?)(?: vsan (\d+))?$/.exec(subject) ?? [];
    const holdsPorts = mount && (vsan === undefined || Number(vsan) === mount.chassis.partition);
    if (holdsPorts && Object.hasOwn(SHOW, words)) return SHOW[words](mount).join("\n");
    return words === "fcns database detail" ? "Total number of entries = 0" : INVALID;
  }

  private saveZones(file: string): void {
    const { files, vsans, aliases } = this.host;
    const zones = [...vsans].map(([id, { full }]) => printZones(full, id, aliases));
    const name = file.replace("$(TIMESTAMP)", new Date().toISOString());
    files.set(name, [...zones, this.showZoneSets()].join("\n"));
  }

  private save(): string {
    if ([...this.host.vsans.values()].some(({ isBusy }) => isBusy))
      throw new Refusal(
        "Configuration update aborted: another request for config change is already in progress",
      );
    this.host.isSaved = true;
    return `[${"#".repeat(40)}] 100%\nCopy complete.`;
  }

  private vsan(id: string): Vsan {
    const vsan = this.host.vsans.get(Number(id));
    if (!vsan) throw new Refusal(`VSAN ${id} is not configured`);
    return vsan;
  }
}

function deleteZone({ zones, zoneSets }: FullDatabase, name: string): void {
  if (!zones.delete(name)) throw new Refusal("Zone not present");
  for (const listed of zoneSets.values()) listed.delete(name);
}

function deleteZoneSet({ zoneSets }: FullDatabase, name: string): void {
  if (!zoneSets.delete(name)) throw new Refusal("Zoneset not present");
}

function deleteFcalias({ zones, fcaliases }: FullDatabase, name: string): void {
  if (!fcaliases.delete(name)) throw new Refusal("Alias not present");
  for (const zone of zones.values()) zone.delete(`fcalias ${name}`);
}
