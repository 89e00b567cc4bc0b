import * as pulumi from "@pulumi/pulumi";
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

test("a read that meets the engine's own writing is tried again", async () => {
  const urn = "urn:pulumi:test::demo::appia:index:Fabric$appia:index:Design::old";
  const outputs = { [urn]: { type: "appia:index:Design", outputs: { installed: "1f" } } };
  let reads = 0;
  function call({ token }) {
    if (token.endsWith("readStackResourceOutputs") && ++reads === 1)
      throw new Error("failed to load checkpoint: EOF");
    return { outputs };
  }
  await pulumi.runtime.setMocks(
    { call, newResource: () => ({ id: "", state: {} }) },
    "demo",
    "test",
  );
  const fabric = new pulumi.ComponentResource("appia:index:Fabric", "prod");
  const engine = jest.spyOn(pulumi.runtime as any, "getEngine").mockReturnValue({});
  const read = readStoredFabrics(fabric, { name: "prod", pushes: true, adopts: false });
  const { others } = await read.finally(() => engine.mockRestore());
  expect(others).toMatchObject([{ name: "old", installed: "1f" }]);
});
