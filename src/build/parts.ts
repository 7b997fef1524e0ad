import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { BannerPlugin, type Configuration, sources, type WebpackPluginFunction } from "webpack";
import { version } from "../../package.json";
import { declarations, families } from "../functions";
import { atAddress, DEVELOPMENT_URL } from "../server/address";
import { baseConfig, type BuildSettings, root } from "./base";
import { metadataOf } from "./metadata";
import { referenceMarkdown } from "./reference/markdown";
import { referencePage } from "./reference/page";

const read = (path: string): Buffer => readFileSync(join(root, path));

/** Adds files that are not bundles, by their path in the output folder. */
function emitFiles(files: Record<string, string | Buffer>): WebpackPluginFunction {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap("emitFiles", (compilation) => {
      for (const [path, content] of Object.entries(files))
        compilation.emitAsset(path, new sources.RawSource(content));
    });
}

/** The worksheet functions and their worker: two whole scripts, as Excel may run them with no page. */
function functions(settings: BuildSettings): Configuration {
  const base = baseConfig("functions", settings);
  return {
    ...base,
    entry: { functions: "./src/functions/register.ts", "functions.worker": "./src/functions/worker.ts" },
    output: { ...base.output, publicPath: "", chunkLoading: false, asyncChunks: false },
    // The numerical libraries have hundreds of tiny modules, so short ids for them make the script smaller.
    optimization: { ...base.optimization, moduleIds: "size" },
    plugins: [emitFiles({ "functions.json": JSON.stringify(metadataOf(declarations), null, 2) })],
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
  const files = {
    "taskpane.html": read("src/taskpane/taskpane.html"),
    "manifest.xml": atAddress("manifest.xml", read("manifest.xml"), DEVELOPMENT_URL),
    ...Object.fromEntries(icons.map((path) => [path, read(path)])),
  };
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
  const files = {
    "sp500-2000.csv": read("node_modules/vega-datasets/data/sp500-2000.csv"),
    ...Object.fromEntries(pages.map((name) => [name, read(`src/playground/${name}`)])),
  };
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
  const files = { "reference.html": referencePage(referenceMarkdown(families), version) };
  return { ...baseConfig("reference", settings), entry: {}, plugins: [emitFiles(files)] };
}

/** Dependencies are bundled, so an install fetches nothing else. Not minified, so that a validator can read it. */
function nodeConfig(name: string, { out }: BuildSettings): Configuration {
  const base = baseConfig(name, { out, minify: false });
  return {
    ...base,
    target: "node20",
    // linkedom draws on a canvas only if that optional package is there.
    resolve: { ...base.resolve, alias: { canvas: false } },
    optimization: { ...base.optimization, splitChunks: false },
  };
}

/** The package's index.js. Building it removes the add-in and the types of an earlier package. */
function library(settings: BuildSettings): Configuration {
  const base = nodeConfig("library", settings);
  return {
    ...base,
    // Node finds static exports by name from `import` too, so one file serves both and `instanceof` holds across them.
    entry: { index: { import: "./src/index.ts", library: { type: "commonjs-static" } } },
    output: { ...base.output, clean: { keep: (path) => !/^(addin|types)(\/|$)/.test(path) } },
  };
}

/** The package's cli.js, and the script that writes its HTML page. */
function command(settings: BuildSettings): Configuration {
  const shebang = new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true });
  return { ...nodeConfig("command", settings), entry: { cli: "./src/cli/main.ts" }, plugins: [shebang] };
}

const addin = { functions, pane, page, reference };
const site = { ...addin, playground };
const parts: Record<string, (settings: BuildSettings) => Configuration> = { ...site, library, command };

export interface BuildFlags {
  /** Names of parts, with commas between. The default is the add-in, and "all" adds the playground to it. */
  only?: string;
  out?: string;
  fast?: boolean;
}

export function configurations({ only, out = join(root, "dist"), fast }: BuildFlags = {}): Configuration[] {
  const names = only === "all" ? Object.keys(site) : (only?.split(",") ?? Object.keys(addin));
  return names.map((name) => {
    if (!(name in parts))
      throw new Error(`No part is named "${name}": choose from ${Object.keys(parts).join(", ")}.`);
    return parts[name]({ out: resolve(out), minify: !fast });
  });
}
