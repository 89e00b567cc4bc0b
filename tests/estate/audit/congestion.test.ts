import { readEstate } from "../../../src/estate";
import { audit } from "../../../src/estate/audit";
import { auditDiagram } from "../../../src/output/audit/diagram";
import { VENDORS, estateOf, hba, healthy, logsOf } from "../logs";

describe.each(VENDORS)("on %s", (vendor) => {
  /** db1 to db3 are across the ISLs from the array, and db4 is beside it. */
  const specs = healthy(4);
  for (const { logins } of specs) logins[5].on = [0, 9];

  /** Two captures, a minute apart. `grown` is what the counters of sw-a2's ports gained. */
  function watch(grown: Record<number, { crc?: number; waitMs?: number; rate?: number }>) {
    const logs = [0, 1].flatMap((minute) =>
      logsOf(vendor, specs, (answers, name) => {
        const totals = Object.entries(grown).map(([port, { crc = 0, waitMs = 0, rate = 1 }]) => ({
          port: Number(port),
          crc: 7 + crc * minute,
          ticks: 900 + waitMs * 400 * minute,
          bytes: 2 ** 36 + rate * 60e6 * minute,
        }));
        if (name !== "sw-a2") return;
        if (vendor === "cisco") {
          answers["show clock"] = [`10:0${minute}:00.000 UTC Mon Mar 02 2026`];
          answers["show interface"] = totals.flatMap(({ port, crc, ticks, bytes }) => [
            `fc1/${port + 1} is up`,
            `      5 frames input, ${2 ** 36} bytes`,
            `        ${crc} invalid CRC/FCS, 0 unknown class`,
            `      5 frames output, ${bytes} bytes`,
            `      ${ticks} 2.5us TxWait due to lack of transmit credits`,
          ]);
        } else {
          answers.date = [`Mon Mar  2 10:0${minute}:00 UTC 2026`];
          answers["portstatsshow -i 0-23"] = totals.flatMap(({ port, crc, ticks, bytes }) => [
            `port:  ${port}`,
            `stat_wtx     ${bytes / 4}  4-byte words transmitted`,
            `stat_wrx     ${2 ** 34}  4-byte words received`,
            `tim_txcrd_z  ${ticks}  Time TX Credit Zero (2.5Us ticks)`,
            `er_crc       ${crc}  Frames with CRC errors`,
          ]);
        }
      }).map((log) => ({ ...log, file: `${minute}/${log.file}` })),
    );
    return readEstate(logs);
  }
  const findings = (grown) =>
    audit(watch(grown)).findings.map(({ kind, message }) => `${kind}: ${message}`);

  test("old errors, and a port at half its speed, are no finding", () => {
    expect(findings({ 2: { rate: 1600 } })).toEqual([]);
  });

  test("CRC errors that grew", () => {
    expect(findings({ 2: { crc: 12 }, 3: {} })).toEqual([
      expect.stringMatching(/^link-errors: .*: 12 CRC errors on sw-a2 port \S+ \(db1\)\.$/),
    ]);
  });

  test("ports without credits are one finding, the worst first, which names the hosts that share their ISLs", () => {
    expect(findings({ 2: { waitMs: 3000 }, 3: { waitMs: 6000 } })).toEqual([
      expect.stringMatching(
        /^congestion: .*10% on .*\(db2\) and 5% on .*\(db1\)\. .*share an ISL: db3\.$/,
      ),
    ]);
  });

  test("an ISL that ran nearly full", () => {
    expect(findings({ 0: { rate: 3040 } })).toEqual([
      expect.stringMatching(
        /^congestion: .*95% on .*\(an ISL to sw-a1\)\. .*: db1, db2 and db3\.$/,
      ),
    ]);
  });

  test("that ISL is what the drawing marks, and not the hosts that cross it", () => {
    const estate = watch({ 0: { rate: 3040 } });
    const marked = estate.fabrics.map((fabric) => {
      const { boxes, bundles } = auditDiagram(fabric, estate, audit(estate).findings);
      const all = [
        ...boxes.flatMap((box) => box.members),
        ...bundles.map((each) => each.cables[0]),
      ];
      return all.filter(({ marks }) => marks.length > 0);
    });
    expect(marked).toMatchObject([[{ ends: ["sw-a1", "sw-a2"] }], []]);
  });

  test("an old cluster is one finding in both fabrics, from a quarter of its array's speed", () => {
    const withSpeed = (speed) => {
      const estate = estateOf(vendor, specs);
      for (const { logins } of estate.fabrics)
        for (const login of logins) if (/^db[12]/.test(login.alias)) login.speed = speed;
      return audit(estate).findings;
    };
    expect(withSpeed("16G")).toEqual([]);
    const [finding, ...others] = withSpeed("8G");
    expect([finding.kind, others]).toEqual(["speed-mismatch", []]);
    expect(finding.message).toMatch(
      /^8G ports of db1 and db2 .* pure1 \(32G\).*share an ISL: db3\.$/,
    );
    expect(finding.subjects.map(({ name }) => name)).toEqual(
      expect.arrayContaining([0, 1, 2, 3].map(hba)),
    );
  });
});
