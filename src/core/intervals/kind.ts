import type { PotModel } from "../pot/model";
import type { ThresholdRule } from "../threshold/rules";
import type { FittedModel } from "./fitted-model";
import type { IntervalSettings, Limits, Shaped } from "./interval";
import type { PotFigure } from "./pot-figures";

/** What an interval is asked of a maximum-likelihood tail. */
export interface TailQuestion extends IntervalSettings {
  model: PotModel;
  /** The rule that gave the threshold, to apply anew to a resampled series. */
  rule: ThresholdRule;
  figures: PotFigure[];
}

interface KindTraits {
  /** For a legend or a table. */
  title: string;
  description: string;
  /** What a bootstrap draws again and refits for each of its samples. */
  resamples?: "tail" | "series";
  /** It has limits for a VaR or ES that lies inside the threshold. */
  reachesInside?: boolean;
  /** It holds when large losses come in clusters. */
  allowsClusters?: boolean;
}

/** A kind that serves any fit: the GEV, and the GPD with its parameters. */
export interface GeneralKind extends KindTraits {
  forFit<Law extends Shaped, Key>(
    fit: FittedModel<Law, Key>,
    settings: IntervalSettings,
  ): (figure: Key) => Limits;
}

/** One way to put limits on a figure. Each `for…` does the work that figures share, and returns the rest. */
export type IntervalKind =
  GeneralKind | (KindTraits & { forTail(question: TailQuestion): (figure: PotFigure) => Limits });
