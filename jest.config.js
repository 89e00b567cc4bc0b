const compile = {
  "\\.ts$": ["@swc/jest", { jsc: { target: "es2022", parser: { syntax: "typescript" } } }],
};
const built = {
  "src[\\\\/](model|format|network|input|installed|designer|verify|change|zoning|core|forecast|estate|output)[\\\\/].*\\.ts$":
    "<rootDir>/tests/support/built.js",
};

const common = {
  roots: ["<rootDir>/tests"],
  // Those need tools beyond Node, and have a command of their own.
  testPathIgnorePatterns: ["/tests/compatibility/"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  moduleNameMapper: {
    // A dynamic import names the compiled file.
    "^\\./paper/index\\.js$": "./paper",
    // See tests/support/lean-sdk.js.
    "^(@npmcli/arborist|\\.\\./\\.\\./typescript-shim)$": "<rootDir>/tests/support/empty.js",
  },
  // Before Node 20.18, looking up a global through jest's sandbox is slow enough to dominate the
  // searches' inner loops.
  sandboxInjectedGlobals: ["Math"],
  testEnvironment: "<rootDir>/tests/support/environment.js",
};

/**
 * These use no Pulumi SDK, which takes an array from outside the sandbox for an object. See
 * tests/support/built.js.
 */
const WITHOUT_SDK =
  "bench|change|core|designer|estate|forecast|format|input|installed|model|network|output|properties|scripts|vendors|verify|zoning";

module.exports = {
  projects: [
    {
      ...common,
      testMatch: [`**/tests/@(${WITHOUT_SDK})/**/*.test.ts`],
      transform: { ...built, ...compile },
    },
    { ...common, testMatch: [`**/tests/!(${WITHOUT_SDK})/**/*.test.ts`], transform: compile },
  ],
  globalSetup: "<rootDir>/scripts/compile.js",
  testSequencer: "<rootDir>/tests/support/sequencer.js",
  // The default leaves a core idle, which on two cores is half of them.
  maxWorkers: Math.min(4, require("node:os").availableParallelism()),
  testTimeout: 300_000,
};
