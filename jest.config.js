module.exports = {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022", parser: { syntax: "typescript" } } }] },
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  // Looking up a global through jest's sandbox is slow enough to dominate the searches' inner loops.
  sandboxInjectedGlobals: ["Math"],
  testEnvironment: "<rootDir>/tests/support/environment.js",
  testSequencer: "<rootDir>/tests/support/sequencer.js",
  // Tests often wait for the engine or a switch, so one more worker than cores keeps them all busy.
  maxWorkers: Math.min(4, require("node:os").availableParallelism() + 1),
  testTimeout: 300_000,
};
