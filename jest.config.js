module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.tsx?$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  globalSetup: "<rootDir>/test/browser/support/run-folder.ts",
  // Looking a global up through jest's sandbox makes numerical loops many times slower.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity"],
  testTimeout: 60_000,
};
