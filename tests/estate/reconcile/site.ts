// An imported site, the room in which people then work by hand, and the reconciling of the two.
import { adopt } from "../../../src/cli/adoption";
import { plan } from "../../../src/core/plan";
import { readEstate } from "../../../src/estate";
import { findDrift } from "../../../src/estate/drift";
import { reconcile } from "../../../src/estate/reconcile";
import { expandRequirements } from "../../../src/input";
import { parseDesign, statedParts } from "../../../src/installed";
import { verifyAsFarAsStated } from "../../../src/verify";
import { buildRoom } from "../../emulator/room";
import { commandsFor } from "../adopting";

export function adoptedSite(vendor, sample) {
  const wwpnOf = (host: string, port = 0) =>
    [...sample.hosts, ...sample.devices].find(({ name }) => name === host).ports[port].wwpns[0];
  const label = (port: number) => (vendor === "cisco" ? `fc1/${port + 1}` : `${port}`);
  const place = (side: number) => `vsan ${10 * (side + 1)}`;

  /** Imported, with bandwidths put in. */
  const site: { san?: any; design?: any } = {};
  beforeAll(async () => {
    const { requirements, installed } = await adopt(readEstate(buildRoom(sample, vendor).logs()));
    const san = {
      ...requirements,
      flows: requirements.flows.map((flow) => ({ ...flow, bandwidth: 150 })),
    };
    const expanded = await expandRequirements(san);
    const { design } = await plan(expanded, { previous: parseDesign(installed, "", expanded) });
    Object.assign(site, { san, design });
  });

  function open(built = sample) {
    const room = buildRoom(built, vendor);
    return {
      ...room,
      addZone(side: number, name: string, members: string[]) {
        const zoneSet = `prod_${"ab"[side]}`;
        room.rezone(
          `san-${"ab"[side]}1`,
          vendor === "brocade"
            ? [`zonecreate "${name}", "${members.join(";")}"`, `cfgadd "${zoneSet}", "${name}"`]
            : [
                `zone name ${name} ${place(side)}`,
                ...members.map((each) => `member pwwn ${each}`),
                `zoneset name ${zoneSet} ${place(side)}`,
                `member ${name}`,
                "exit",
              ],
        );
      },
      dropZone(side: number, name: string) {
        const zoneSet = `prod_${"ab"[side]}`;
        room.rezone(
          `san-${"ab"[side]}1`,
          vendor === "brocade"
            ? [`cfgremove "${zoneSet}", "${name}"`]
            : [`zoneset name ${zoneSet} ${place(side)}`, `no member ${name}`, "exit"],
        );
      },
      addHost(name: string, wwpns: string[], port: number) {
        for (const side of [0, 1]) {
          room.do(`connect ${name} ${wwpns[side]} san-${"ab"[side]}2 ${label(port)}`);
          const targets = [side, side + 2].map((each) => wwpnOf("pure01", each));
          this.addZone(side, `z_${name}_hba${side}`, [wwpns[side], ...targets]);
        }
      },
    };
  }

  /** Reconciles, and holds the result to the test of an import: a design from it changes nothing. */
  async function reconciled(room, { only = undefined, san = site.san, design = site.design } = {}) {
    const logs = room.logs();
    const estate = readEstate(logs);
    const requirements = await expandRequirements(san);
    const result = await reconcile(requirements, design, estate, { only });
    const stored = JSON.parse(JSON.stringify(statedParts(result.installed)));
    const previous = parseDesign(stored, "installed.yaml", result.expanded);
    expect(verifyAsFarAsStated(result.expanded, previous).faults).toEqual([]);
    const next = await plan(result.expanded, { previous });
    if (!only) {
      expect(next.change.steps).toEqual([]);
      expect(findDrift(estate, next.design).findings).toEqual([]);
      for (const [side, log] of logs.filter(({ file }) => /[ab]1\.log/.test(file)).entries())
        expect(commandsFor(next.design, "AB"[side], log)).toEqual([]);
    }
    const flow = (host: string) => result.plain.flows.find((each) => each.host === host);
    return {
      ...result,
      next,
      flow,
      said: result.differences.map(({ description }) => description),
    };
  }

  return { site, wwpnOf, label, open, reconciled };
}
