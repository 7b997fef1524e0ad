import { statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import javascript from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const analyses = ["core", "table", "analysis"];
const pane = [...analyses, "worker"];

/**
 * What each folder of src may import besides itself. A folder that is not listed may import nothing outside itself,
 * and nothing may import it. The surfaces (functions, taskpane, cli and library) do not import each other.
 */
const allowedImports = {
  core: [],
  table: ["core"],
  analysis: ["core", "table"],
  worker: ["core", "table"],
  server: ["core"],
  functions: [...analyses, "worker"],
  library: analyses,
  "index.ts": ["core", "analysis", "library"],
  cli: [...analyses, "server"],
  "taskpane/ui": ["core", "table"],
  "taskpane/workbook": ["core", "table", "taskpane/ui"],
  "taskpane/state": [...pane, "taskpane/ui", "taskpane/workbook"],
  "taskpane/views": [...pane, "taskpane/ui", "taskpane/workbook", "taskpane/state"],
  taskpane: [...pane, "taskpane/ui", "taskpane/workbook", "taskpane/state", "taskpane/views"],
  build: ["core", "analysis", "functions", "server"],
  playground: ["core", "table", "server", "build", "taskpane/workbook"],
};

/** The one exception: the command's HTML page is the pane's report, so that its cards and plots are written once. */
const exception = { from: "src/cli/report/page.ts", to: "src/taskpane/views/report/page" };
const isAt = (path, place) => path === join(import.meta.dirname, place);

/** The name under which `allowedImports` lists a path: its folder of src, or in the pane its folder there. */
function folderOf(path) {
  const [top, next, ...rest] = relative(join(import.meta.dirname, "src"), path).split(sep);
  const isFolder = rest.length > 0 || statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return top === "taskpane" && next && isFolder ? `${top}/${next}` : top;
}

const importDirection = {
  create(context) {
    const own = folderOf(context.filename);
    const check = ({ source }) => {
      if (!String(source?.value).startsWith(".") || source.value.endsWith("/package.json")) return;
      const target = resolve(dirname(context.filename), source.value);
      if (isAt(context.filename, exception.from) && isAt(target, exception.to)) return;
      const other = folderOf(target);
      if (other === own || allowedImports[own]?.includes(other)) return;
      context.report({
        node: source,
        message: `${own} may not import ${other}: see allowedImports in eslint.config.mjs.`,
      });
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};

export default typescript.config(
  { ignores: ["dist", "lib", "site", ".cache"] },
  javascript.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["src/**"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  {
    files: ["src/**"],
    plugins: { evt: { rules: { "import-direction": importDirection } } },
    rules: { "evt/import-direction": "error" },
  },
  {
    files: ["src/core/**"],
    rules: { "no-restricted-globals": ["error", "window", "document", "Office", "Excel", "CustomFunctions"] },
  },
);
