import type { MarketCapital } from "../../../analysis/capital/overview";
import type { StressedPeriod } from "../../../analysis/capital/stress";
import type { YearTest } from "../../../analysis/capital/traffic-light";
import { capitalDefaults, MULTIPLIER_P, regimes, YEAR_OF_DAYS } from "../../../core/capital/rules";
import { fieldOf, grouped, Refusal } from "../../../core/errors";
import type { Finding } from "../../../core/findings";
import type { MethodName } from "../../../core/methods";
import type { Setup } from "../../setup/setup";
import { rowOf, styled, type TableCell } from "../../tables/card-table";
import type { Headline } from "../../tables/headline";
import { DATE_FORMAT, formatDate, PLAIN } from "../../tables/number-style";
import { tailModelName } from "../answer";
import { VERDICTS, ZONES } from "../backtest/record-parts";
import { columnsRead } from "../blocks/cards";
import { type FormulaDraft, namedFigures } from "../formulas/formula-draft";
import { datesArgument, withSheetDates } from "../formulas/references";
import { band, line, lossAxis, riskName, riskNames, timeline } from "../layers";
import { type Card, findingsBeyond } from "../view";
import { type CapitalOptions, fields } from "./options";

const titleOf = (method: MethodName): string => (method === "mle" ? "EVT" : tailModelName(method));
const TWO_DECIMALS = { ...PLAIN, decimals: 2 };
const [VALUE_AT_RISK, SHORTFALL] = riskNames(capitalDefaults.p);

function whenOf({ series: { dates } }: Setup, place: number): string {
  return dates ? formatDate(dates[place]) : `value ${grouped(place + 1)}`;
}

/** Those of the historical result, then those that only its challenger has. */
function findingsOf(results: ({ findings: Finding[] } | Refusal)[], [, challenger]: MethodName[]): Finding[] {
  const [historical, evt] = results.map((result) => (result instanceof Refusal ? [] : result.findings));
  const own = findingsBeyond(evt, historical).map((each) => ({
    ...each,
    message: `${titleOf(challenger)}: ${each.message}`,
  }));
  return [...historical, ...own];
}

function comparedWithCurrent(stress: StressedPeriod | Refusal): string | undefined {
  if (stress instanceof Refusal) return undefined;
  if (stress.findings.some(({ topic }) => topic === "inflated")) return "not credible";
  return stress.ratio instanceof Refusal ? undefined : `${stress.ratio.toFixed(1)} × current`;
}

function stressFormulas(draft: FormulaDraft, options: CapitalOptions, methods: MethodName[]): void {
  const [tail] = draft.settings("tail");
  const p = draft.input("Tail probability", capitalDefaults.p);
  const given = [draft.data, p, ...draft.inputs(fields, options, "window", "days"), tail];
  const dates = datesArgument(draft.setup);
  const when = dates ? DATE_FORMAT : "0";
  const formats = namedFigures(9, [when, when, ...Array(4).fill(draft.lossFormat), "0.00", "0"]);
  methods.forEach((method) => {
    draft.section(titleOf(method));
    const call = `EVT.STRESS(${given},"${method}"${dates ? `,${dates}` : ""})`;
    draft.spill(dates ? withSheetDates(draft.setup, call, "{1;1;0;0;0;0;0;0;0}") : call, formats);
  });
}

export function stressCard(
  { stresses, methods }: MarketCapital,
  setup: Setup,
  options: CapitalOptions,
): Card {
  const { axis, x } = timeline(setup);
  const [historical, evt] = stresses;
  const { first, last, shortfall, shortfalls } = historical;
  const ends = x.subarray(-shortfalls.length);
  const loss = (label: string, figure: (found: StressedPeriod) => number | Refusal): TableCell[] =>
    rowOf(label, stresses, (found) => styled(figure(found), setup.style));
  const evtPeak = evt instanceof Refusal ? 0 : Math.min(evt.shortfall, 2 * shortfall);
  const top = 1.08 * Math.max(shortfall, evtPeak);
  return {
    title: "Stressed period",
    explanation: `${SHORTFALL} over the ${grouped(options.window)} values up to each point. The shaded window has the largest historical ES. ${methods[1] === "mle" ? "EVT fits a GPD to each window's tail, as a check on it. Another tail model can be chosen in Settings." : `The method "${methods[1]}" is a check on it.`}`,
    chart: {
      x: axis,
      // One window whose shape is near 1 would flatten the rest.
      y: { ...lossAxis(setup, SHORTFALL), domain: shortfall > 0 ? [0, top] : undefined },
      layers: [
        { ...band("Stressed", [x[first], x[last]], [0, 0], [top, top]), colour: "alert" },
        ...(evt instanceof Refusal ? [] : [line(titleOf(methods[1]), "second", ends, evt.shortfalls)]),
        line(titleOf(methods[0]), "model", ends, shortfalls),
      ],
    },
    table: {
      header: ["Figure", ...methods.map(titleOf)],
      rows: [
        rowOf("From", stresses, (found) => whenOf(setup, found.first)),
        rowOf("To", stresses, (found) => whenOf(setup, found.last)),
        loss(`Stressed ${SHORTFALL}`, (found) => found.shortfall),
        loss(`Current ${SHORTFALL}`, ({ current }) => current.shortfall),
        rowOf("Ratio", stresses, ({ ratio }) => styled(ratio, TWO_DECIMALS)),
        loss(`${VALUE_AT_RISK} of that window`, ({ valueAtRisk }) => valueAtRisk),
        loss(`Current ${VALUE_AT_RISK}`, ({ current }) => current.valueAtRisk),
      ],
      notes: ["The window is chosen for its ES, so its VaR is not the stressed VaR of Basel 2.5."],
    },
    findings: findingsOf(stresses, methods),
    formulas: (draft) => stressFormulas(draft, options, methods),
    formulaColumns: columnsRead(setup),
  };
}

function lightFormulas(draft: FormulaDraft, options: CapitalOptions, methods: MethodName[]): void {
  const [tail] = draft.settings("tail");
  const [regime] = draft.inputs(fields, options, "regime");
  methods.forEach((method) => {
    const rolling = `EVT.ROLLING(${draft.data},${MULTIPLIER_P},${YEAR_OF_DAYS},"auto",${tail},"${method}")`;
    draft.section(titleOf(method));
    const call = `EVT.TRAFFICLIGHT(${draft.data},${rolling},${MULTIPLIER_P},${regime},${tail})`;
    draft.spill(call, namedFigures(6));
  });
}

export function lastYearCard({ lights, methods }: MarketCapital, options: CapitalOptions): Card {
  const row = (label: string, cell: (test: YearTest) => TableCell): TableCell[] => rowOf(label, lights, cell);
  return {
    title: "Traffic light of the last year",
    explanation: `Each of the last ${YEAR_OF_DAYS} days against a one-day ${riskName("VaR", MULTIPLIER_P)} from the ${YEAR_OF_DAYS} days before it. A right model has 2.5 breaches on average, and from 5 the multiplier rises.`,
    table: {
      header: ["Figure", ...methods.map(titleOf)],
      rows: [
        row("Breaches", ({ breaches }) => breaches),
        row("Zone", ({ zone }) => ZONES[zone]),
        row(`${regimes[options.regime].title} multiplier`, ({ multiplier }) =>
          styled(multiplier, TWO_DECIMALS),
        ),
        row("Desk, at 99%", ({ desk }) => VERDICTS[String(desk)]),
      ],
      notes: ["These figures certify nothing: your firm's own rulebook governs."],
    },
    findings: findingsOf(lights, methods),
    formulas: (draft) => lightFormulas(draft, options, methods),
    formulaColumns: 3,
  };
}

export function marketHeadline(
  { stresses, lights, methods }: MarketCapital,
  setup: Setup,
  { days, regime }: CapitalOptions,
): Headline {
  const [{ first, last }] = stresses;
  const rows = methods.map(titleOf).map((label, i) => {
    const [stress, light] = [stresses[i], lights[i]];
    const figures = [
      { value: styled(fieldOf(stress, "shortfall"), setup.style), detail: comparedWithCurrent(stress) },
      {
        value: styled(fieldOf(light, "multiplier"), TWO_DECIMALS),
        detail: light instanceof Refusal ? undefined : `${light.zone}, ${light.breaches} of ${YEAR_OF_DAYS}`,
      },
    ];
    return { label, figures };
  });
  return {
    columns: [`Stressed ${SHORTFALL}`, `${regimes[regime].title} multiplier`],
    rows,
    note: `From ${whenOf(setup, first)} to ${whenOf(setup, last)}, ${grouped(days)}-day losses were at their worst. The multiplier is the last year's.`,
    findings: findingsOf(stresses, methods),
  };
}
