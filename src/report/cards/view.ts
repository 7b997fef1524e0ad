import type { Analysis } from "../../analysis/work";
import type { Finding } from "../../core/findings";
import type { Chart } from "../plots/chart";
import type { Control, Fields, Stored } from "../setup/fields";
import type { Setup } from "../setup/setup";
import type { CardTable } from "../tables/card-table";
import type { Headline } from "../tables/headline";
import type { FormulaDraft } from "./formulas/formula-draft";

/** One card of a view. */
export interface Card {
  title: string;
  /** How to read it, in a sentence or two, for an analyst who is no statistician. */
  explanation: string;
  /** What the heading of an insertion says that it is about. The default is the column under analysis. */
  subject?: string;
  chart?: Chart;
  table?: CardTable;
  findings?: Finding[];
  /** What is written above its live formulas. The default is the findings of the column under analysis. */
  warnings?: Finding[];
  /** Writes live formulas that give the card's own figures. */
  formulas?(draft: FormulaDraft): void;
  /** How many columns as long as the data its largest formula reads. The default is 1. */
  formulaColumns?: number;
}

/** One analysis, and the cards that show its result. */
export interface Panel<Options = Stored, Request = unknown, Result = unknown> {
  /** Names the work while it runs, or when it fails. */
  title: string;
  analysis: Analysis<Request, Result>;
  /**
   * Called at each change, so it only picks values: the analysis runs again when they differ. A `Refusal` that it
   * throws is shown in the panel's place.
   */
  request(setup: Setup, options: Options): Request;
  /** Called again for a new result, data, tail, p, level or options, but not for a move of the threshold alone. */
  cards(result: Result, setup: Setup, options: Options): Card[];
  /** In a view's first panel, gives the figures at the top of the pane, in place of VaR and ES. */
  headline?(result: Result, setup: Setup, options: Options): Headline;
}

/** One tab of the pane. */
export interface View<Options = Stored> {
  /** The key of its saved options: it never changes. */
  id: string;
  title: string;
  /** The title for these data, where the view shows something else for some kinds of data. */
  titleFor?(setup: Setup): string;
  /** The tab's text, where the title is too long for it: a word of the title. */
  tab?: string;
  fields: Fields<Options>;
  /** Whether it has anything to say of these data. If not, it has no tab. By default it has. */
  applies?(setup: Setup, options: Options): boolean;
  /** The verdict stands under its headline. A view that has no headline of its own always shows the verdict. */
  showsVerdict?: boolean;
  /** The controls of its options. They stand at the foot of the pane, in place of the slider. */
  controls?(setup: Setup, options: Options): Control<Options>[];
  panels: Panel<Options>[];
}

/** Checks that a panel's request and cards suit its analysis. The result's type omits those, so panels can share a list. */
export function definePanel<Options, Request, Result>(
  panel: Panel<Options, Request, Result>,
): Panel<Options> {
  return panel as Panel<Options>;
}

/** A panel that has one card at most, which takes the panel's title. */
export function defineCard<Options, Request, Result>(
  panel: Pick<Panel<Options, Request, Result>, "title" | "analysis" | "request"> & {
    card(result: Result, setup: Setup, options: Options): Omit<Card, "title"> | undefined;
  },
): Panel<Options> {
  const cards = (result: Result, setup: Setup, options: Options): Card[] => {
    const card = panel.card(result, setup, options);
    return card ? [{ title: panel.title, ...card }] : [];
  };
  return definePanel({ ...panel, cards });
}

/** Unless it says otherwise, a view has no options. */
export function defineView<Options>(
  view: Partial<View<Options>> & Pick<View<Options>, "id" | "title" | "panels">,
): View {
  return { fields: {}, ...view } as unknown as View;
}

/** The findings that are not `shown` elsewhere already. */
export function findingsBeyond(findings: Finding[], shown: Finding[]): Finding[] {
  return findings.filter(({ message }) => !shown.some((other) => other.message === message));
}
