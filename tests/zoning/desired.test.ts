import fc from "fast-check";
import { editCommands } from "../../src/vendors/brocade/commands";
import { rezone } from "../../src/zoning/desired";
import { applyDiff, hasEdits } from "../../src/zoning/diff";
import { ownershipOf } from "../../src/zoning/intent";
import { findUnaskedAccess } from "../../src/zoning/safety";
import { runs } from "../support/runs";
import { contents, inForce, intentFor, logins, talking, wwpn, wwpns } from "./databases";

/** Takes the zones in force from one intent to the next. */
function change(zones, before, after, keep?) {
  const found = inForce(zones);
  const { diff, owned } = rezone(found, after, ownershipOf(before), keep);
  return { diff, owned, database: applyDiff(found, diff) };
}

describe("an unmanaged member", () => {
  const before = intentFor({ z: "h1 t1" });
  const declared = wwpns("h1 t1 t2");

  test("keeps the zone when its neighbour goes, and the zone is no longer Appia's", () => {
    const { database, owned } = change(
      { z: "h1 u1 t1" },
      before,
      intentFor({}, { declared: wwpns("t1") }),
    );
    expect([contents(database), owned.zones]).toEqual([{ z: "t1 u1" }, []]);
  });

  test("keeps both ends of a removed flow, which no longer talk", () => {
    const { database } = change({ z: "h1 u1 t1" }, before, intentFor({}, { declared }));
    expect(talking(database.active?.zones)).toEqual(["h1 u1", "u1 t1"]);
  });

  test.each([undefined, "everything"])("does not gain a target that joins (keeping %s)", (keep) => {
    const { database, owned } = change(
      { z: "h1 u1 t1" },
      before,
      intentFor({ z: "h1 t1 t2" }),
      keep,
    );
    expect(talking(database.active?.zones)).toEqual(["h1 t1", "h1 t2", "h1 u1", "u1 t1"]);
    expect(owned.zones).toEqual(["z"]);
  });

  test.each([
    ["a1", { z: "a1 h2 t1" }],
    ["u1", { z: "h2 t1", z_old: "t1 u1" }],
  ])("meets the host's new adapter only if it is an adapter too (%s)", (member, expected) => {
    const { database } = change({ z: `h1 ${member} t1` }, before, intentFor({ z: "h2 t1" }));
    expect(contents(database)).toEqual(expected);
  });
});

describe("a switch port whose cable moves", () => {
  const before = intentFor(
    { z: "h1 t1" },
    { ports: logins({ "1,1": "h1", "1,2": "t1", "1,3": "" }) },
  );
  const after = intentFor({ z: "h1 t1" }, { ports: logins({ "1,1": "h1", "1,2": "", "1,3": "" }) });

  test("is joined by its WWPN first, and leaves afterwards, in anyone's zone", () => {
    const zones = { z: "1,1 1,2", theirs: "u1 1,2 1,3" };
    const first = change(zones, before, after, "everything");
    expect(contents(first.database)).toEqual({ z: "1,1 1,2 h1 t1", theirs: "1,2 1,3 t1 u1" });
    const { desired } = rezone(first.database, after, first.owned);
    expect(contents(desired)).toEqual({ z: "h1 t1", theirs: "1,3 t1 u1" });
  });

  test("makes a Brocade peer zone anew, since one cannot hold both ports and WWPNs", () => {
    const { diff, database } = change({ z: "1,1> >1,2" }, before, after, "everything");
    expect(contents(database)).toEqual({ z: "h1 t1" });
    expect(editCommands(diff).map((line) => line.split(" ")[0])).toEqual([
      "cfgremove",
      "zonedelete",
      "zonecreate",
      "cfgadd",
    ]);
  });
});

test("an old adapter never reaches a target that joins while it is still zoned", () => {
  const { database } = change(
    { z: "h1 t1" },
    intentFor({ z: "h1 t1" }),
    intentFor({ z: "h2 t1 t2" }),
    "everything",
  );
  expect(contents(database)).toEqual({ z: "h2 t1 t2", z_old: "h1 t1" });
});

test("a pair that is kept does not keep the others of its zone", () => {
  const keep = [{ initiator: wwpn("h2"), target: wwpn("t1") }];
  const { database } = change(
    { z: "h1 h2 h3 t1" },
    intentFor({ z: "h1 h2 h3 t1" }),
    intentFor({ z: "h1 t1" }),
    keep,
  );
  expect(contents(database)).toEqual({ z: "h1 h2 t1" });
});

test("any change, at once or in two steps, gives and takes only what is asked, and then is done", () => {
  const some = (names: string) =>
    fc.subarray(names.split(" "), { minLength: 1 }).map((all) => all.join(" "));
  const zone = fc.tuple(some("h1 h2 h3"), some("t1 t2 t3")).map((sides) => sides.join(" "));
  const zones = fc.dictionary(fc.constantFrom("a", "b", "c"), zone, { minKeys: 1 });
  const declared = wwpns("h1 h2 h3 t1 t2 t3");
  const property = fc.property(zones, zones, some("u1 u2"), (old, wanted, unmanaged) => {
    const before = intentFor(old, { declared });
    const after = intentFor(wanted, { declared });
    const found = { ...old, ...(old.a && { a: `${old.a} ${unmanaged}` }), theirs: "u3 t1" };
    const ofUnmanaged = talking(inForce(found).active?.zones).filter((pair) => pair.includes("u"));
    const expected = [...ofUnmanaged, ...talking(inForce(wanted).active?.zones)].sort();

    const atOnce = change(found, before, after);
    expect(talking(atOnce.database.active?.zones)).toEqual(expected);
    expect(findUnaskedAccess(inForce(found), atOnce.diff, after, ownershipOf(before))).toEqual({
      gained: [],
      lost: [],
    });
    expect(hasEdits(rezone(atOnce.database, after, atOnce.owned).diff)).toBe(false);

    const first = change(found, before, after, "everything");
    const both = new Set([...talking(inForce(found).active?.zones), ...expected]);
    expect(talking(first.database.active?.zones)).toEqual([...both].sort());
    const second = applyDiff(first.database, rezone(first.database, after, first.owned).diff);
    expect(talking(second.active?.zones)).toEqual(expected);
  });
  fc.assert(property, runs(300));
});
