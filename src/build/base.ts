import { join, resolve } from "node:path";
import { transform } from "@swc/core";
import TerserPlugin from "terser-webpack-plugin";
import type { Configuration } from "webpack";

export const root = resolve(__dirname, "../..");

export interface BuildSettings {
  /** Absolute path of the folder to write. */
  out: string;
  minify: boolean;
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

/** What every bundle shares. Each name has a cache of its own, so an edit to one part rebuilds no other. */
export function baseConfig(name: string, { out, minify }: BuildSettings): Configuration {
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
    output: { path: out, uniqueName: `evt-${name}` },
    resolve: {
      extensions: [".ts", ".tsx", ".js", ".json"],
      // The package's entry is one CommonJS file. From its modules, only what is used is bundled.
      alias: { "ml-matrix$": join(root, "node_modules/ml-matrix/src/index.js") },
    },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "swc-loader", options: swc },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
      ],
    },
    // Terser is named because webpack's default minifier has broken a bundle without a word.
    optimization: {
      minimize: minify,
      minimizer: [new TerserPlugin({ parallel: false, minify: lowerAndMinify, terserOptions })],
    },
    cache: {
      type: "filesystem",
      name: minify ? name : `${name}-fast`,
      cacheDirectory: join(root, ".cache/webpack"),
      buildDependencies: { config: [__filename] },
    },
    performance: false,
    stats: { preset: "errors-warnings", timings: true, version: false },
  };
}
