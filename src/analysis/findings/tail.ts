import { amount } from "../../core/amounts";
import { extremalIndex, LEAST_INDEPENDENT_INDEX } from "../../core/diagnostics/clusters";
import { isSortedBySize } from "../../core/diagnostics/dependence";
import { isPoorFit } from "../../core/diagnostics/goodness-of-fit";
import { brief, grouped } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { intervalKinds, type IntervalName } from "../../core/intervals/kinds";
import { fitGpd } from "../../core/pot/maximum-likelihood";
import type { PotModel } from "../../core/pot/model";
import type { Tail } from "../../core/threshold/tail";
import { hasNegative } from "../../table/series/signs";
import { predictiveAdvice } from "./predictive";
import { tieFindings } from "./ties";

/** Under about this many values even the default threshold takes a quarter of them, and "exceedances" says enough. */
const FEWEST_FOR_BODY = 100;

/** Claims may all lie in the tail, so among them a low threshold is a fault only if the fit is poor. */
function bodyFindings({ tail, rate }: PotModel, isPoor: boolean): Finding[] {
  const isBody = hasNegative(tail.losses) ? rate > 0.26 : rate > 0.5 && isPoor;
  if (!isBody || tail.losses.length < FEWEST_FOR_BODY) return [];
  const message = `The threshold ${amount(tail.threshold)} takes in ${Math.round(100 * rate)}% of the data: their body, not only their tail. Check that it is in the data's unit, or use "auto".`;
  return [{ topic: "threshold", message }];
}

/** Those that bear on a fit, and so on every figure that comes from it. */
export function fitFindings(model: PotModel): Finding[] {
  const { tail, gpd, method } = model;
  // A censored fit has a test of its own, and its findings name the cap.
  if (model.cap) return [...model.findings(), ...bodyFindings(model, false)];
  const ties = tieFindings(tail);
  // Ties fail the test by themselves, and their finding names the cause.
  const isPoor = ties.length === 0 && isPoorFit(tail, method === "mle" ? gpd : fitGpd(tail.excesses));
  const poor =
    'Poor fit: the Anderson-Darling test rejects a GPD for these losses at 5%. Raise the threshold, or try the rule "eqd".';
  const message = model.objection() ?? (isPoor && poor);
  return [...ties, ...bodyFindings(model, isPoor), ...model.findings(), ...findingsFrom({ fit: message })];
}

/** Whether `p` lies where the model, and the data under it, have something to say. */
function reachFindings(model: PotModel, p: number, beyondData?: string): Finding[] {
  const { losses, excesses } = model.tail;
  if (model.isInside(p)) {
    const message = `Only ${grouped(excesses.length)} of ${grouped(losses.length)} losses pass the threshold, so this VaR lies below it and is the data's own quantile. Lower the threshold to use the model.`;
    return [{ topic: "inside", message }];
  }
  const beyond =
    losses.length * p < 1 &&
    (beyondData ??
      `Extrapolation: you ask for 1 loss in ${grouped(Math.round(1 / p))}, and there are ${grouped(losses.length)} observations. Quote the interval, not the estimate alone, or give more data.`);
  const advice = predictiveAdvice(model, p, "mle");
  const route = advice && beyondData && `For that VaR, use EVT.VAR with p = ${brief(p)}.`;
  return findingsFrom({ extrapolation: [beyond, advice, route].filter(Boolean).join(" ") });
}

/** Clusters leave an estimate sound, and spoil what assumes independent losses. `harm` says what, and the fix. */
export function clusterFindings(
  tail: Tail,
  harm = 'likelihood intervals are too narrow. The interval "robust" allows for that, so those of EVT.RISK are not affected.',
): Finding[] {
  if (isSortedBySize(tail.losses)) return [];
  const index = extremalIndex(tail);
  if (index >= LEAST_INDEPENDENT_INDEX) return [];
  const message = `Large losses come in clusters, ${Number((1 / index).toPrecision(2))} at a time on average, so ${harm}`;
  return [{ topic: "clusters", message }];
}

/** What bears on the figures at `p`, when they are shown with these kinds of interval. */
export function figureFindings(
  model: PotModel,
  p: number | undefined,
  kinds: IntervalName[],
  beyondData?: string,
): Finding[] {
  const allowClusters = kinds.every((kind) => intervalKinds[kind].allowsClusters);
  return [
    ...(p === undefined ? [] : reachFindings(model, p, beyondData)),
    ...(allowClusters ? [] : clusterFindings(model.tail)),
  ];
}
