import fc from "fast-check";
import { explain } from "../../../src/estate/why";
import { designedView } from "../../../src/estate/why/designed";
import { installedView } from "../../../src/estate/why/installed";
import { aliasesByZonedWwpn } from "../../../src/model/names";
import { commandsFor, expectNoChange, importOf, withNewHost } from "../adopting";
import { type Spec, VENDORS, hba, healthy, logsOf, pure } from "../logs";

describe.each(VENDORS)("importing a %s estate", (vendor) => {
  const imported = async (specs: Spec[], edit?, options?) => {
    const logs = logsOf(vendor, specs, edit);
    const result = await importOf(logs, options);
    const dumps = logs.filter(({ file }) => file.endsWith("1.log"));
    return { ...result, dumps, ...(await expectNoChange(result, dumps)) };
  };
  const edited = (edit: (spec: Spec, side: number) => void, hosts?: number) => {
    const specs = healthy(hosts);
    specs.forEach(edit);
    return specs;
  };

  test("states it as its owner would, and a new host follows the owner's style", async () => {
    const result = await imported(healthy(3));
    expect([result.warnings, result.drift]).toEqual([[], []]);
    expect(result.san).toMatchObject({
      catalog: vendor,
      zoning: { style: "single-initiator" },
      names: { zone: "z_{host}_{hostPort}", alias: "{name}_{port}", hostPort: "hba{n}" },
      flows: [{ host: "db[1-3]", device: "pure1", bandwidth: 0 }],
    });
    expect(result.san.policy).toBeUndefined();
    expect(result.san.hosts[0]).toEqual({
      name: "db1",
      ports: 2,
      speed: "32G",
      wwpns: [hba(0), hba(1)],
    });

    const grown = await withNewHost(result, "pure1");
    expect([grown.disruptions, grown.cables.length, grown.zones]).toEqual([
      [],
      2,
      ["z_new1_hba0", "z_new1_hba1"],
    ]);
    const commands = commandsFor(grown.design, "B", result.dumps[1]).join("\n");
    expect(commands).toMatch(/(alicreate "|device-alias name )new1_hba1\b/);
    expect(commands).toContain("cfg_b");
  });

  test.each([
    ["counts from 1", (host, side) => `${host}_hba${side + 1}`],
    ["names the fabric", (host, side) => `${host}_${"AB"[side]}`],
    ["puts the port first", (host, side) => `fc${side}_${host}`],
  ])("a new host follows a style that %s", async (_, aliasOf) => {
    const specs = edited((spec, side) => {
      const targets = spec.logins.slice(0, 2).map(({ alias }) => alias!);
      const hosts = spec.logins.slice(2);
      hosts.forEach((login, at) => (login.alias = aliasOf(`db${at}`, side)));
      spec.zones = Object.fromEntries(
        hosts.map(({ alias }) => [`z_${alias}`, [alias!, ...targets]]),
      );
    }, 3);
    const { design, zones } = await withNewHost(await imported(specs), "pure1");
    const aliases = [0, 1].map((side) => aliasOf("new1", side));
    expect([zones, Object.values(design.givenNames?.aliases ?? {})]).toEqual([
      aliases.map((each) => `z_${each}`),
      aliases,
    ]);
  });

  test.each([
    [
      "single-pair",
      (host, targets) => targets.map((target) => [`${host}__${target}`, [host, target]]),
    ],
    ["per-device", (host, targets) => [[`${host}_pure1`, [host, ...targets]]]],
  ])("knows the style %s", async (style, zonesOf) => {
    const specs = edited((spec) => {
      const zones = Object.values(spec.zones).flatMap(([host, ...targets]) =>
        zonesOf(host, targets),
      );
      spec.zones = Object.fromEntries(zones);
    });
    expect((await imported(specs)).san.zoning.style).toBe(style);
  });

  test("keeps peer and smart zones, and makes more of them", async () => {
    const specs = edited((spec, side) => {
      const hosts = [1, 2].map((host) => `db${host}_hba${side}`);
      const targets = spec.zones[`z_db1_hba${side}`].slice(1);
      const zoneOf = (target) =>
        vendor === "brocade" ? ["00:02:00:00:00:03:00:01", target, ...hosts] : [target, ...hosts];
      spec.zones = Object.fromEntries(targets.map((target) => [`pz_${target}`, zoneOf(target)]));
    });
    const withRoles = (answers) => {
      for (const command of vendor === "cisco" ? ["show zoneset", "show zoneset active"] : [])
        answers[command] = answers[command].map((line) =>
          line.replace(/alias db.*/, "$& init").replace(/alias pure.*/, "$& target"),
        );
    };
    const result = await imported(specs, withRoles);
    expect(result.san).toMatchObject({
      zoning: { style: "peer" },
      names: { zone: "pz_{device}_{devicePort}" },
    });
    const { design, zones } = await withNewHost(result, "pure1");
    expect([zones, design.zones.map(({ initiators }) => initiators.length)]).toEqual([
      [],
      [3, 3, 3, 3],
    ]);
  });

  test("gives a host that is zoned by switch port its flow", async () => {
    const specs = healthy();
    specs[0].zones.z_db1_hba0[0] = vendor === "brocade" ? "2,2" : "PORT";
    const byPort = (answers) => {
      for (const command of Object.keys(answers))
        answers[command] = answers[command].map((line) =>
          line.replace("pwwn PORT", "interface fc1/3 domain-id 2"),
        );
    };
    const { san, installed, warnings } = await imported(specs, byPort);
    expect([san.flows, warnings]).toEqual([
      [{ host: "db[1-2]", device: "pure1", bandwidth: 0 }],
      [],
    ]);
    const [zone] = installed.zoneRecords.A.zones;
    expect([zone.owner, zone.members[0].typed]).toEqual([
      "appia",
      vendor === "brocade" ? "2,2" : "interface fc1/3 domain-id 2",
    ]);
  });

  test("records whose each zone is, and how the switch spells it", async () => {
    const specs = edited((spec, side) => {
      spec.zones.z_gone = [hba(90 + side), `pure1_ct0_fc${side}`];
      spec.defined = { ...spec.zones, z_gone: [hba(90 + side), hba(70)] };
    });
    const { installed } = await imported(specs);
    const { zoneSet, zones, roles } = installed.zoneRecords.A;
    expect([installed.imported, zoneSet, roles]).toEqual([
      true,
      "cfg_a",
      { [hba(90)]: "initiator" },
    ]);
    expect(zones.map(({ name, owner }) => [name, owner])).toEqual([
      ["z_db1_hba0", "appia"],
      ["z_db2_hba0", "appia"],
      ["z_gone", "other"],
    ]);
    expect(zones[0].members[0]).toEqual({
      typed: expect.stringMatching(/db1_hba0$/),
      devices: [hba(0)],
    });
    expect(zones[2].members.flatMap(({ devices }) => devices)).toEqual([hba(90), pure(1, 0, 0)]);
  });

  test("declares a standby name only if it is zoned exactly as its partner is", async () => {
    const name = (number: number) => `c0:50:76:00:00:00:00:${number}`;
    const specs = edited((spec, side) => {
      const targets = spec.zones[`z_db1_hba${side}`].slice(1);
      const [active, standby] = [name(10 + 2 * side), name(11 + 2 * side)];
      spec.logins.push({ wwpn: active, on: [1, 2], role: "initiator", alias: `lpar1_fcs${side}` });
      spec.zones[`z_lpar${side}`] = [active, standby, targets[0]];
      spec.zones[`z_more${side}`] = [active, ...(side === 0 ? [standby] : []), targets[1]];
    });
    const { requirements } = await imported(specs);
    const { ports } = requirements.hosts.find((host) => host.name === "lpar1");
    expect(ports.map(({ standbyWwpns }) => standbyWwpns)).toEqual([[name(11)], undefined]);
  });

  test("keeps hosts from the ports that only replicate", async () => {
    const specs = edited((spec, side) => {
      const ends = [1, 2].map((array) => pure(array, 0, 4 + side));
      spec.logins.push(...ends.map((wwpn, at) => ({ wwpn, on: [0, 8 + at], role: "both" })));
      spec.zones[`z_copy${side}`] = ends;
    });
    const result = await imported(specs);
    const dedicated = result.requirements.devices[0].ports.filter((port) => port.dedicated);
    expect(dedicated.flatMap(({ wwpns }) => wwpns)).toEqual([pure(1, 0, 4), pure(1, 0, 5)]);
    const { design } = await withNewHost(result, "pure1");
    const targets = design.zones
      .filter(({ name }) => name.includes("new1"))
      .flatMap((zone) => zone.targets);
    expect(targets.flatMap(({ wwpns }) => wwpns).sort()).toEqual([
      pure(1, 0, 0),
      pure(1, 0, 1),
      pure(1, 1, 0),
      pure(1, 1, 1),
    ]);
  });

  test("lets no tape zone decide the style", async () => {
    const specs = edited((spec, side) => {
      spec.zones = Object.fromEntries(
        Object.entries(spec.zones).map(([name, all]) => [`${name}_pure1`, all]),
      );
      const drives = [1, 2].map((drive) => `50:0e:09:e0:0c:00:0${side}:${drive}0`);
      spec.logins.push(
        { wwpn: hba(40 + side), on: [1, 9], role: "initiator", alias: `bkp1_hba${side}` },
        ...drives.map((wwpn, at) => ({ wwpn, on: [0, 8 + at], role: "target" })),
      );
      spec.zones[`z_backup${side}`] = [`bkp1_hba${side}`, ...drives];
    });
    expect((await imported(specs)).san.zoning.style).toBe("per-device");
  });

  test("refuses captures that disagree, unless their clocks tell which is the latest", async () => {
    const revoked = healthy();
    delete revoked[0].zones.z_db2_hba0;
    const logs = (isDated: boolean) => {
      const at = (day: number) => (answers) => {
        if (!isDated) return;
        const clock =
          vendor === "cisco"
            ? { "show clock": [`10:00:00.000 UTC Mon Mar 0${day} 2026`] }
            : { date: [`Mon Mar  ${day} 10:00:00 UTC 2026`] };
        const rest = { ...answers };
        for (const command of Object.keys(rest)) delete answers[command];
        Object.assign(answers, clock, rest);
      };
      return logsOf(vendor, healthy(), at(2)).with(1, logsOf(vendor, revoked, at(9))[1]);
    };
    await expect(importOf(logs(false))).rejects.toThrow(
      /sw-a..log against sw-a..log, in z_db2_hba0/,
    );
    expect((await importOf(logs(true))).san.flows).toContainEqual({
      host: "db2",
      device: "pure1",
      bandwidth: 0,
      fabric: "B",
    });
  });

  test("refuses a WWPN that is logged in twice, and names both ports", async () => {
    const specs = edited((spec) =>
      spec.logins.push({ wwpn: hba(30), on: [1, 9], role: "initiator" }),
    );
    await expect(importOf(logsOf(vendor, specs))).rejects.toThrow(
      /on sw-a2 port .* and sw-b2 port/,
    );
  });

  test("relaxes what the estate breaks, each with a comment", async () => {
    const specs = edited((spec, side) => {
      if (side === 0) spec.isls?.pop();
      if (side === 0) spec.zones.z_db1_hba0.pop();
      else delete spec.zones.z_db2_hba1;
    });
    const { san, text } = await imported(specs);
    expect(san.policy).toEqual({ minIsls: 1 });
    expect(san.flows).toMatchObject([
      { host: "db1", devicePorts: ["ct0_fc0", "ct0_fc1", "ct1_fc1"] },
      { host: "db2", fabric: "A" },
    ]);
    expect(text.match(/^ *# Relaxed: /gm)).toHaveLength(3);
  });

  test("keeps a zone's name that both fabrics use", async () => {
    const specs = edited((spec) => {
      spec.zones = Object.fromEntries(
        Object.entries(spec.zones).map(([name, all]) => [name.slice(0, 5), all]),
      );
    });
    const result = await imported(specs);
    const { installed, drift, san } = result;
    expect(installed.zones?.map(({ name }) => name)).toEqual([
      "z_db1",
      "z_db1@B",
      "z_db2",
      "z_db2@B",
    ]);
    const grown = await withNewHost(result, "pure1");
    expect(grown.zones).toEqual(["z_new1", "z_new1@B"]);
    expect(commandsFor(grown.design, "B", result.dumps[1]).join("\n")).toMatch(/\bz_new1[" ]/);
    expect([drift, san.flows]).toEqual([[], [{ host: "db[1-2]", device: "pure1", bandwidth: 0 }]]);
  });

  test("gives nothing new the name of a zone or an alias of something else", async () => {
    const result = await imported(
      edited((spec, side) => {
        // One adapter of a host that was switched off comes back, and the other has been replaced.
        spec.aliases = { [`new1_hba${side}`]: side === 0 ? "10:00:00:10:9b:ff:00:00" : hba(90) };
        spec.zones[`z_new1_hba${side}`] = [`new1_hba${side}`, `pure1_ct0_fc${side}`];
      }),
    );
    const { design, zones } = await withNewHost(result, "pure1");
    expect(zones).toEqual(["z_new1_hba0", "z_new1_hba1_2"]);
    expect(
      [...aliasesByZonedWwpn(design).values()].filter(({ name }) => name.startsWith("new1")),
    ).toEqual([
      { name: "new1_hba0", isOwners: true },
      { name: "new1_hba1_2", isOwners: false },
    ]);
  });

  test("leaves `why` able to say that a flow keeps to one fabric", async () => {
    const { requirements, installed, estate } = await imported(
      edited((spec, side) => side === 1 && delete spec.zones.z_db1_hba1),
    );
    const { hosts, devices, flows } = requirements;
    const views = [
      designedView(installed, requirements, hosts[0], devices[0]),
      installedView(estate, flows, hosts[0], devices[0]),
    ];
    for (const view of views)
      expect(explain<any>(view)[1].obstacles.join()).toContain("Their flow keeps to fabric A.");
  });

  test("leaves stale zones, absent members and staged edits alone", async () => {
    const specs = edited((spec, side) => {
      const targets = spec.zones[`z_db1_hba${side}`].slice(1);
      spec.zones.z_gone = [hba(90 + side), ...targets];
      spec.zones[`z_db1_hba${side}`].push(hba(80 + side));
      spec.defined = { ...spec.zones, z_staged: [hba(70 + side), ...targets] };
    });
    const { installed, text, drift, warnings } = await imported(specs);
    expect([installed.zones?.length, drift]).toEqual([4, []]);
    expect(warnings).toEqual(
      ["A", "B"].map((side) => expect.stringMatching(`staged in fabric ${side}.*: z_staged`)),
    );
    expect(text).toContain("z_gone");
    expect(text).not.toContain(hba(80));
  });

  test("finds replication and tape", async () => {
    const specs = edited((spec, side) => {
      spec.logins.push({
        wwpn: pure(2, 0, side),
        on: [0, 8],
        role: "both",
        alias: `pure2_ct0_fc${side}`,
      });
      spec.zones[`z_copy${side}`] = [`pure2_ct0_fc${side}`, `pure1_ct0_fc${side}`];
      if (side === 1) return;
      spec.logins.push({
        wwpn: "50:0e:09:e0:0c:00:00:01",
        on: [0, 9],
        role: "target",
        alias: "lto1_p0",
      });
      spec.zones.z_backup = ["db1_hba0", "lto1_p0"];
    });
    const { san } = await imported(specs);
    expect(san.flows).toContainEqual({ host: "db1", device: "lto1", bandwidth: 0, fabric: "A" });
    const ports = ["ct0_fc0", "ct0_fc1"];
    expect(san.flows).toContainEqual({
      host: "pure2",
      device: "pure1",
      bandwidth: 0,
      hostPorts: ports,
      devicePorts: ports,
    });
  });

  test("states NPIV names that are zoned apart as identities", async () => {
    const specs = edited((spec, side) => {
      const targets = [0, 1].map((ct) => `pure1_ct${ct}_fc${side}_nvme`);
      targets.forEach((alias, ct) =>
        spec.logins.push({ wwpn: pure(1, ct, 8 + side), on: [0, 2 + ct], role: "target", alias }),
      );
      spec.logins.push({
        wwpn: hba(50 + side),
        on: [1, 2],
        role: "initiator",
        alias: `db1_hba${side}_nvme`,
      });
      spec.zones[`z_nvme${side}`] = [`db1_hba${side}_nvme`, ...targets];
    });
    const { san, installed } = await imported(specs);
    expect(san.hosts[0]).toMatchObject({
      wwpns: [hba(0), hba(1)],
      identities: { nvme: [hba(50), hba(51)] },
    });
    expect(san.flows).toContainEqual(expect.objectContaining({ host: "db1", identity: "nvme" }));
    expect(installed.zones).toHaveLength(6);
  });

  test("takes a port that several hosts log in through for a gateway", async () => {
    const specs = edited((spec, side) => {
      spec.logins.push({
        wwpn: hba(60 + side),
        on: [1, 2],
        role: "initiator",
        alias: `lpar1_fcs${side}`,
      });
      spec.zones[`z_lpar${side}`] = [
        `lpar1_fcs${side}`,
        ...spec.zones[`z_db1_hba${side}`].slice(1),
      ];
    });
    const { san, installed } = await imported(specs);
    expect(san.hosts.find(({ name }) => name === "lpar1").via).toEqual([
      "db1-npiv-a",
      "db1-npiv-b",
    ]);
    expect(installed.zones).toHaveLength(6);
  });

  test("imports one fabric as far as it goes", async () => {
    const { san, installed } = await imported(healthy().slice(1));
    expect([san.policy, installed.nodes.length, installed.zones?.length]).toEqual([
      { redundancy: "none" },
      2,
      2,
    ]);
  });

  test("names a switch that was not captured, and puts no new cable on it", async () => {
    const result = await importOf(
      logsOf(vendor, healthy()).filter(({ file }) => file !== "sw-a2.log"),
    );
    await expectNoChange(result);
    expect(result.warnings.join()).toContain("sw-a2");
    expect(result.installed.reserved).toMatchObject({
      switchNames: expect.arrayContaining(["sw-a2"]),
      domainIds: { A: [1, 2] },
    });
    const { cables } = await withNewHost(result, "pure1");
    expect(cables.map(({ b }) => b.node)).toContain("sw-a1");
  });

  test("describes a model that the catalog lacks", async () => {
    const other = (answers) => {
      for (const command of Object.keys(answers))
        answers[command] = answers[command].map((line) =>
          line.replace("170.5", "250.1").replace("9132T", "9999X"),
        );
    };
    const { san, warnings } = await imported(healthy(), other);
    expect(san.catalog.nodes).toMatchObject([{ ports: 24, speed: "32G", orderable: false }]);
    expect(warnings[0]).toMatch(/The catalog has no (switchType-250|MDS-9999X)/);
  });

  test("keeps a name from a sheet as text", async () => {
    const name = 'a: [1-2] #"x", {b}';
    const { san } = await imported(healthy(), undefined, {
      ownerNames: new Map([0, 1].map((at) => [hba(at), name])),
    });
    expect(san.hosts.map((host) => host.name)).toEqual(['a: (1-2) #"x", {b}', "db2"]);
  });

  test("changes nothing, however the ports are shared and zoned", async () => {
    const member = fc.nat(11);
    const zones = fc.array(fc.uniqueArray(member, { minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength: 8,
    });
    const side = fc.record({ seats: fc.array(fc.nat(3), { minLength: 12, maxLength: 12 }), zones });
    const property = fc.asyncProperty(fc.tuple(side, side), async (sides) => {
      const specs = sides.map(({ seats, zones }, at): Spec => {
        const logins = seats.map((seat, number) =>
          number < 6
            ? {
                wwpn: hba(20 * at + number),
                on: [1, 2 + seat],
                role: "initiator",
                alias: `h${number % 3}x_hba${2 * number + at}`,
              }
            : {
                wwpn:
                  pure(1 + (number % 2), seat % 2, 0).slice(0, -1) +
                  (6 * at + number - 6).toString(16),
                on: [0, 2 + seat + 4 * (number % 2)],
                role: "target",
              },
        ) as Spec["logins"];
        const named = zones.map((members, number) => [
          `z${number}`,
          members.map((each) => logins[each].wwpn),
        ]);
        return { ...healthy()[at], logins, zones: Object.fromEntries(named) };
      });
      await imported(specs);
    });
    await fc.assert(property, {
      seed: 11,
      numRuns: Number(process.env.RUNS ?? 15),
      endOnFailure: true,
    });
  });
});
