import { readFileSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import * as pulumi from "@pulumi/pulumi";
import { Fabric } from "../../../src";
import { succeeded } from "../../support/engine";
import { RemoteFabric, programOf } from "../../support/engine-site";
import { PASSWORD, closeAll, hba, isChange, target } from "../../push/rig";
import { openSite, pairsIn, tokenIn } from "./site";

const leaksIn = (text: string) =>
  text
    .split(PASSWORD)
    .slice(0, -1)
    .map((before) => before.slice(-300));

let site: Awaited<ReturnType<typeof openSite>>;
async function closeSite() {
  site.stack.close();
  await closeAll();
}

describe("on a stack of its own", () => {
  afterEach(closeSite);

  test("preview, push, drift, repair and destroy", async () => {
    site = await openSite("brocade");
    const { a, b, stack, argsOf, program, talking, heard } = site;
    const theirs = [a.theirs(), b.theirs()];
    const args = { removeZonesOnDestroy: true };

    // Pulumi's SDK puts every resource's secrets in its debug messages, where the engine masks
    // those of the configuration.
    await stack.pulumi("config", "set", "--secret", "switchPassword", PASSWORD);

    const runs = [succeeded(await stack.preview(program([1, 2], args), { diff: true }))];
    expect(heard()).toEqual([[], []]);

    b.intercept = (_line, run) => (a.talking().length === 4 ? run() : "Fabric A was not finished");
    runs.push(succeeded(await stack.up(program([1, 2], args), { diff: true })));
    expect(talking()).toEqual(pairsIn([1, 2]));
    b.intercept = (_line, run) => run();
    heard();

    runs.push(succeeded(await stack.refresh()));
    expect(succeeded(await stack.preview(program([1, 2], args))).steps).toEqual([]);
    expect(heard().flat().filter(isChange)).toEqual([]);

    // The first is the other host's adapter, and the second is nobody's.
    for (const wwpn of [hba(0x82), target(9)]) b.addMember("z_h1_p1", wwpn);
    heard();
    // As other languages make it, since the stack's state must be read for them too.
    const changed = argsOf([1, 2], { ...args, allowFirstActivation: true });
    runs.push(await stack.up(programOf(changed, RemoteFabric)));
    expect(runs.at(-1)!.warnings).toEqual([expect.stringMatching(/Fabric A is left as it is/)]);
    expect(runs.at(-1)!.errors.join()).toMatch(/Fabric B.*Someone has changed z_h1_p1/);
    runs.push(succeeded(await stack.refresh()));
    expect(runs.at(-1)!.warnings.join()).toContain(`left as they are in z_h1_p1 (${target(9)})`);
    const drift = succeeded(await stack.preview(program([1, 2], args), { diff: true }));
    expect(drift.steps).toEqual(["update ZoneSet prod:A", "update ZoneSet prod:B"]);
    expect(drift.warnings.join()).toMatch(/Someone changed z_h1_p1/);
    expect(drift.output).toContain(`on the switch: ${hba(0x82)}`);
    expect(drift.output).not.toContain(target(9));
    runs.push(drift, succeeded(await stack.up(program([1, 2], args))));
    expect(
      b
        .inForce()
        .get("z_h1_p1")!
        .map(([wwpn]) => wwpn),
    ).toEqual([hba(0x81), target(0x81), target(0x82), target(9)]);
    const withUnmanaged = pairsIn([1, 2]);
    withUnmanaged[1] = [...withUnmanaged[1], `${hba(0x81)} ${target(9)}`].sort();
    expect(talking()).toEqual(withUnmanaged);

    const files = readdirSync(stack.folder, { recursive: true }).map((file) =>
      path.join(stack.folder, String(file)),
    );
    const stored = files
      .filter((file) => statSync(file).isFile())
      .map((file) => readFileSync(file, "utf8"));
    expect(stored.join()).toContain("z_h1_p1");
    const events = runs.flatMap((run) => run.events);
    expect(
      leaksIn([...stored, ...runs.map(({ output }) => output), JSON.stringify(events)].join()),
    ).toEqual([]);

    succeeded(await stack.destroy());
    expect(talking()).toEqual(pairsIn([]));
    expect([a.theirs(), b.theirs()]).toEqual(theirs);
  });

  test("whatever stops fabric A leaves fabric B alone, and the next `up` finishes both", async () => {
    site = await openSite("brocade", { zoned: false });
    const { a, b, stack, program, talking } = site;
    async function expectStopped(message: RegExp, args: object, login = {}) {
      const push = { A: { ...a.login, ...login }, B: b.login };
      const run = await stack.up(program([1], { allowFirstActivation: true, push, ...args }), {
        continueOnError: true,
      });
      expect(run.errors.join()).toMatch(message);
      expect(run.output).not.toMatch(/\.js:\d+:\d+.*provider|horse/);
      expect([run.ok, b.log.filter(isChange)]).toEqual([false, []]);
    }

    await expectStopped(/Fabric A, 127.0.0.1 port \d+: No zone set is active/, {
      allowFirstActivation: false,
    });
    await expectStopped(/refused the login/, {}, { password: "wr0ng-horse" });
    a.intercept = (line, run) =>
      line.startsWith("cfgenable") ? (run(), { fault: "hang up" }) : run();
    await expectStopped(/connection dropped/, {});
    expect(leaksIn(JSON.stringify(stack.state()))).toEqual([]);

    // The zone that the failed push activated is known for ours, though the design has moved on.
    a.intercept = (_line, run) => run();
    succeeded(await stack.refresh());
    succeeded(await stack.up(program([2], { allowFirstActivation: true })));
    expect(talking()).toEqual(pairsIn([2]));
  });
});

describe("one after another, on one stack", () => {
  beforeAll(async () => void (site = await openSite("cisco basic")));
  afterAll(closeSite);

  test("fabric B's removals wait for the token, and no retry skips the wait", async () => {
    const { b, stack, argsOf, program, talking } = site;
    succeeded(await stack.up(program([1, 2])));

    const first = succeeded(await stack.preview(program([1, 3])));
    expect(first.warnings.join()).toMatch(/fabric B keeps its own for now, in z_h2_p1/);
    expect(tokenIn(first)).toBeUndefined();

    b.intercept = () => ({ fault: "hang up" });
    expect((await stack.up(program([1, 3]))).ok).toBe(false);
    expect(talking()).toEqual(pairsIn([1, 3], [1, 2]));
    b.intercept = (_line, run) => run();
    const token = tokenIn(succeeded(await stack.up(program([1, 3]))));
    expect(talking()).toEqual(pairsIn([1, 3], [1, 2, 3]));

    succeeded(await stack.refresh());
    const waiting = succeeded(await stack.preview(program([1, 3])));
    expect([waiting.steps, tokenIn(waiting)]).toEqual([[], expect.stringMatching(`^${token}$`)]);

    // The token is for the last change, and this one takes more away from fabric A.
    const next = tokenIn(succeeded(await stack.up(program([4, 3], { finishRemovals: token }))));
    expect(next).not.toBe(token);
    expect(talking()).toEqual(pairsIn([3, 4], [1, 2, 3, 4]));

    // This one is made as other languages make it, since they must be able to push too.
    const finishing = programOf(argsOf([4, 3], { finishRemovals: next }), RemoteFabric);
    expect(succeeded(await stack.up(finishing)).warnings).toEqual([]);
    expect(talking()).toEqual(pairsIn([3, 4]));
  });

  test("zones stay when `push` is removed", async () => {
    const { a, b, stack, program, heard } = site;
    heard();
    succeeded(await stack.up(program([4, 3, 5], { push: undefined })));
    expect(heard()).toEqual([[], []]);
    succeeded(
      await stack.up(
        program([4, 3, 5], {
          removeZonesOnDestroy: true,
          push: { "sw-a1": a.login, "sw-b1": b.login },
        }),
      ),
    );
  });

  test("a preview shows each mistake in `push`, and none for a login that is still unknown", async () => {
    const { a, b, stack, argsOf, program } = site;
    const preview = await stack.preview(() => {
      const push = { A: { ...a.login, password: pulumi.output(pulumi.unknown) }, B: b.login };
      new Fabric("prod", argsOf([4, 3, 5], { push, removeZonesOnDestroy: true }));
    });
    expect(succeeded(preview).warnings).toEqual([]);

    const push = { A: { ...a.login, hostKey: undefined }, B: a.login, C: b.login };
    const { ok, output } = await stack.preview(program([4, 3, 5], { push }));
    expect(ok).toBe(false);
    expect(output).toMatch(/push, for fabric A: .*`hostKey`/);
    expect(output).toMatch(/"C" is neither a fabric nor a switch/);
    expect(output).toMatch(/Fabrics A and B have the same switch/);
    expect(output).not.toContain(PASSWORD);
  });

  test("zones stay when the Fabric is renamed, and go only when that is asked", async () => {
    const { stack, argsOf, talking } = site;
    const renamed = (more: object) => () =>
      void new Fabric(
        "renamed",
        argsOf([4, 3, 5], { removeZonesOnDestroy: true, allowDisruption: true, ...more }),
      );
    succeeded(await stack.up(renamed({})));
    expect(talking()).toEqual(pairsIn([3, 4, 5]));

    const removal = succeeded(await stack.up(renamed({ push: undefined })));
    expect(removal.warnings.join()).toMatch(/taken off the switches/);
    expect(talking()).toEqual(pairsIn([]));
  });
});
