import { execSync } from "node:child_process";
import { join } from "node:path";

export const root = join(__dirname, "../..");

/** `npm run` tells its children where the checkout is, and a user's shell would not. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(config_local_prefix|command|package_|lifecycle_)|INIT_CWD)/.test(name),
  ),
);

/** The command's output. Throws when it exits non-zero. */
export const run = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
