// Installs the committed tree outside the checkout, from `npm pack` and from a git URL, and uses each as a user would.
// `npm run test:package -- pack` or `-- git` tries one.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checks } from "./checks";
import { root, run } from "./shell";

const scratch = mkdtempSync(join(tmpdir(), "evt-package-"));

const sources = {
  pack() {
    const clone = join(scratch, "clone");
    run(`git clone --quiet "${root}" "${clone}"`, scratch);
    symlinkSync(join(root, "node_modules"), join(clone, "node_modules"), "junction");
    const [{ filename }] = JSON.parse(run("npm pack --json", clone));
    return join(clone, filename);
  },
  git: () => `git+${pathToFileURL(root)}#${run("git rev-parse HEAD", root).trim()}`,
};

async function main(names) {
  for (const name of names) {
    if (!Object.hasOwn(sources, name)) throw new Error(`Choose "pack" or "git", not "${name}".`);
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true }');
    run(`npm install --no-audit --no-fund --prefer-offline "${sources[name]()}"`, project);
    for (const [title, check] of Object.entries(checks)) {
      await check(project);
      console.log(`ok  ${name}: ${title}`);
    }
  }
}

main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sources))
  .then(() => rmSync(scratch, { recursive: true }))
  .catch((error) => {
    console.error(error, `\nThe installs are kept in ${scratch}`);
    process.exitCode = 1;
  });
