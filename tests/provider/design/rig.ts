// The provider's `check` of a `Design` without the engine, for the many small cases.
import { checkDesign, designHandler } from "../../../provider/design";
import { unpackPlan } from "../../../src/orders/plan";

const log = require("@pulumi/pulumi/log");

const URN = "urn:pulumi:dev::san::appia:index:Fabric$appia:index:Design::prod";

function listen() {
  const heard = { warnings: [] as string[], headline: "" };
  jest.spyOn(log, "warn").mockImplementation(async (text: any) => void heard.warnings.push(text));
  jest.spyOn(log, "info").mockImplementation(async (text: any) => void (heard.headline += text));
  return heard;
}

/** `args` holds the fields of a request, and the other inputs of `Design`. */
export async function check(olds: object, args: any) {
  const { allowDisruption, dryRun = false, logins, ...request } = args;
  const heard = listen();
  const news = {
    request: JSON.stringify({ has: {}, ...request }),
    allowDisruption,
    dryRun,
    logins,
  };
  const { inputs, failures } = await checkDesign(URN, olds, news);
  return { state: inputs, error: failures?.[0].reason, ...heard };
}

/** A stack with one `Design`. `always` is given to each of its runs. */
export function designStack(always: object = {}) {
  const run = async (requirements: object, args: object) => {
    const result = await check(stack.state, { ...always, requirements, ...args });
    const plan = result.state.plan && unpackPlan(result.state.plan.value);
    return { ...result, plan, id: plan?.change?.id, open: plan?.open.map(({ id }) => id) };
  };
  const stack = {
    state: {} as any,
    preview: (requirements: object, args: object = {}) =>
      run(requirements, { ...args, dryRun: true }),
    async refresh() {
      const heard = listen();
      const handler = designHandler();
      const { props, inputs = props } = await handler.read("prod", URN, stack.state);
      const { changes } = await handler.diff("prod", URN, props, stack.state);
      stack.state = inputs;
      return { ...heard, changes, open: unpackPlan(inputs.plan.value).open.map(({ id }) => id) };
    },
    /** What `up` refuses with. */
    async refusal(requirements: object, args: object = {}) {
      const { state, error } = await run(requirements, args);
      expect(state).toBe(stack.state);
      return error;
    },
    async up(requirements: object, args: object = {}) {
      const result = await run(requirements, args);
      if (result.error) throw new Error(result.error);
      stack.state = result.state;
      return result;
    },
  };
  return stack;
}
