import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Configuration } from "webpack";
import { version } from "../../package.json";
import { declarations, families } from "../functions";
import { atAddress, DEVELOPMENT_URL } from "../server/address";
import { baseConfig, type BuildSettings, root } from "./base";
import { emitFiles } from "./emit";
import { metadataOf } from "./metadata";
import { referenceMarkdown } from "./reference/markdown";
import { referencePage } from "./reference/page";

const read = (path: string): Buffer => readFileSync(join(root, path));

/** The worksheet functions and their worker: two whole scripts, as Excel may run them with no page. */
function functions(settings: BuildSettings): Configuration {
  const base = baseConfig("functions", settings);
  return {
    ...base,
    entry: { functions: "./src/functions/register.ts", "functions.worker": "./src/functions/worker.ts" },
    output: { ...base.output, publicPath: "", chunkLoading: false, asyncChunks: false },
    // The numerical libraries have hundreds of tiny modules, so short ids for them make the script smaller.
    optimization: { ...base.optimization, moduleIds: "size" },
    plugins: [emitFiles(() => ({ "functions.json": JSON.stringify(metadataOf(declarations), null, 2) }))],
  };
}

/** pane.js, a loader, and behind it the views and their libraries. */
function pane(settings: BuildSettings): Configuration {
  const base = baseConfig("pane", settings);
  const libraries = { test: /node_modules/, priority: 1, reuseExistingChunk: true };
  return {
    ...base,
    entry: { pane: "./src/taskpane/entry.ts" },
    output: {
      ...base.output,
      chunkFilename: "pane.[id].[contenthash:8].js",
      // Old chunks go, and the other parts' files stay.
      clean: { keep: (path) => !/^pane\..*\.js/.test(path) },
    },
    optimization: { ...base.optimization, splitChunks: { cacheGroups: { libraries } } },
  };
}

/** What Excel opens: the manifest, the page of the shared runtime, its boot script and the icons. */
function page(settings: BuildSettings): Configuration {
  const icons = readdirSync(join(root, "assets")).map((name) => `assets/${name}`);
  const files = (): Record<string, Buffer | string> => ({
    "taskpane.html": read("src/taskpane/taskpane.html"),
    "manifest.xml": atAddress("manifest.xml", read("manifest.xml"), DEVELOPMENT_URL),
    ...Object.fromEntries(icons.map((path) => [path, read(path)])),
  });
  return {
    ...baseConfig("page", settings),
    entry: { taskpane: "./src/taskpane/boot.ts" },
    plugins: [emitFiles(files)],
  };
}

/** The browser spreadsheet, which loads the other parts from its folder. Served on loopback only, so never minified. */
function playground({ out }: BuildSettings): Configuration {
  const base = baseConfig("playground", { out, minify: false });
  const libraries = { test: /node_modules/, name: "playground.libraries", chunks: "initial" } as const;
  const pages = ["index.html", "pane.html", "playground.css"];
  const files = (): Record<string, Buffer> => ({
    "sp500-2000.csv": read("node_modules/vega-datasets/data/sp500-2000.csv"),
    ...Object.fromEntries(pages.map((name) => [name, read(`src/playground/${name}`)])),
  });
  return {
    ...base,
    entry: { playground: "./src/playground/main.ts" },
    output: { ...base.output, chunkFilename: "playground.[id].js" },
    optimization: {
      ...base.optimization,
      concatenateModules: false,
      usedExports: false,
      splitChunks: { cacheGroups: { libraries } },
    },
    plugins: [emitFiles(files)],
  };
}

/** The page that each function's help link opens. */
function reference(settings: BuildSettings): Configuration {
  const files = (): Record<string, string> => ({
    "reference.html": referencePage(referenceMarkdown(families), version),
  });
  return { ...baseConfig("reference", settings), entry: {}, plugins: [emitFiles(files)] };
}

const shipped = { functions, pane, page, reference };
const parts: Record<string, (settings: BuildSettings) => Configuration> = { ...shipped, playground };

export interface BuildFlags {
  /** Names of parts, with commas between, or "all". By default, all but the playground. */
  only?: string;
  out?: string;
  fast?: boolean;
}

export function configurations({ only, out = join(root, "dist"), fast }: BuildFlags = {}): Configuration[] {
  const names = only === "all" ? Object.keys(parts) : (only?.split(",") ?? Object.keys(shipped));
  return names.map((name) => {
    if (!(name in parts))
      throw new Error(`No part is named "${name}": choose from ${Object.keys(parts).join(", ")}.`);
    return parts[name]({ out: resolve(out), minify: !fast });
  });
}
