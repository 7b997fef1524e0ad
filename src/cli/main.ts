import { homedir } from "node:os";
import { join } from "node:path";
import { failureText } from "./failure";
import { createProgram } from "./program";

createProgram({
  addin: join(__dirname, "addin"),
  home: join(homedir(), ".evt-for-excel"),
  print: console.log,
})
  .parseAsync()
  .catch((error: Error) => {
    console.error(`error: ${failureText(error)}`);
    process.exitCode = 1;
  });
