import { check } from "../../src";
import { Refusal } from "../../src/core/errors";
import { evt, evtCell } from "../support/evt";
import { printTable } from "../support/markdown";
import { studyRows } from "../support/market-data";
import { soundData } from "./support/sound-data";

// How often sound data raise a finding in EVT.CHECK, or are refused by EVT.VAR.

const MARKETS = ["brent", "eurusd", "gbpusd", "natgas", "usdjpy", "usdzar", "ust10y", "wti"];
const SERIES = Number(process.argv[3] ?? 200);
const numeric = (rows, column = 1) =>
  rows.map((row) => [row[0], row[column] === "" ? null : Number(row[column])]);
/** Clusters are a true finding on market returns, and a poor fit is a test at 5%: both are counted apart. */
const APART = ["clusters", "fit"];

function realSeries() {
  const named = ["sp500", "spy", "bmw", ...MARKETS.map((name) => `markets/${name}`)];
  const tables = [
    ...named.map((name) => [name, numeric(studyRows(name))]),
    ...[1, 2, 3, 4, 5, 6].map((column) => [`indices ${column}`, numeric(studyRows("indices"), column)]),
  ];
  const cases = tables.flatMap(([name, rows]) => ["left", "right"].map((tail) => [name, rows, tail]));
  const found = [...cases, ["danish-fire", numeric(studyRows("danish-fire")), "right"]].map(
    ([name, rows, tail]) => ({
      name: `${name}, ${tail}`,
      findings: check(rows, { tail }),
    }),
  );
  const count = (topic) =>
    found.filter(({ findings }) => findings.some((each) => each.topic === topic)).length;
  console.log(
    `${found.length} real tails: clusters in ${count("clusters")}, a poor fit in ${count("fit")}. Other findings:\n`,
  );
  for (const { name, findings } of found) {
    for (const { topic, message } of findings)
      if (!APART.includes(topic)) console.log(`- ${name}: ${topic}: ${message}`);
  }
}

/** What a user meets with one table: the topics of EVT.CHECK, and whether EVT.VAR gives a figure. */
function outcomeOf({ table, bare, tail, bareTail }) {
  const rows = evt("CHECK", table, null, null, tail);
  const topics = rows[0][0] instanceof Refusal ? ["refused"] : rows.map(([topic]) => topic);
  return {
    topics: topics.filter((topic) => topic !== "ok"),
    isRefused: evtCell("VAR", bare(), 0.01, null, bareTail) instanceof Refusal,
  };
}

function seededSeries() {
  const rows = Object.entries(soundData).flatMap(([name, make]) =>
    [250, 2500].map((count) => {
      const outcomes = Array.from({ length: SERIES }, (_, seed) => outcomeOf(make(count, seed + 1)));
      const share = (test) => `${((100 * outcomes.filter(test).length) / SERIES).toFixed(1)}%`;
      const shareOf = (topic) => share(({ topics }) => topics.includes(topic));
      const others = [...new Set(outcomes.flatMap(({ topics }) => topics))].filter(
        (topic) => !APART.includes(topic),
      );
      return [
        name,
        count,
        ...APART.map(shareOf),
        share(({ topics }) => topics.some((topic) => others.includes(topic))),
        others.map((topic) => `${topic} ${shareOf(topic)}`).join(", "),
        share(({ isRefused }) => isRefused),
      ];
    }),
  );
  printTable(["Data", "Values", ...APART, "Any other", "Other topics", "VAR refused"], rows);
}

realSeries();
console.log(`\n${SERIES} seeded series of each kind:\n`);
seededSeries();
