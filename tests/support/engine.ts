// A real stack on a temporary file backend. It runs the built provider, so build first.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { EngineEvent, PreviewOptions, UpOptions } from "@pulumi/pulumi/automation";
import { giveEachRunItsOwnConnections } from "../../src/pulumi/own-connections";

const { scratchStack } = require("../../scripts/pulumi");

// Not every test's program loads `Fabric`, which does this for users.
giveEachRunItsOwnConnections();

const PLUGIN = path.join(__dirname, "engine-plugin");

export interface Run {
  ok: boolean;
  /**
   * What happened to each resource that changed, such as `create Cable prod:db1-p0`, in the
   * engine's order.
   */
  steps: string[];
  warnings: string[];
  errors: string[];
  /** What a user sees. */
  output: string;
  events: EngineEvent[];
}

/** It may return the stack's outputs. */
type Program = () => any;

export type TestStack = Awaited<ReturnType<typeof openStack>>;

const PARTS_OF_A_REPLACE = ["create-replacement", "delete-replaced"];

function summarize(ok: boolean, output: string, events: EngineEvent[]): Run {
  const steps = events.flatMap(({ resourcePreEvent }) => {
    if (!resourcePreEvent) return [];
    const { op, type, urn } = resourcePreEvent.metadata;
    if (op === "same" || PARTS_OF_A_REPLACE.includes(op) || type.startsWith("pulumi:")) return [];
    return `${op} ${type.split(":").pop()} ${urn.split("::").slice(3).join("::")}`;
  });
  const said = (severity: string) =>
    events.flatMap(({ diagnosticEvent: event }) =>
      event?.severity === severity ? event.message.trim() : [],
    );
  return { ok, steps, warnings: said("warning"), errors: said("error"), output, events };
}

function eventsIn(log: string): EngineEvent[] {
  const lines = readFileSync(log, "utf8").split("\n").filter(Boolean);
  return lines.map((line) => JSON.parse(line));
}

/**
 * The SDK tails the engine's log, and now and then garbles its end. This reads it once, when the
 * run is over.
 */
async function readLines(log: string, onEvent: (event: EngineEvent) => void) {
  return {
    tail: { quit: () => eventsIn(log).forEach((event) => onEvent(event)) },
    rl: { close() {} },
  };
}

/** The steps that touch a switch, hub, port, cable or zone, sorted. */
export const partSteps = ({ steps }: Run) =>
  steps.filter((step) => !/^\S+ (Design|Fabric|ZoneSet) /.test(step)).sort();

/** Gives the run back, or fails with what the user would have seen. */
export function succeeded(run: Run): Run {
  if (!run.ok) throw new Error(run.output);
  return run;
}

/**
 * `providers` names further plugins, as Pulumi.yaml would. One process, with the environment as it
 * is at this call, serves as Appia's plugin for all of the stack's runs. `variables` are added to it.
 */
export async function openStack(providers: { name: string; path: string }[] = [], variables = {}) {
  const stack = await scratchStack("test", [{ name: "appia", path: PLUGIN }, ...providers]);
  const { workDir: folder, envVars } = stack.workspace;
  Object.assign(envVars, variables);
  const env = { ...process.env, ...envVars };
  const host = fork(path.join(PLUGIN, "host.js"), { cwd: folder, env, execArgv: [] });
  const [port] = await once(host, "message");
  Object.assign(envVars, { WARM_PROVIDER_PORT: String(port) });
  // After each `up`, the SDK would run the CLI three more times for results that no test reads.
  Object.assign(stack, { outputs: async () => ({}), info: async () => undefined, readLines });

  async function inline(verb: "preview" | "up", program: Program, options: object): Promise<Run> {
    const events: EngineEvent[] = [];
    let output = "";
    const ok = await stack[verb]({
      program: async () => program(),
      color: "never",
      onEvent: (event) => events.push(event),
      onOutput: (text) => (output += text),
      ...options,
    }).then(
      () => true,
      (error) => ((output += error.commandResult?.stderr.split("\n")[0] ?? error.message), false),
    );
    return summarize(ok, output, events);
  }

  /** Runs the plain CLI on this stack. */
  function pulumi(...args: string[]): Promise<{ ok: boolean; output: string }> {
    const env = { ...process.env, ...envVars, PULUMI_DEBUG_COMMANDS: "true" };
    const child = spawn("pulumi", [...args, "--non-interactive", "--color", "never"], {
      cwd: folder,
      env,
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => (output += text));
    return new Promise((resolve) =>
      child.on("close", (code) => resolve({ ok: code === 0, output })),
    );
  }

  // The SDK refuses to refresh or destroy an inline program with a CLI older than 3.181.
  async function withoutProgram(verb: "refresh" | "destroy", flags: string[]): Promise<Run> {
    const log = path.join(folder, "events.log");
    const { ok, output } = await pulumi(
      verb,
      "--yes",
      "--skip-preview",
      "--event-log",
      log,
      ...flags,
    );
    return summarize(ok, output, eventsIn(log));
  }

  return {
    folder: folder as string,
    /** With these variables, a run starts the plugin afresh, as it does for users. */
    env,
    pulumi,
    preview: (program: Program, options: PreviewOptions = {}) =>
      inline("preview", program, options),
    up: (program: Program, options: UpOptions = {}) => inline("up", program, options),
    refresh: (...flags: string[]) => withoutProgram("refresh", flags),
    destroy: (...flags: string[]) => withoutProgram("destroy", flags),
    /** The resources as the backend stores them, with their secrets encrypted. */
    state: (): any[] =>
      JSON.parse(readFileSync(path.join(folder, ".pulumi/stacks/test/demo.json"), "utf8"))
        .checkpoint.latest?.resources ?? [],
    /** The state with its secrets in clear. */
    exportState: async () => JSON.parse((await pulumi("stack", "export", "--show-secrets")).output),
    async importState(state: object) {
      writeFileSync(path.join(folder, "import.json"), JSON.stringify(state));
      const { ok, output } = await pulumi("stack", "import", "--file", "import.json");
      if (!ok) throw new Error(output);
    },
    close() {
      host.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
