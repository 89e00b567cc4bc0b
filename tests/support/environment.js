// When an inline program fails, Pulumi's SDK rejects the calls still in flight and swallows them with a handler on
// `process`. Jest's sandbox ignores that handler, so it is stood in for here.
const { TestEnvironment } = require("jest-environment-node");

module.exports = class extends TestEnvironment {
  handleTestEvent({ name, error, promise }, state) {
    if (name === "error" && promise && error?.message === "Resource monitor is terminating")
      state.unhandledRejectionErrorByPromiseTarget.get(promise)?.delete(promise);
  }
};
