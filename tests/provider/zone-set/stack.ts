// A stack that runs the real `Fabric` and the provider's handlers in this process. It stands in for
// the engine, which takes seconds for each call, and does no more than these tests need.
import { isDeepStrictEqual } from "node:util";
import * as pulumi from "@pulumi/pulumi";
import { reveal, splitUrn } from "../../../provider/engine";
import { createHandlers } from "../../../provider/handlers";
import { Fabric } from "../../../src";

const log = require("@pulumi/pulumi/log");

export interface Run {
  ok: boolean;
  /** Such as `update ZoneSet prod:A`. */
  steps: string[];
  /** Every warning and message, in one text. */
  said: string;
  error: string;
  /** Of an update whose design was stored. */
  design?: any;
  /** The ID of the last order. */
  order?: string;
  built?: any;
  openOrders?: { id: string; text: string }[];
}

const PARENT = "urn:pulumi:test::demo::appia:index:Fabric";

const valueOf = (output): Promise<any> => output.promise();

export function openStack() {
  /** By URN, in the order of their creation. */
  const resources = new Map<string, { inputs: any; outputs: any; hasFailed?: boolean }>();
  let isKilled = false;

  async function record(work: (run: Run) => Promise<void>): Promise<Run> {
    const run: Run = { ok: true, steps: [], said: "", error: "" };
    const hear = async (message: string) => void (run.said += `${message}\n`);
    const spies = ["warn", "info"].map((level) => jest.spyOn(log, level).mockImplementation(hear));
    // The SDK prints its debug messages and takes a stack trace for each promise. Both are slow.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    spies.push(jest.spyOn(log, "debug").mockResolvedValue(undefined));
    isKilled = false;
    await work(run).finally(() => {
      Error.stackTraceLimit = stackTraceLimit;
      for (const spy of spies) spy.mockRestore();
    });
    return run;
  }

  const describe = (urn: string) => urn.replace(/.*appia:index:(\w+)::/, "$1 ");
  const fail = (run: Run, error: string) => Object.assign(run, { ok: false, error });

  async function register(handlers, run: Run, urn: string, news: object, isPreview: boolean) {
    const old = resources.get(urn);
    const { inputs, failures } = await handlers.check(urn, old?.inputs ?? {}, news);
    if (failures?.length) return void fail(run, failures[0].reason);
    if (old) {
      const { changes } = await handlers.diff("id", urn, old.outputs, inputs);
      const differs = changes ?? !isDeepStrictEqual(reveal(old.inputs), reveal(inputs));
      if (!differs && !old.hasFailed) return old.outputs;
    }
    run.steps.push(`${old ? "update" : "create"} ${describe(urn)}`);
    if (isPreview) return inputs;
    try {
      const { outs } = await (old
        ? handlers.update("id", urn, old.outputs, inputs)
        : handlers.create(urn, inputs));
      resources.set(urn, { inputs, outputs: outs });
      return outs;
    } catch (error) {
      if (error.properties && !isKilled)
        resources.set(urn, { inputs, outputs: error.properties, hasFailed: true });
      fail(run, error.stack || error.message);
    }
  }

  /** What the engine tells a program of its own stack. */
  function readStack() {
    const entries = [...resources].map(([urn, { outputs }]) => [
      urn,
      { type: splitUrn(urn).type, outputs: reveal(outputs) },
    ]);
    return { outputs: Object.fromEntries(entries) };
  }

  const update = (args: object, { name = "prod", ...options }: any, isPreview: boolean) =>
    record(async (run) => {
      const handlers = createHandlers();
      const registered = new Set<string>();
      async function newResource({ type, name, inputs, custom }) {
        const urn = `${PARENT}$${type}::${name}`;
        registered.add(urn);
        const outputs = custom && run.ok && (await register(handlers, run, urn, inputs, isPreview));
        return { id: name, state: outputs || resources.get(urn)?.outputs || {} };
      }
      await pulumi.runtime.setMocks({ newResource, call: readStack }, "demo", "test", isPreview);
      const fabric = new Fabric(name, { detail: "switches", ...args } as any, options);
      await Promise.all((await valueOf(fabric.resources)).map(({ urn }) => valueOf(urn)));
      for (const key of ["design", "built", "openOrders"]) run[key] = await valueOf(fabric[key]);
      run.order = [...resources.values()][0]?.inputs.order;
      if (run.ok && !isPreview)
        for (const urn of [...resources.keys()].filter((each) => !registered.has(each)).reverse()) {
          await handlers.delete("id", urn, resources.get(urn).outputs);
          resources.delete(urn);
        }
    });

  return {
    resources,
    up: (args: object, options = {}) => update(args, options, false),
    preview: (args: object, options = {}) => update(args, options, true),
    /** Its steps are the resources whose inputs changed, as for `--expect-no-changes`. */
    refresh: () =>
      record(async (run) => {
        const handlers = createHandlers();
        for (const [urn, old] of resources) {
          const { props, inputs = old.inputs } = await handlers.read("id", urn, old.outputs);
          if (!isDeepStrictEqual(reveal(old.inputs), reveal(inputs)))
            run.steps.push(`update ${describe(urn)}`);
          resources.set(urn, { inputs, outputs: props });
        }
      }),
    /** The update that is under way stores nothing more. */
    kill: () => void (isKilled = true),
  };
}

export function succeeded(run: Run): Run {
  if (!run.ok) throw new Error(run.error);
  return run;
}
