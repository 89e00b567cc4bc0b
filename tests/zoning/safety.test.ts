import { TRAITS } from "../../src/vendors/traits";
import { rezone } from "../../src/zoning/desired";
import { diffZoning } from "../../src/zoning/diff";
import { ownershipOf } from "../../src/zoning/intent";
import { findConflicts } from "../../src/zoning/conflicts";
import { findUnaskedAccess } from "../../src/zoning/safety";
import { inForce, intentFor, wwpn, zonesOf } from "./databases";

const intent = intentFor({ z: "h1 t1" });
const owned = ownershipOf(intent);
const pair = (from: string, to: string) => ({ initiator: wwpn(from), target: wwpn(to) });

test("edits that nothing asks for are found, whoever worked them out", () => {
  const found = inForce({ z: "h1 t1", theirs: "u1 t1" });
  const wrong = diffZoning(found, inForce({ z: "h1 t1", extra: "u2 t1" }), TRAITS.brocade.dialect);
  expect(findUnaskedAccess(found, wrong, intent, owned)).toEqual({
    gained: [pair("u2", "t1")],
    lost: [pair("u1", "t1")],
  });
});

test("an activation that would put someone's staged edit in force is a conflict, and a breach", () => {
  const found = { ...inForce({ theirs: "u1 t1" }), zones: zonesOf({ theirs: "u1 t1 u2" }) };
  expect(findConflicts(found, intent, owned)).toMatchObject([{ kind: "staged-by-others" }]);
  const { diff } = rezone(found, intent, owned);
  expect(findUnaskedAccess(found, diff, intent, owned).gained).toContainEqual(pair("u2", "t1"));
});

test("only a new adapter may join an unmanaged member, and only one that is an adapter too", () => {
  const found = inForce({ z: "h1 a1 u1 t1", y: "h2 t1" });
  const before = ownershipOf(intentFor({ z: "h1 t1", y: "h2 t1" }));
  const after = intentFor({ z: "h3 t1", y: "h2 t1" });
  const desired = inForce({ z: "h3 a1 u1 t1", y: "h2 a1 t1" });
  const diff = diffZoning(found, desired, TRAITS.brocade.dialect);
  expect(findUnaskedAccess(found, diff, after, before).gained).toEqual([
    pair("h2", "a1"),
    pair("h3", "u1"),
  ]);
});

test.each([
  ["u1", "h2 t1", true],
  ["a1", "h2 t1", false],
  ["a1", "h1 t2", true],
  ["u1", "h1 t1 t2", false],
])("%s, which no design records, is in the way of %s: %s", (member, wanted, isRefused) => {
  const found = inForce({ z: `h1 ${member} t1` });
  const kinds = (more?: object) =>
    findConflicts(found, intentFor({ z: wanted }, more), owned).map(({ kind }) => kind);
  expect(kinds()).toEqual(isRefused ? ["unrecorded-member"] : []);
  const zones = [{ name: "z_old", members: zonesOf({ z: member }).get("z") }];
  expect(kinds({ record: { zones } })).toEqual([]);
});
