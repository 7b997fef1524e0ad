import { covarianceOf } from "../distributions/information";
import { criticalValue } from "../distributions/normal";
import { attempt, orThrow, type Refusal } from "../errors";
import type { PotModel } from "../pot/model";
import { type Progress, stepOf } from "../progress";
import type { ThresholdRule } from "../threshold/rules";
import { tailSelector } from "../threshold/selector";
import type { Tail } from "../threshold/tail";
import { goodnessOfFit } from "./goodness-of-fit";

/** The maximum-likelihood fit at one threshold. Limits are Wald's, from the observed information. */
export interface ScanRow {
  threshold: number | Refusal;
  exceedances: number | Refusal;
  shape: number | Refusal;
  shapeLower: number | Refusal;
  shapeUpper: number | Refusal;
  /** scale − shape × threshold, which is constant over the thresholds where a GPD holds. */
  modifiedScale: number | Refusal;
  modifiedScaleLower: number | Refusal;
  modifiedScaleUpper: number | Refusal;
  valueAtRisk: number | Refusal;
  shortfall: number | Refusal;
  /** Anderson-Darling's, when `samples` is positive. */
  pValue?: number | Refusal;
}

interface ScanOptions {
  fit(tail: Tail): PotModel;
  p: number;
  confidence?: number;
  /** Bootstrap samples for each p-value. With none, the default, there are no p-values. */
  samples?: number;
  seed?: number;
}

/** A row for each rule. A failure spoils only the figures that depend on it. */
export function scan(
  losses: Float64Array,
  rules: readonly (ThresholdRule | Refusal)[],
  options: ScanOptions,
  progress?: Progress,
): ScanRow[] {
  const tails = tailSelector(losses, rules);
  return rules.map((rule, i) => {
    const tail = attempt(() => tails(orThrow(rule)));
    const row = scanRow(tail, options, stepOf(progress, i, rules.length));
    progress?.((i + 1) / rules.length);
    return row;
  });
}

function scanRow(
  tail: Tail | Refusal,
  { fit, p, confidence = 0.95, samples = 0, seed }: ScanOptions,
  progress?: Progress,
): ScanRow {
  const from = <Source, Value>(source: Source | Refusal, read: (source: Source) => Value): Value | Refusal =>
    attempt(() => read(orThrow(source)));
  const model = from(tail, fit);
  const errors = from(model, standardErrors);
  const score = criticalValue(confidence);
  const shape = from(model, ({ gpd }) => gpd.shape);
  const modifiedScale = from(model, ({ gpd, tail }) => gpd.scale - gpd.shape * tail.threshold);
  const row: ScanRow = {
    threshold: from(tail, ({ threshold }) => threshold),
    exceedances: from(tail, ({ excesses }) => excesses.length),
    shape,
    shapeLower: from(errors, (error) => orThrow(shape) - score * error.shape),
    shapeUpper: from(errors, (error) => orThrow(shape) + score * error.shape),
    modifiedScale,
    modifiedScaleLower: from(errors, (error) => orThrow(modifiedScale) - score * error.modifiedScale),
    modifiedScaleUpper: from(errors, (error) => orThrow(modifiedScale) + score * error.modifiedScale),
    valueAtRisk: from(model, (fitted) => fitted.quantile(p)),
    shortfall: from(model, (fitted) => fitted.shortfall(p)),
  };
  if (samples > 0)
    row.pValue = from(tail, (found) => goodnessOfFit(found, samples, seed, progress).andersonDarling.pValue);
  return row;
}

function standardErrors({ gpd, tail }: PotModel): { shape: number; modifiedScale: number } {
  const [[shapes, mixed], [, logScales]] = covarianceOf(gpd, tail.excesses);
  const ratio = tail.threshold / gpd.scale;
  return {
    shape: Math.sqrt(shapes),
    modifiedScale: gpd.scale * Math.sqrt(logScales - 2 * ratio * mixed + ratio * ratio * shapes),
  };
}
