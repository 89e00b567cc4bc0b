import { gatherHistory } from "../../../src/estate/cleanup/history";
import { readEstate } from "../../../src/estate";
import { VENDORS, estateOf, hba, healthy, logsOf } from "../logs";

/** Fabric A's logs, with the output of the clock if there is a day. */
function logsOn(vendor: string, day: number | undefined, fabric = healthy()[0]) {
  const logs = logsOf(vendor, [fabric], (answers) => {
    if (day)
      answers[vendor === "cisco" ? "show clock" : "date"] = [`Mon Mar ${day} 10:00:00 UTC 2026`];
  });
  return logs.map(({ file, text }) => ({ file: `${day}/${file}`, text }));
}

describe.each(VENDORS)("%s", (vendor) => {
  const revoked = healthy()[0];
  delete revoked.zones.z_db2_hba0;

  test("captures that agree have no disagreement", () => {
    expect(readEstate(logsOn(vendor, undefined)).fabrics[0].disagreement).toBeUndefined();
  });

  test.each([
    [3, 2, true, 2],
    [2, 3, true, 1],
    [2, 2, false, undefined],
    [undefined, 3, false, undefined],
    [undefined, undefined, false, undefined],
  ])(
    "of switches that disagree on days %s and %s, the later counts",
    (first, second, isSettled, count) => {
      const logs = [logsOn(vendor, first)[0], logsOn(vendor, second, revoked)[1]];
      const [{ disagreement, zones }] = readEstate(logs).fabrics;
      expect(disagreement).toMatchObject({ zones: ["z_db2_hba0"], isSettled });
      expect(disagreement.captures.map(({ agrees }) => agrees)).toEqual([true, false]);
      if (isSettled) expect(zones).toHaveLength(count);
    },
  );

  test("two undated captures of one switch may disagree too", () => {
    const later = logsOn(vendor, undefined, revoked).map((log) => ({
      ...log,
      file: `2${log.file}`,
    }));
    const [{ disagreement }] = readEstate([...logsOn(vendor, undefined), ...later]).fabrics;
    expect(disagreement.isSettled).toBe(false);
  });

  test("the logins are the latest, and the history holds those of every capture", () => {
    const later = healthy()[0];
    const gone = later.logins.pop().wwpn;
    const [fabric] = readEstate([...logsOn(vendor, 12, later), ...logsOn(vendor, 2)]).fabrics;
    const history = gatherHistory(fabric);
    expect(fabric.logins.map(({ wwpn }) => wwpn)).not.toContain(gone);
    expect(history.members).toContain(gone);
    expect(history.to.at - history.from.at).toBe(10 * 86_400_000);
  });
});

test("a zone's switch ports are found, also inside an alias", () => {
  const [a] = healthy();
  a.aliases = { by_port: "2,2" };
  a.zones = { z: ["by_port", "2,3", hba(2), "2,9", "7,1"] };
  const [{ members, written, ports }] = estateOf("brocade", [a]).fabrics[0].zones;
  expect(written.map(({ typed }) => typed)).toEqual(a.zones.z);
  expect(members.filter(({ isByPort }) => isByPort).map(({ id }) => id)).toEqual([hba(0)]);
  expect(ports.map(({ at }) => at?.label)).toEqual(["2", "3", "9", undefined]);
});

test.each([
  ["brocade", "defzone --show", ["Default Zone Access Mode", "  committed - All Access"], true],
  ["brocade", "defzone --show", ["Default Zone Access Mode", "  committed - No Access"], false],
  ["cisco", "show zone status", ["VSAN: 10 default-zone: permit distribute: full"], true],
  [
    "cisco",
    "show zone status",
    ["VSAN: 1 default-zone: permit", "VSAN: 10 default-zone: deny"],
    false,
  ],
])("%s's `%s` tells what the default zone does", (vendor, command, lines, permits) => {
  const { fabrics } = estateOf(vendor, healthy(), (answers) => (answers[command] = lines));
  expect(fabrics[0].defaultZonePermits).toBe(permits);
});

test("Autozone is told by its zone set", () => {
  const logs = logsOf("cisco", healthy()).map(({ file, text }) => ({
    file,
    text: text.replaceAll("cfg_a", "AUTOZONESET"),
  }));
  expect(readEstate(logs).fabrics.map(({ switches }) => switches[0].autozone)).toEqual([
    true,
    undefined,
  ]);
});

test("a Cisco zone may name a port, or the address of what is on it", () => {
  const members = ["interface fc1/3 domain-id 2", "fcid 0x020300"];
  const { fabrics } = estateOf("cisco", healthy(), (answers) => {
    answers["show zoneset active"] = ["zoneset name s vsan 10", "zone name z vsan 10", ...members];
  });
  const [zone] = fabrics[0].zones;
  expect(zone.members).toMatchObject([hba(0), hba(2)].map((id) => ({ id, isByPort: true })));
  expect(zone.ports.map(({ at }) => at.label).sort()).toEqual(["fc1/3", "fc1/4"]);
});
