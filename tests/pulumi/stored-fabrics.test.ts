import * as pulumi from "@pulumi/pulumi";
import { getStore } from "@pulumi/pulumi/runtime/state";
import { Fabric } from "../../src";
import { design } from "../../src/core";
import { readStoredFabrics } from "../../src/pulumi/stored-fabrics";
import { openStack, succeeded } from "../support/engine";
import { site } from "../support/engine-site";

test("an inline program adopts with checkpoints skipped, and may then adopt again beside it", async () => {
  const installed = await design(site(1));
  const adopt = (name: string) => new Fabric(name, { ...site(1), detail: "switches", installed });
  // As with the Automation API's `envVars`, the engine has these and the program does not.
  const stack = await openStack([], {
    PULUMI_EXPERIMENTAL: "true",
    PULUMI_SKIP_CHECKPOINTS: "true",
  });
  try {
    expect(succeeded(await stack.up(() => ({ cost: adopt("prod").cost }))).warnings).toEqual([]);
    const both = await stack.preview(() => void [adopt("trial"), adopt("prod")]);
    expect(succeeded(both).steps).toContain("create Design trial");
  } finally {
    stack.close();
  }
});

test("a state that cannot be read stops the run, which changes and deletes nothing", async () => {
  const installed = await design(site(1));
  const declare = (hosts: number) => () =>
    void new Fabric("prod", { ...site(hosts), detail: "switches", installed });
  const stack = await openStack();
  try {
    succeeded(await stack.up(declare(1)));
    const before = stack.state().map(({ urn }) => urn);
    const run = await stack.up(
      () => {
        // The engine has no stack of this name to read.
        getStore().settings.options.organization = "nobody";
        declare(2)();
      },
      { continueOnError: true },
    );
    expect([run.ok, run.steps]).toEqual([false, []]);
    expect(run.output).toMatch(/needs the stack's state .* could not be read: .*organization/);
    expect(stack.state().map(({ urn }) => urn)).toEqual(before);
  } finally {
    stack.close();
  }
});

/** The first reads fail, as one does that meets the engine's own writing. */
async function readAfter(failures: number, organization?: string) {
  const urn = "urn:pulumi:test::demo::appia:index:Fabric$appia:index:Design::old";
  const outputs = { [urn]: { type: "appia:index:Design", outputs: { installed: "1f" } } };
  const names: string[] = [];
  function call({ token, inputs }) {
    if (token.endsWith("readStackResourceOutputs") && names.push(inputs.stackName) <= failures)
      throw new Error("failed to load checkpoint: EOF");
    return { outputs };
  }
  await pulumi.runtime.setMocks(
    { call, newResource: () => ({ id: "", state: {} }) },
    "demo",
    "test",
    false,
    organization,
  );
  const fabric = new pulumi.ComponentResource("appia:index:Fabric", "prod");
  const engine = jest.spyOn(pulumi.runtime as any, "getEngine").mockReturnValue({});
  const read = readStoredFabrics(fabric, { name: "prod", pushes: true, adopts: false });
  return { ...(await read.finally(() => engine.mockRestore())), names };
}

test("a read that fails is tried again", async () => {
  expect((await readAfter(2)).others).toMatchObject([{ name: "old", installed: "1f" }]);
});

test("a self-managed backend is asked by the bare name, which its legacy layout needs", async () => {
  expect((await readAfter(0, "organization")).names).toEqual(["test"]);
  expect((await readAfter(0, "acme")).names).toEqual(["acme/demo/test"]);
});
