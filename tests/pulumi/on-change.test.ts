import fs from "node:fs";
import path from "node:path";
import { type TestStack, openStack, succeeded } from "../support/engine";
import { RemoteFabric, flow, programOf, site } from "../support/engine-site";

let stack: TestStack;
let inbox: string;
let onChange: string;
beforeAll(async () => {
  stack = await openStack([{ name: "command", path: path.join(__dirname, "command-plugin") }]);
  inbox = path.join(stack.folder, "inbox");
  onChange = `cat >> '${inbox}'`;
});
beforeEach(() => fs.writeFileSync(inbox, ""));
afterAll(() => stack.close());

const received = () => fs.readFileSync(inbox, "utf8");

test("the command gets the work order in up, after the fabric's resources, and not in a preview", async () => {
  const program = programOf({ ...site(1), onChange });
  expect(succeeded(await stack.preview(program)).steps).toContain("create Command prod:change-1");
  expect(received()).toBe("");
  expect(succeeded(await stack.up(program)).steps.at(-1)).toBe("create Command prod:change-1");
  expect(received()).toBe(program.seen.workOrder);
});

test("it does not run again for an edited command, another detail or a change with no work in it", async () => {
  const args = {
    ...site(1),
    flows: [flow(1, 200)],
    detail: "switches",
    onChange: `${onChange} # edited`,
  };
  succeeded(await stack.up(programOf(args)));
  expect(received()).toBe("");
});

test("an order that the command failed on is delivered by the next up, before a later one", async () => {
  const failing = programOf({ ...site(1, 2), detail: "switches", onChange: "exit 1" });
  expect((await stack.up(failing)).ok).toBe(false);
  // This one is made as other languages make it, since the command must run for them too.
  const later = programOf({ ...site(1, 2, 3), detail: "switches", onChange }, RemoteFabric);
  succeeded(await stack.up(later));
  expect(failing.seen.workOrder).toContain("h2 port 0");
  expect(received()).toBe(failing.seen.workOrder + later.seen.workOrder);
});
