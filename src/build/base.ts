import { join, resolve } from "node:path";
import { transform } from "@swc/core";
import TerserPlugin from "terser-webpack-plugin";
import { type Configuration, sources, type WebpackPluginFunction } from "webpack";

export const root = resolve(__dirname, "../..");

/** What one part of the build adds to the settings that all share, or sets otherwise. */
export interface Part extends Configuration {
  /** The files that are not bundles, by their path in the output folder. */
  files?: () => Record<string, string | Buffer>;
}

/**
 * The oldest WebKit, which Excel for Mac takes from the system. It has every built-in of ES2022, so nothing is
 * polyfilled, but neither class static blocks nor regex lookbehind.
 */
export const OLDEST_SAFARI = "15.4";

type Minify = typeof TerserPlugin.terserMinify;

/** Lowers the syntax of a finished script, and so of every dependency in it, and then minifies it. */
const lowerAndMinify = async (...[input, ...settings]: Parameters<Minify>): ReturnType<Minify> => {
  const [[name, source]] = Object.entries(input);
  const env = { targets: { safari: OLDEST_SAFARI }, bugfixes: true };
  const { code } = await transform(source, { env, isModule: false, swcrc: false });
  // Any helper that swc adds stays out of the page's globals.
  return TerserPlugin.terserMinify({ [name]: `(() => {${code}\n})();` }, ...settings);
};

/** Terser would move a function with one caller into that caller, where each call makes it anew and runs it slowly. */
const terserOptions = { compress: { reduce_funcs: false } };

function emitFiles(files: Record<string, string | Buffer>): WebpackPluginFunction {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap("emitFiles", (compilation) => {
      for (const [path, content] of Object.entries(files))
        compilation.emitAsset(path, new sources.RawSource(content));
    });
}

/** `out` is the absolute path of the folder to write. Each part has a cache of its own, so an edit to one rebuilds no other. */
export function configurationOf(
  name: string,
  { files, ...part }: Part,
  out: string,
  fast = false,
): Configuration {
  const minimize = part.optimization?.minimize ?? !fast;
  const swc = {
    jsc: {
      parser: { syntax: "typescript" },
      target: "es2021",
      transform: { react: { runtime: "automatic" } },
      // A class field becomes a plain assignment. The helper that swc would call for it slows every small fit.
      assumptions: { setPublicClassFields: true },
    },
  };
  return {
    name,
    mode: "production",
    context: root,
    target: ["web", "es2021"],
    plugins: files && [emitFiles(files())],
    ...part,
    output: { path: out, uniqueName: `evt-${name}`, ...part.output },
    resolve: {
      extensions: [".ts", ".tsx", ".js", ".json"],
      // The package's entry is one CommonJS file. From its modules, only what is used is bundled.
      alias: { "ml-matrix$": join(root, "node_modules/ml-matrix/src/index.js") },
      ...part.resolve,
    },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "swc-loader", options: swc },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
        ...(part.module?.rules ?? []),
      ],
    },
    // Terser is named because webpack's default minifier has broken a bundle without a word.
    optimization: {
      minimize,
      minimizer: [new TerserPlugin({ parallel: false, minify: lowerAndMinify, terserOptions })],
      ...part.optimization,
    },
    cache: {
      type: "filesystem",
      name: minimize ? name : `${name}-fast`,
      cacheDirectory: join(root, ".cache/webpack"),
      buildDependencies: { config: [__filename] },
    },
    performance: false,
    stats: { preset: "errors-warnings", timings: true, version: false },
  };
}
