const common = {
  roots: ["<rootDir>/test"],
  // saxen is published only as an ES module, which jest cannot load as it is.
  transform: { "\\.tsx?$|saxen.*\\.js$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  transformIgnorePatterns: ["/node_modules/(?!saxen/)"],
  // Looking a global up through jest's sandbox makes numerical loops many times slower.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity"],
};

/** Lets test files share one build. The quick tests do not have it, so none of them can start a build. */
const withBuild = { ...common, globalSetup: "<rootDir>/test/browser/support/run-folder.ts" };

const BROWSER = "**/test/browser/**/*.test.ts";
const WEBKIT = "**/test/webkit/**/*.test.ts";
const SLOW = "**/*.slow.test.ts";

module.exports = {
  projects: [
    { ...common, displayName: "quick", testMatch: ["**/*.test.ts", `!${SLOW}`, `!${BROWSER}`, `!${WEBKIT}`] },
    { ...withBuild, displayName: "slow", testMatch: [SLOW, `!${BROWSER}`] },
    { ...withBuild, displayName: "browser", testMatch: [BROWSER] },
    { ...withBuild, displayName: "webkit", testMatch: [WEBKIT] },
  ],
  testTimeout: 60_000,
};
