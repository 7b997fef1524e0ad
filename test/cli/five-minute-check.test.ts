import { readFileSync } from "node:fs";
import { join } from "node:path";
import { studentQuantiles } from "../package/student-quantiles";
import { column, evt, expectNear, expectRefusal } from "../support/evt";

// The page's expected values come from test/reference/deploy-check.R.
const page = readFileSync(join(__dirname, "../../docs/deploy.md"), "utf8");
const rows = [...page.matchAll(/^\| `=EVT\.([A-Z.]+)\((.*)\)` +\| (.*?) +\|/gm)].map((row) => row.slice(1));

function argumentOf(text) {
  if (text.startsWith("A1:A"))
    return column(Array.from({ length: Number(text.slice(4)) }, (_, i) => studentQuantiles[i] ?? null));
  if (text.startsWith("{")) return [text.slice(1, -1).split(",").map(Number)];
  return text === "" ? null : JSON.parse(text);
}

test.each(rows)("EVT.%s(%s) gives %s, as docs/deploy.md says", (name, args, expected) => {
  const result = evt(name, ...args.split(", ").map(argumentOf));
  if (expected === "#VALUE!") expectRefusal(result, /^Threshold 500 leaves 0 exceedances/, expected);
  else expectNear(result, [expected.split(", ").map(Number)]);
});
