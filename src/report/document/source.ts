import type { RiskOverview } from "../../analysis/overview";
import type { Evidence } from "../../analysis/verdict/verdict";
import type { Analysis } from "../../analysis/work";
import { Refusal } from "../../core/errors";
import type { Card, Panel, View } from "../cards/view";
import { readFields, type Stored } from "../setup/fields";
import type { Setup } from "../setup/setup";
import type { Headline } from "../tables/headline";
import type { Fact } from "./blocks";

/** What the user has chosen in the pane. */
export interface ReportChoices {
  setup: Setup;
  /** Sentences on data beside the range, which the figures leave out. */
  leftOut?: string[];
  /** The id of the view on show, which may add a section. */
  shownView: string;
  /** The options of a view, as they were saved. */
  optionsOf(view: View): Stored;
}

/** All that the sections of a report are written from. */
export interface ReportSource extends ReportChoices {
  /** Where the data lie, a range or a part of a file, and what only that kind of place has. */
  origin: Fact[];
  /** The figures, with the intervals that the user chose. */
  overview: RiskOverview;
  evidence: Evidence;
  /** Gives the refusal, if the request or the analysis throws one. */
  run<Request, Result>(analysis: Analysis<Request, Result>, ask: () => Request): Promise<Result | Refusal>;
}

/** What a panel of a view computed, and what it shows of that. */
export interface PanelOutcome<Result> {
  result: Result;
  cards: Card[];
  headline?: Headline;
}

export function optionsIn({ optionsOf }: ReportChoices, view: View): Stored {
  return readFields(view.fields, optionsOf(view));
}

/** Runs the view's panel that has this analysis, with the pane's own request, so that a finished job is used again. */
export async function runPanel<Result>(
  source: ReportSource,
  view: View,
  analysis: (request: never) => Result,
): Promise<PanelOutcome<Result> | Refusal> {
  const panel = view.panels.find((each) => each.analysis === analysis) as Panel;
  const options = optionsIn(source, view);
  const result = await source.run(panel.analysis, () => panel.request(source.setup, options));
  if (result instanceof Refusal) return result;
  return {
    result: result as Result,
    cards: panel.cards(result, source.setup, options),
    headline: panel.headline?.(result, source.setup, options),
  };
}
