import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { families } from "../functions";
import { referenceMarkdown } from "./reference/markdown";

writeFileSync(join(__dirname, "../../docs/functions.md"), referenceMarkdown(families));
