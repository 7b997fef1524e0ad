import { Compilation, sources, type WebpackPluginInstance } from "webpack";

/** Adds files that are not bundles, by their path in the output folder. */
export function emitFiles(files: () => Record<string, string | Buffer>): WebpackPluginInstance {
  return {
    apply(compiler) {
      compiler.hooks.thisCompilation.tap("emitFiles", (compilation) => {
        // After the minifier, which would otherwise take any script among them for a bundle.
        const stage = Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
        compilation.hooks.processAssets.tap({ name: "emitFiles", stage }, () => {
          for (const [path, content] of Object.entries(files())) {
            compilation.emitAsset(path, new sources.RawSource(content));
          }
        });
      });
    },
  };
}
