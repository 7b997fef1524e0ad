import javascript from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point toward core: each layer may not import the layers listed beside it. */
const outerLayers = {
  core: ["cells", "worker", "functions", "taskpane", "playground", "cli", "build"],
  cells: ["worker", "functions", "taskpane", "playground", "cli", "build"],
  worker: ["functions", "taskpane", "playground", "cli", "build"],
  functions: ["taskpane", "playground", "cli", "build"],
  taskpane: ["playground", "cli", "build"],
  cli: ["taskpane", "playground"],
};

export default typescript.config(
  { ignores: ["dist", "lib", "site", ".cache"] },
  javascript.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["src/**"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  Object.entries(outerLayers).map(([layer, outer]) => ({
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: `^(\\.\\./)+(${outer.join("|")})(/|$)`, message: "Imports point toward core." },
          ],
        },
      ],
    },
  })),
  {
    files: ["src/core/**"],
    rules: { "no-restricted-globals": ["error", "window", "document", "Office", "Excel", "CustomFunctions"] },
  },
);
