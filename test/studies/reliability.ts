import { join } from "node:path";
import { fitGev } from "../../src/core/blocks/fit";
import { gevLogLikelihood } from "../../src/core/distributions/gev";
import { gpdLogLikelihood } from "../../src/core/distributions/gpd";
import { attempt } from "../../src/core/errors";
import { fitGpd } from "../../src/core/pot/maximum-likelihood";
import { bestGev, bestGpd } from "../support/brute-force";
import { printTable } from "../support/markdown";
import { installedPeers, outputOf } from "../support/peers";
import { gev, gpd, sample } from "../support/samples";

// The design of Belzile, Dutang, Northrop and Opitz, at four units. Arguments: the samples for each shape and
// size (1,000), and how many of them the peers fit too (50, as they are slow).

const RUNS = Number(process.argv[2] ?? 1000);
const PEER_RUNS = Number(process.argv[3] ?? 50);
const UNITS = [1, 1e-6, 1e3, 1e9];
const families = {
  gpd: { law: gpd, fit: fitGpd, logLikelihood: gpdLogLikelihood, search: bestGpd },
  gev: { law: gev, fit: fitGev, logLikelihood: gevLogLikelihood, search: bestGev },
};

const { r, python } = installedPeers(["evd", "fExtremes"]);
const peers = [
  { command: r, script: "fit-peers.R", names: ["evd", "fExtremes"] },
  { command: python, script: "fit_scipy.py", names: ["SciPy"] },
].filter(({ command }) => command);
const names = ["EVT", ...peers.flatMap((peer) => peer.names)];

/** For each sample, the fit of each peer. */
function peerFits(family, samples) {
  const input = samples.map((values) => `${family} ${values.join(" ")}\n`).join("");
  const outputs = peers.map(({ command, script }) =>
    outputOf(command, [join(__dirname, "support", script)], input).split("\n"),
  );
  return samples.map((_, i) => {
    const numbers = outputs.flatMap((lines) => lines[i].trim().split(" ").map(Number));
    return names.slice(1).map((_, peer) => ({
      shape: numbers[3 * peer],
      scale: numbers[3 * peer + 1],
      location: numbers[3 * peer + 2],
    }));
  });
}

function record(tally, { isOutside, value }, best) {
  tally.fits++;
  if (isOutside) tally.outside++;
  else if (!Number.isFinite(value)) tally.failed++;
  else {
    tally.short += Number(best - value > 1e-6);
    tally.far += Number(best - value > 0.1);
    tally.worst = Math.max(tally.worst, best - value);
  }
}

function study(family) {
  const { law, fit, logLikelihood, search } = families[family];
  const tallies = UNITS.map(() =>
    names.map(() => ({ fits: 0, failed: 0, outside: 0, short: 0, far: 0, worst: 0 })),
  );
  const samples = [20, 50, 100, 1000].flatMap((count) =>
    [-0.5, 0, 0.5].flatMap((shape, place) =>
      Array.from({ length: RUNS }, (_, run) => sample(count, 1e8 * place + 1e4 * count + run, law(shape))),
    ),
  );
  const scaled = (values, unit) => values.map((value) => value * unit);
  const isShared = (_, i) => i % RUNS < PEER_RUNS;
  const byPeers = peerFits(
    family,
    samples.filter(isShared).flatMap((values) => UNITS.map((unit) => scaled(values, unit))),
  );
  samples.forEach((values, place) => {
    const results = UNITS.map((unit) => {
      const inUnit = scaled(values, unit);
      return [attempt(() => fit(inUnit)), ...(isShared(values, place) ? byPeers.shift() : [])].map(
        (found) => ({
          isOutside: found.shape < -1 || found.shape > 5,
          value: logLikelihood(found, inUnit) + values.length * Math.log(unit),
        }),
      );
    });
    const admitted = results.flat().filter(({ isOutside, value }) => !isOutside && Number.isFinite(value));
    const best = Math.max(search(values), ...admitted.map(({ value }) => value));
    results.forEach((fits, i) => fits.forEach((result, who) => record(tallies[i][who], result, best)));
  });
  return names.flatMap((name, who) =>
    UNITS.map((unit, i) => {
      const { fits, failed, outside, short, far, worst } = tallies[i][who];
      const shares = [failed, outside, short, far].map((count) =>
        count === 0 ? 0 : ((100 * count) / fits).toFixed(1),
      );
      return [
        family.toUpperCase(),
        name,
        unit.toExponential().replace("e+", "e"),
        fits,
        ...shares,
        worst < 1e-3 ? worst.toExponential(0) : Number(worst.toPrecision(2)),
      ];
    }),
  );
}

printTable(
  [
    "Law",
    "Fitted by",
    "Unit",
    "Fits",
    "Failed, %",
    "Shape out of bounds, %",
    "Over 1e-6 short, %",
    "Over 0.1 short, %",
    "Worst shortfall",
  ],
  Object.keys(families).flatMap(study),
);
