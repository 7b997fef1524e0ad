import { normalDensity, normalUpperQuantile } from "../../src/core/distributions/normal";
import { studentLogPeak, studentUpperQuantile } from "../../src/core/distributions/student";
import { attempt, Refusal } from "../../src/core/errors";
import { gevIntervals, potIntervals } from "../../src/core/intervals/intervals";
import { sortedQuantile } from "../../src/core/numerics/summaries";
import { fitPot } from "../../src/core/pot/model";
import { printTable } from "../support/markdown";
import { marketSeries } from "../support/market-data";
import { clusteredLaws, garchLaw, longRunRisk, studentShock, volatilityLaw } from "../support/market-laws";
import { gev, gpd, normal, sample, student } from "../support/samples";

// How often each 95% interval holds the truth. Arguments: series for each row (1,000), bootstrap samples (1,000),
// and the tables to print (all): markets, halves, independent or maxima.

const [RUNS, SAMPLES] = [2, 3].map((place) => Number(process.argv[place] ?? 1000));
const POT_KINDS = ["full", "profile", "bca", "wald", "block"];
const GEV_KINDS = ["profile", "bca", "wald"];

const independent = (law) => (count, seed) => sample(count, seed, law);

function studentLaw(degrees) {
  const truth = (p) => {
    const t = studentUpperQuantile(p, degrees);
    const density = Math.exp(studentLogPeak(degrees)) * (1 + (t * t) / degrees) ** (-(degrees + 1) / 2);
    return [t, (density * (degrees + t * t)) / (p * (degrees - 1))];
  };
  return { name: `t(${degrees})`, draw: independent(student(degrees)), truth };
}

const normalLaw = {
  name: "normal",
  draw: independent(normal),
  truth: (p) => [normalUpperQuantile(p), normalDensity(normalUpperQuantile(p)) / p],
};

const paretoLaw = {
  name: "GPD(0.4)",
  draw: independent(gpd(0.4)),
  truth: (p) => [(p ** -0.4 - 1) / 0.4, (p ** -0.4 / 0.6 - 1) / 0.4],
};

/** An unbounded limit holds everything on its side. Any other missing limit, or a refused fit, is a miss. */
function limitsOf(interval) {
  if (interval instanceof Refusal) return [NaN, NaN];
  const limit = (value, infinite) =>
    value instanceof Refusal ? (/unbounded/.test(value.message) ? infinite : NaN) : value;
  return [limit(interval.lower, -Infinity), limit(interval.upper, Infinity)];
}

function covers(interval, truth) {
  const [lower, upper] = limitsOf(interval);
  return lower <= truth && truth <= upper;
}

const percent = (count, runs = RUNS) => ((100 * count) / runs).toFixed(1);

/** VaR's and ES's intervals at p = 0.01 with the default threshold, for each of `runs` series. */
function usualIntervals(draw, days, kind, runs) {
  const figures = ["var", "es"].map((name) => ({ name, p: 0.01 }));
  return Array.from({ length: runs }, (_, run) => {
    const settings = { level: 0.95, samples: SAMPLES, seed: -run };
    const model = attempt(() => fitPot(draw(days, run + 1), { kind: "auto" }));
    return model instanceof Refusal
      ? [model, model]
      : potIntervals(model, { ...settings, rule: { kind: "auto" }, figures, interval: kind });
  });
}

/** The block bootstrap is slow, so it gets a tenth of the series. */
function marketRows(law) {
  const truths = longRunRisk(law, 0.01);
  return [1000, 2500, 11_270].map((days, place) => [
    place === 0 ? law.name : "",
    days.toLocaleString("en-US"),
    ...["full", "block", "robust"].flatMap((kind) => {
      const runs = usualIntervals(law.losses, days, kind, kind === "block" ? Math.ceil(RUNS / 10) : RUNS);
      const refused = runs.filter(([interval]) => interval instanceof Refusal).length;
      if (refused > 0 && kind === "full") console.log(`${law.name}, ${days} days: ${refused} refused.\n`);
      const covered = (truth, i) =>
        percent(runs.filter((pair) => covers(pair[i], truth)).length, runs.length);
      const width = (truth, i) => {
        const widths = Float64Array.from(runs, (pair) =>
          limitsOf(pair[i]).reduce((lower, upper) => upper - lower),
        );
        return ((100 * sortedQuantile(widths.sort(), 0.5)) / truth).toFixed(0);
      };
      return [covered, width].map((measure) => truths.map(measure).join(" / "));
    }),
  ]);
}

function sameAsFull(law, days) {
  const robust = usualIntervals(law.draw, days, "robust", RUNS);
  return percent(robust.filter((pair) => pair.every((interval) => !interval.note)).length);
}

function potRows(law, observations, exceedances, ps) {
  const rule = exceedances ? { kind: "count", count: exceedances } : { kind: "auto" };
  const figures = ps.flatMap((p) => ["var", "es"].map((name) => ({ name, p })));
  const truths = ps.flatMap(law.truth);
  const hits = figures.map(() => POT_KINDS.map(() => 0));
  let model;
  for (let seed = 1; seed <= RUNS; seed++) {
    model = fitPot(law.draw(observations, seed), rule);
    POT_KINDS.forEach((kind, place) =>
      potIntervals(model, {
        rule,
        figures,
        interval: kind,
        level: 0.95,
        samples: SAMPLES,
        seed: -seed,
      }).forEach((interval, i) => (hits[i][place] += Number(covers(interval, truths[i])))),
    );
  }
  const inReach = (p, kind) => !model.isInside(p) || kind === "full" || kind === "block";
  return ps.map((p, i) => [
    law.name,
    observations.toLocaleString("en-US"),
    model.tail.excesses.length,
    p,
    ...POT_KINDS.map((kind, place) =>
      inReach(p, kind) ? `${percent(hits[2 * i][place])} / ${percent(hits[2 * i + 1][place])}` : "none",
    ),
  ]);
}

function gevRow(name, law, count, truthAt) {
  const figures = [10, 100].map((periods) => ({ name: "level", periods }));
  const hits = GEV_KINDS.map(() => [0, 0]);
  for (let seed = 1; seed <= RUNS; seed++) {
    const maxima = sample(count, seed, law);
    GEV_KINDS.forEach((kind, place) =>
      gevIntervals(maxima, { figures, interval: kind, level: 0.95, samples: SAMPLES, seed: -seed }).forEach(
        (interval, i) => (hits[place][i] += Number(covers(interval, truthAt(1 - 1 / figures[i].periods)))),
      ),
    );
  }
  return [name, count, ...hits.map((pair) => pair.map((count) => percent(count)).join(" / "))];
}

const exactGev = (shape, count) =>
  gevRow(`GEV(${shape})`, gev(shape), count, (probability) => gev(shape)({ uniform: () => probability }));
const yearlyMaximum = (probability) => studentUpperQuantile(1 - probability ** (1 / 250), 4);

const harderLaws = [
  garchLaw("GARCH(0.12, 0.87)", { alpha: 0.12, beta: 0.87 }),
  volatilityLaw(
    "Long-memory volatility, t(8)",
    [
      [0.9, 0.5],
      [0.997, 0.6],
    ],
    studentShock(8),
  ),
];

const tables = {
  markets() {
    console.log("Percent covered, and median width in percent of the truth: VaR / ES at p = 0.01.\n");
    printTable(
      ["Law", "Days", "full", "Width", "block", "Width", "robust", "Width"],
      [...Object.values(clusteredLaws), ...harderLaws].flatMap(marketRows),
    );
    console.log('Percent of independent series on which "robust" is "full".\n');
    printTable(
      ["Law", "250", "1,000", "2,500", "11,270"],
      [normalLaw, studentLaw(4), paretoLaw].map((law) => [
        law.name,
        ...[250, 1000, 2500, 11_270].map((days) => sameAsFull(law, days)),
      ]),
    );
  },
  halves() {
    console.log("Real series whose two halves have intervals that do not overlap, at p = 0.01.\n");
    const series = Object.entries(marketSeries());
    const apart = (kind, place) =>
      series.flatMap(([name, { returns }]) => {
        const half = (days, seed) => returns.slice((seed - 1) * days, seed * days).map((value) => -value);
        const halves = usualIntervals(half, returns.length >> 1, kind, 2);
        const [first, second] = halves.map((pair) => limitsOf(pair[place]));
        return first[1] < second[0] || second[1] < first[0] ? name : [];
      });
    printTable(
      ["Interval", "VaR", "ES"],
      ["full", "robust"].map((kind) => [
        kind,
        ...[0, 1].map((place) => apart(kind, place).join(", ") || "none"),
      ]),
    );
  },
  independent() {
    console.log("Percent covered, VaR / ES.\n");
    printTable(
      ["Law", "n", "Exceedances", "p", ...POT_KINDS],
      [
        [studentLaw(4), 11_270, 158, [0.01, 0.001]],
        [studentLaw(4), 11_270, undefined, [0.01, 0.001]],
        [studentLaw(4), 1000, undefined, [0.2, 0.1, 0.01, 0.001]],
        [studentLaw(4), 250, undefined, [0.01]],
        [normalLaw, 2500, undefined, [0.01, 0.001]],
        [paretoLaw, 2500, undefined, [0.01, 0.001]],
      ].flatMap((design) => potRows(...design)),
    );
  },
  maxima() {
    console.log("Percent covered, return level of 10 / 100 blocks.\n");
    printTable(
      ["Maxima", "Blocks", ...GEV_KINDS],
      [
        exactGev(-0.2, 45),
        exactGev(0.5, 20),
        exactGev(0.5, 45),
        exactGev(0, 100),
        gevRow("of 250 t(4)", (random) => yearlyMaximum(random.uniform()), 45, yearlyMaximum),
      ],
    );
  },
};

console.log(`${RUNS} series for each row, ${SAMPLES} bootstrap samples.\n`);
for (const name of process.argv.length > 4 ? process.argv.slice(4) : Object.keys(tables)) tables[name]();
