// npm runs `prepare` after a plain install in a checkout, and it is the only script that it runs when it installs
// this package from git. Only the second needs the package built. No imports from node_modules: there may be none.
import { execSync } from "node:child_process";
import { realpathSync } from "node:fs";

const { npm_config_local_prefix: project = ".", npm_config_global, npm_command } = process.env;
const inCheckout = realpathSync(project) === realpathSync(".");

if (!inCheckout || npm_config_global === "true" || npm_command === "link") {
  execSync("npm run --silent prepack --global=false", { stdio: "inherit" });
}
