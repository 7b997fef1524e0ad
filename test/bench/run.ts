import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { build } from "../../src/build/run";
import { printTable } from "../support/markdown";
import { installedPeers, outputOf } from "../support/peers";
import { BUILD_FOLDER } from "./support/addin";
import { jobs, returns } from "./support/jobs";

// npm run bench: every job, the peers and the pane. With an argument: "pane", or the jobs whose title matches it.

const RATIO_AIMS = { var: 5, gev: 20, profile: 20, bca: 100, garch: 50 };
const asked = process.argv[2];
const rounded = (value) => (value === undefined ? "" : Number(value.toPrecision(3)).toLocaleString("en-US"));

function peerTimes(command, script) {
  if (!command) return {};
  const lines = outputOf(command, [join(__dirname, "peers", script)], returns.join("\n"))
    .trim()
    .split("\n");
  return Object.fromEntries(lines.map((line) => line.split(" ")).map(([job, time]) => [job, Number(time)]));
}

function printAgainstPeers(results) {
  const { r, python } = installedPeers(["evd", "boot", "fGarch"]);
  if (!r) console.log("R with evd, boot and fGarch is not installed.\n");
  if (!python) console.log("SciPy is not installed.\n");
  const peers = [peerTimes(r, "time.R"), peerTimes(python, "time_scipy.py")];
  const rows = results.map(({ job, milliseconds }) => {
    const times = peers.map((peer) => peer[job.peer]);
    const fastest = Math.min(...times.filter(Boolean));
    const ratio = fastest < Infinity ? `${rounded(fastest / milliseconds)}×` : "";
    return [job.title, ...[milliseconds, ...times].map(rounded), ratio, `${RATIO_AIMS[job.peer]}×`];
  });
  printTable(["Job", "EVT, ms", "R, ms", "SciPy, ms", "Against the fastest", "Aim"], rows);
}

async function benchFunctions() {
  await build({ only: "functions", out: BUILD_FOLDER });
  const results = jobs.flatMap((job, place) => {
    if (asked && !new RegExp(asked, "i").test(job.title)) return [];
    const script = ["--expose-gc", join(__dirname, "support/measure.ts"), String(place)];
    return [{ job, ...JSON.parse(outputOf(process.execPath, [...process.execArgv, ...script])) }];
  });
  printTable(
    ["Job", "ms", "Aim, ms", "Bare pass, ms", "Times the bare pass", "MB", "Aim, MB"],
    results.map(({ job, milliseconds, floor, megabytes }) => [
      job.title,
      ...[milliseconds, job.aim, floor, floor && milliseconds / floor].map(rounded),
      megabytes.toFixed(1),
      job.megabytes ?? "",
    ]),
  );
  const compared = results.filter(({ job }) => job.peer);
  if (compared.length > 0) printAgainstPeers(compared);
}

async function bench() {
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}\n`);
  if (asked !== "pane") await benchFunctions();
  if (asked && asked !== "pane") return;
  const { status } = spawnSync(process.execPath, [...process.execArgv, join(__dirname, "pane.ts")], {
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;
}

bench();
