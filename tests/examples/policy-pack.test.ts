import fs from "node:fs";
import path from "node:path";
import { Fabric } from "../../src";
import { type TestStack, openStack, succeeded } from "../support/engine";
import { site } from "../support/engine-site";

let stack: TestStack;
beforeAll(async () => {
  stack = await openStack();
  process.env.PATH += path.delimiter + path.join(__dirname, "policy-launcher");
});
afterAll(() => stack.close());

/** Seven hosts outgrow one switch in each fabric. */
const joinedBy = (minIsls: number) => ({ ...site(1, 2, 3, 4, 5, 6, 7), policy: { minIsls } });

function preview(fabrics: Record<string, any>, limit: number) {
  const config = path.join(stack.folder, "policy.json");
  fs.writeFileSync(config, JSON.stringify({ budget: { limit } }));
  return stack.preview(
    () => Object.entries(fabrics).forEach(([name, args]) => new Fabric(name, args)),
    {
      policyPacks: [path.resolve(__dirname, "../../examples/policy-pack")],
      policyPackConfigs: [config],
    },
  );
}

test("it passes fabrics that keep its rules, at either detail", async () => {
  const run = await preview(
    { full: joinedBy(2), folded: { ...joinedBy(2), detail: "switches" } },
    4220,
  );
  expect(succeeded(run).output).toContain("san-rules");
});

test("it names what is over budget, and each single ISL, though two fabrics' switches share names", async () => {
  const run = await preview(
    { full: joinedBy(1), folded: { ...joinedBy(1), detail: "switches" } },
    4199,
  );
  expect(run.ok).toBe(false);
  expect(run.output).toContain("It costs 4200, and the limit is 4199.");
  const named = run.events.flatMap(({ policyEvent: event }) =>
    event?.policyName === "no-single-isl"
      ? `${event.resourceUrn.split("::").pop()} ${event.message.match(/joins (.*)\. Set/)[1]}`
      : [],
  );
  expect(named.sort()).toEqual([
    "folded:sw-a1 sw-a1 and sw-a2",
    "folded:sw-b1 sw-b1 and sw-b2",
    "full:sw-a1 sw-a1 and sw-a2",
    "full:sw-b1 sw-b1 and sw-b2",
  ]);
});
