import { normalDensity, normalUpperQuantile } from "../../src/core/distributions/normal";
import { studentLogPeak, studentUpperQuantile } from "../../src/core/distributions/student";
import { Refusal } from "../../src/core/errors";
import { gevIntervals } from "../../src/core/intervals/gev";
import { potIntervals } from "../../src/core/intervals/pot";
import { largestSorted } from "../../src/core/numerics/select";
import { mean } from "../../src/core/numerics/summaries";
import { fitPot } from "../../src/core/pot/model";
import { printTable } from "../support/markdown";
import { garchSample, gev, gpd, normal, sample, student } from "../support/samples";

// How often each 95% interval holds the truth. Arguments: series for each row (1,000), bootstrap samples (1,000).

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

/** Its long-run VaR and ES have no closed form: they are read off 20 million days. */
function garchLaw(alpha, beta) {
  const draw = (count, seed) => garchSample(count, seed, { alpha, beta });
  const truth = (p) => {
    const tail = largestSorted(draw(2e7, -1), 2e7 * p);
    return [tail.at(-1), mean(tail)];
  };
  return { name: `GARCH(${alpha}, ${beta})`, draw, truth };
}

/** An unbounded limit holds everything on its side. Any other missing limit is a miss. */
function covers(interval, truth) {
  if (interval instanceof Refusal) return false;
  const limit = (value, infinite) =>
    value instanceof Refusal ? (/unbounded/.test(value.message) ? infinite : NaN) : value;
  return limit(interval.lower, -Infinity) <= truth && truth <= limit(interval.upper, Infinity);
}

const percent = (count) => ((100 * count) / RUNS).toFixed(1);

function potRows(law, observations, exceedances, ps) {
  const rule = exceedances ? { kind: "count", count: exceedances } : { kind: "auto" };
  const figures = ps.flatMap((p) => ["var", "es"].map((name) => ({ name, p })));
  const truths = ps.flatMap(law.truth);
  const hits = figures.map(() => POT_KINDS.map(() => 0));
  let model;
  for (let seed = 1; seed <= RUNS; seed++) {
    model = fitPot(law.draw(observations, seed), rule);
    POT_KINDS.forEach((kind, place) =>
      potIntervals(model, rule, figures, kind, { level: 0.95, samples: SAMPLES, seed: -seed }).forEach(
        (interval, i) => (hits[i][place] += Number(covers(interval, truths[i]))),
      ),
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
      gevIntervals(maxima, figures, kind, { level: 0.95, samples: SAMPLES, seed: -seed }).forEach(
        (interval, i) => (hits[place][i] += Number(covers(interval, truthAt(1 - 1 / figures[i].periods)))),
      ),
    );
  }
  return [name, count, ...hits.map((pair) => pair.map(percent).join(" / "))];
}

const exactGev = (shape, count) =>
  gevRow(`GEV(${shape})`, gev(shape), count, (probability) => gev(shape)({ uniform: () => probability }));
const yearlyMaximum = (probability) => studentUpperQuantile(1 - probability ** (1 / 250), 4);

console.log(`Percent covered, VaR / ES: ${RUNS} series for each row, ${SAMPLES} bootstrap samples.\n`);
printTable(
  ["Law", "n", "Exceedances", "p", ...POT_KINDS],
  [
    [studentLaw(4), 11_270, 158, [0.01, 0.001]],
    [studentLaw(4), 11_270, undefined, [0.01, 0.001]],
    [studentLaw(4), 1000, undefined, [0.2, 0.1, 0.01, 0.001]],
    [studentLaw(4), 250, undefined, [0.01]],
    [normalLaw, 2500, undefined, [0.01, 0.001]],
    [paretoLaw, 2500, undefined, [0.01, 0.001]],
    [garchLaw(0.08, 0.9), 2500, undefined, [0.01]],
    [garchLaw(0.08, 0.9), 11_270, undefined, [0.01]],
  ].flatMap((design) => potRows(...design)),
);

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
