// The plugin process. Pulumi reads a port number from its standard output, so nothing else may
// print there.
import { SKIPS_CHECKPOINTS } from "../src/pulumi/request";
import { plainError, serve } from "./engine";
import { createHandlers } from "./handlers";
import { manifest } from "./manifest";

/** An engine that is killed does not end its plugins. */
function endWithEngine(): void {
  const engine = process.ppid;
  setInterval(() => process.ppid !== engine && process.exit(1), 1000).unref();
}

endWithEngine();
serve(
  {
    version: manifest.version,
    // A Node program asks for neither of these, and they are slow to load.
    getSchema: async () => JSON.stringify((await import("./schema/index.js")).packageSchema()),
    construct: async (...call) => (await import("./construct.js")).construct(...call),
    async invoke(token) {
      if (token !== SKIPS_CHECKPOINTS) throw plainError(`Appia has no function ${token}.`);
      return { outputs: { skips: Boolean(process.env.PULUMI_SKIP_CHECKPOINTS) } };
    },
    ...createHandlers(),
  },
  process.argv.slice(2),
);
