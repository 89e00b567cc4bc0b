import { readEstate } from "../../../src/estate";
import { audit } from "../../../src/estate/audit";
import { stemsByHabit } from "../../../src/estate/owners/habit";
import { commonPart, stripPortWords } from "../../../src/estate/owners/names";
import { readArrayLayout } from "../../../src/estate/owners/wwn";
import { type Plugged, type Spec, VENDORS, estateOf, hba, healthy, logsOf } from "../logs";

describe("whose a WWPN is", () => {
  test.each([
    ["esx_01_hba0", "esx_01"],
    ["a_db1_p0", "db1"],
    ["web-2_A", "web-2"],
    ["ora1hba1", "ora1"],
    ["aix3_fcs0_fabB", "aix3"],
    ["rac_node1_p1", "rac_node1"],
    ["rack_a1_p0", "rack_a1"],
    ["mail_1", "mail"],
    ["mail_port_1", "mail"],
  ])("the alias %s is of the host %s", (alias, host) => {
    expect(stripPortWords(alias, { isArray: false, mayEndInNumber: true })).toBe(host);
  });

  test.each([
    "box1_ct0_fc2",
    "box1_spa0",
    "box1_n1s3p2",
    "box1_node2_0c",
    "box1_CL1A",
    "box1_c0p1",
    "box1_fc_lif_2",
  ])("the alias %s is of box1", (alias) => {
    expect(stripPortWords(alias, { isArray: true, mayEndInNumber: true })).toBe("box1");
  });

  test.each([
    ["50:06:01:60:47:e0:00:01", "50:06:01:6c:47:e0:00:01"],
    ["20:11:00:02:ac:01:02:03", "21:12:00:02:ac:01:02:03"],
    ["20:70:00:c0:ff:01:02:03", "24:70:00:c0:ff:01:02:03"],
    ["50:06:0e:80:12:34:56:00", "50:06:0e:80:12:34:56:10"],
  ])("%s and %s are two controllers of one array", (...wwpns) => {
    const [a, b] = wwpns.map((wwpn) => readArrayLayout(wwpn)!);
    expect([a.serial, a.controller === b.controller]).toEqual([b.serial, false]);
    expect(a.serial).toBeDefined();
  });

  const hostsOf = (change, ownerNames?) => {
    const fabrics = healthy();
    fabrics.forEach((spec, side) => change(spec.logins.slice(2), side));
    for (const spec of fabrics) spec.zones = { z: ["1,2", "1,3"] };
    const { owners } = readEstate(logsOf("brocade", fabrics), { ownerNames });
    return owners
      .filter(({ kind }) => kind === "host")
      .map(({ name, ports }) => [name, ...ports.map(({ wwpn }) => wwpn)]);
  };

  test.each(["hba{p}_{h}", "{h}_0{p}", "{h}{l}", "{h}_p{p}_ali", "{h}_wwpn{p}", "F{l}{p}_{h}"])(
    "aliases such as %s name hosts",
    (style) => {
      const fabrics = healthy(4);
      fabrics.forEach((spec, side) => {
        spec.zones = { z: ["1,2", "1,3"] };
        spec.logins.slice(2).forEach((login, at) => {
          login.alias = style
            .replace("{h}", `db${at}`)
            .replace("{p}", `${side}`)
            .replace("{l}", "ab"[side]);
        });
      });
      const hosts = estateOf("brocade", fabrics).owners.filter(({ kind }) => kind === "host");
      expect(hosts.map(({ name, ports }) => [name, ports.length])).toEqual(
        [0, 1, 2, 3].map((at) => [`db${at}`, 2]),
      );
    },
  );

  test("a registered host name joins the alias that spells it with underscores", () => {
    const hosts = hostsOf((logins, side) =>
      logins.forEach((login, at) =>
        Object.assign(
          login,
          side === 0 ? { alias: `db_x${at}_hba0` } : { alias: undefined, symbol: `HN:db-x${at}` },
        ),
      ),
    );
    expect(hosts.map(([name]) => name)).toEqual(["db_x0", "db_x1"]);
  });

  test.each(VENDORS)("a host name that a narrow terminal broke is read whole on %s", (vendor) => {
    const fabrics = healthy();
    for (const { logins } of fabrics) {
      const driver = "Emulex".padEnd(vendor === "cisco" ? 45 : 54, "x");
      logins
        .slice(2)
        .forEach((login, at) => (login.symbol = `${driver} HN:db${at + 1}.example.com OS:Linux`));
    }
    const logs = logsOf(vendor, fabrics).map((log) => ({
      ...log,
      text: log.text.replace(/HN:db/g, "$&\n"),
    }));
    expect(readEstate(logs).owners.map(({ name }) => name)).toEqual(["db1", "db2", "pure1"]);
  });

  test("an array is named by the words that its aliases share", () => {
    expect([
      commonPart(["box_1_x", "box_1_y"]),
      commonPart(["ct0fc0_box_1", "ct1fc0_box_1"]),
    ]).toEqual(["box_1", "box_1"]);
  });

  test("hosts of one port that are numbered in turn stay apart", () => {
    const ports = [1, 2, 3, 4, 5, 6].map((at) => ({
      stem: `web_0${at}`,
      fabric: "AB"[at % 2] as any,
    }));
    expect(stemsByHabit(ports).size).toBe(0);
  });

  test("a host is not called single where the other fabric's aliases are not captured", () => {
    const estate = estateOf(
      "brocade",
      healthy(),
      (answers, name) => name.includes("-a") && delete answers.cfgshow,
    );
    expect(audit(estate).findings).toEqual([]);
  });

  test("a registered host name keeps apart what aliases would join", () => {
    const hosts = hostsOf((logins, side) =>
      logins.forEach((login, at) =>
        Object.assign(login, {
          alias: `srv_hba${2 * at + side}`,
          symbol: `Emulex HN:h${at}.example.com`,
        }),
      ),
    );
    expect(hosts.map(([, ...wwpns]) => wwpns)).toEqual([
      [hba(0), hba(1)],
      [hba(2), hba(3)],
    ]);
  });

  test("the sheet overrules the aliases, and a port that it leaves out follows its alias", () => {
    const sheet = new Map([
      [hba(0), "north"],
      [hba(1), "south"],
      [hba(2), "east"],
    ]);
    expect(hostsOf(() => {}, sheet)).toEqual([
      ["east", hba(2), hba(3)],
      ["north", hba(0)],
      ["south", hba(1)],
    ]);
  });

  test("with no name at all, only the two ports of one adapter are joined", () => {
    const hosts = hostsOf((logins, side) => {
      for (const login of logins) delete login.alias;
      logins[0].wwpn = `10:00:00:10:9b:ff:00:0${side}`;
    });
    expect(hosts.map(({ length }) => length - 1).sort()).toEqual([1, 1, 2]);
  });
});

describe("hosts that their WWPNs alone would mistake", () => {
  const ownersWith = (more: Plugged[][], edit = (fabrics: Spec[]) => void fabrics) => {
    const fabrics = healthy(0);
    more.forEach((logins, side) => fabrics[side].logins.push(...logins));
    for (const fabric of fabrics)
      for (const { wwpn, on } of fabric.logins.slice(2))
        fabric.zones[`z${on[1]}x${wwpn.slice(-2)}`] = [wwpn, fabric.logins[0].alias];
    edit(fabrics);
    const hosts = estateOf("brocade", fabrics).owners.filter(({ kind }) => kind === "host");
    return hosts.map(({ name, ports }) => `${name} ${ports.length}`);
  };

  test("Hyper-V guests that share the default node name are separate hosts", () => {
    const guests = ["10", "20"].map((last): Plugged => ({
      wwpn: `c0:03:ff:00:00:00:00:${last}`,
      node: "c0:03:ff:00:00:ff:ff:00",
      role: "initiator",
      on: [1, 2],
    }));
    expect(ownersWith([guests])).toEqual(["host-000010 1", "host-000020 1"]);
  });

  test("the two ports of an adapter are one host's, whatever their aliases", () => {
    const port = (last: string, alias: string, at: number): Plugged => ({
      wwpn: `21:00:00:24:ff:00:00:${last}`,
      alias,
      on: [1, at],
    });
    const a = [
      port("10", "bkp_hba0", 2),
      port("20", "bkp_lto0", 3),
      port("31", "web1_hba0", 4),
      port("33", "web2_hba0", 5),
    ];
    const b = [
      port("11", "bkp_hba1", 2),
      port("21", "bkp_lto1", 3),
      port("32", "web1_hba1", 4),
      port("34", "web2_hba1", 5),
    ];
    expect(ownersWith([a, b])).toEqual(["bkp 4", "web1 2", "web2 2"]);
  });

  test("an alias that holds a partition's two names tells it from its I/O server", () => {
    const names = ["c0:50:76:00:00:00:00:10", "c0:50:76:00:00:00:00:11"];
    const logins: Plugged[] = [
      { wwpn: hba(1), alias: "vios1_fcs0", on: [1, 2] },
      { wwpn: names[0], on: [1, 2] },
    ];
    const owners = ownersWith(
      [logins],
      ([a]) => void (a.aliases = { lpar1_fcs0: names.join("; ") }),
    );
    expect(owners).toEqual(["lpar1 1", "vios1 1"]);
  });

  test("a WWPN that starts with 5, has no role and is zoned only to storage is a host's", () => {
    const login: Plugged = { wwpn: "51:40:2e:c0:00:00:00:10", alias: "dl1_p0", on: [1, 2] };
    expect(ownersWith([[login]])).toEqual(["dl1 1"]);
  });
});
