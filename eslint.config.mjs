import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import javascript from "@eslint/js";
import globals from "globals";
import compiler from "typescript";
import typescript from "typescript-eslint";

const analyses = ["core", "table", "analysis"];
const pane = [...analyses, "report", "worker"];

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
  report: analyses,
  cli: [...analyses, "report", "server"],
  "taskpane/ui": ["core", "table", "report"],
  "taskpane/workbook": ["core", "table", "report"],
  "taskpane/state": [...pane, "taskpane/ui", "taskpane/workbook"],
  "taskpane/views": [...pane, "taskpane/ui", "taskpane/workbook", "taskpane/state"],
  taskpane: [...pane, "taskpane/ui", "taskpane/workbook", "taskpane/state", "taskpane/views"],
  build: ["core", "analysis", "functions", "server"],
  playground: ["core", "table", "server", "build", "report", "taskpane/workbook"],
};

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

/** The source file that a relative import names, or undefined for a package, a stylesheet or JSON. */
function fileOf(importer, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  return [".ts", ".tsx", "/index.ts", "/index.tsx"]
    .map((ending) => join(resolve(dirname(importer), specifier) + ending))
    .find(existsSync);
}

/** Every import of a source file in `text`, with type-only imports, dynamic imports and re-exports. */
function importsIn(file, text) {
  return compiler
    .preProcessFile(text)
    .importedFiles.map(({ fileName, pos }) => ({ target: fileOf(file, fileName), pos }))
    .filter(({ target }) => target);
}

const savedImports = new Map();

/** The imports of a file on disk. An editor keeps ESLint running, so a file that has changed is read again. */
function importsOf(file) {
  const key = `${file} ${statSync(file).mtimeMs}`;
  if (!savedImports.has(key)) savedImports.set(key, importsIn(file, readFileSync(file, "utf8")));
  return savedImports.get(key);
}

const noImportCycle = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const own = importsIn(filename, sourceCode.text);
      // This is a breadth-first search, so the chain that leads back to the file is a shortest one.
      const chains = new Map(own.map(({ target, pos }) => [target, { pos, files: [filename, target] }]));
      for (const [file, { pos, files }] of chains) {
        if (file === filename) {
          const cycle = files.map((each) => relative(import.meta.dirname, each)).join(" -> ");
          const message = `These files import each other: ${cycle}. Move what they share into one of them, or into a new file.`;
          return report({ loc: sourceCode.getLocFromIndex(pos), message });
        }
        for (const { target } of importsOf(file))
          if (!chains.has(target)) chains.set(target, { pos, files: [...files, target] });
      }
    },
  }),
};

export default typescript.config(
  { ignores: ["dist", "lib", "site", ".cache"] },
  javascript.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["*.js", "test/webkit/**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["src/**"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  {
    files: ["src/**"],
    plugins: { evt: { rules: { "import-direction": importDirection, "no-import-cycle": noImportCycle } } },
    rules: { "evt/import-direction": "error", "evt/no-import-cycle": "error" },
  },
  // The command writes the report in Node, where there is no page and no Office.
  { files: ["src/report/**"], rules: { "no-restricted-globals": ["error", "window", "Office", "Excel"] } },
  {
    files: ["src/core/**"],
    rules: { "no-restricted-globals": ["error", "window", "document", "Office", "Excel", "CustomFunctions"] },
  },
);
