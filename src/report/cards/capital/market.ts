import type { MarketCapital } from "../../../analysis/capital/overview";
import { isCredible, type StressedPeriod } from "../../../analysis/capital/stress";
import type { YearTest } from "../../../analysis/capital/traffic-light";
import { spacingOf } from "../../../analysis/models";
import { capitalDefaults, MULTIPLIER_P, regimes, YEAR_OF_DAYS } from "../../../core/capital/rules";
import { counted, grouped, Refusal } from "../../../core/errors";
import { distinctFindings, type Finding } from "../../../core/findings";
import type { MethodName } from "../../../core/methods";
import type { Setup } from "../../setup/setup";
import { asStyled, rowOf, styled, type TableCell } from "../../tables/card-table";
import { type Figure, type Headline, missingParts } from "../../tables/headline";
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

type Outcome = { findings: Finding[] } | Refusal;

/** The findings of a result, or why it is missing. */
const saidOf = (result: Outcome): Finding[] =>
  result instanceof Refusal ? missingParts([result]) : result.findings;

/** The findings that do not depend on the method, such as those of the data. */
function sharedFindings([historical, challenger]: Outcome[]): Finding[] {
  const all = saidOf(historical);
  return challenger instanceof Refusal ? all : findingsBeyond(all, findingsBeyond(all, challenger.findings));
}

/** The shared findings, and then the others, each under the name of its method. */
function findingsOf(results: Outcome[], methods: MethodName[]): Finding[] {
  const shared = sharedFindings(results);
  const named = results.flatMap((result, i) =>
    findingsBeyond(saidOf(result), shared).map(({ topic, message }) => ({
      topic,
      message: `${titleOf(methods[i])}: ${message}`,
    })),
  );
  return [...shared, ...named];
}

/** The holding period, as in "10-day". */
function horizonOf({ series }: Setup, days: number): string {
  return `${grouped(days)}-${spacingOf(series) ?? "day"}`;
}

/** A window in few enough characters to stand under its figure. */
function periodOf({ series: { dates } }: Setup, { first, last }: StressedPeriod): string {
  if (!dates) return `values ${grouped(first + 1)} to ${grouped(last + 1)}`;
  return [first, last].map((place) => formatDate(dates[place]).slice(0, "yyyy-mm".length)).join(" to ");
}

function stressFormulas(
  draft: FormulaDraft,
  { methods, days }: MarketCapital,
  { window }: CapitalOptions,
): void {
  const [tail] = draft.settings("tail");
  const p = draft.input("Tail probability", capitalDefaults.p);
  const given = [
    draft.data,
    p,
    draft.input(fields.window.label, window),
    draft.input(fields.days.label, days),
    tail,
  ];
  const dates = datesArgument(draft.setup);
  const when = dates ? DATE_FORMAT : "0";
  const formats = namedFigures(9, [when, when, ...Array(4).fill(draft.lossFormat), "0.00", "0"]);
  methods.forEach((method) => {
    draft.section(titleOf(method));
    const call = `EVT.STRESS(${given},"${method}"${dates ? `,${dates}` : ""})`;
    draft.spill(dates ? withSheetDates(draft.setup, call, "{1;1;0;0;0;0;0;0;0}") : call, formats);
  });
}

const NOT_CREDIBLE: TableCell = { content: "Not credible", tone: "danger" };

export function stressCard(result: MarketCapital, setup: Setup, options: CapitalOptions): Card {
  const { stresses, methods, days } = result;
  const { axis, x } = timeline(setup);
  const [historical, evt] = stresses;
  const { first, last, shortfall, shortfalls } = historical;
  const ends = x.subarray(-shortfalls.length);
  const loss = (label: string, figure: (found: StressedPeriod) => number | Refusal): TableCell[] =>
    rowOf(label, stresses, (found) => styled(figure(found), setup.style));
  const isAnyInflated = stresses.some((found) => !(found instanceof Refusal) && !isCredible(found));
  const evtPeak = evt instanceof Refusal ? 0 : Math.min(evt.shortfall, 2 * shortfall);
  const top = 1.08 * Math.max(shortfall, evtPeak);
  return {
    title: "Stressed period",
    explanation: `${SHORTFALL} of the ${horizonOf(setup, days)} losses in the window of ${grouped(options.window)} values that ends at each point. The shaded window has the largest historical ES. ${methods[1] === "mle" ? "EVT fits a GPD to each window's tail, as a check on it" : `The method "${methods[1]}" is a check on it`}, and has a stressed period of its own.`,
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
        ...(isAnyInflated
          ? [rowOf("Credible", stresses, (found) => (isCredible(found) ? "Yes" : NOT_CREDIBLE))]
          : []),
        loss(`Current ${SHORTFALL}`, ({ current }) => current.shortfall),
        rowOf("Ratio", stresses, ({ ratio }) => styled(ratio, TWO_DECIMALS)),
        loss(`${VALUE_AT_RISK} of that window`, ({ valueAtRisk }) => valueAtRisk),
        loss(`Current ${VALUE_AT_RISK}`, ({ current }) => current.valueAtRisk),
      ],
      notes: ["The window is chosen for its ES, so its VaR is not the stressed VaR of Basel 2.5."],
    },
    findings: [...result.findings, ...findingsOf(stresses, methods)],
    formulas: (draft) => stressFormulas(draft, result, options),
    formulaColumns: columnsRead(setup),
  };
}

function lightFormulas(draft: FormulaDraft, options: CapitalOptions, methods: MethodName[]): void {
  const [tail] = draft.settings("tail");
  const [regime] = draft.inputs(fields, options, "regime");
  methods.forEach((method) => {
    const rolling = `EVT.ROLLING(${draft.data},${MULTIPLIER_P},${YEAR_OF_DAYS},"auto",${tail},"${method}"${draft.dates})`;
    draft.section(titleOf(method));
    const call = `EVT.TRAFFICLIGHT(${draft.data},${rolling},${MULTIPLIER_P},${regime},${tail}${draft.dates})`;
    draft.spill(call, namedFigures(6));
  });
}

export function lastYearCard({ lights, methods }: MarketCapital, options: CapitalOptions): Card {
  const row = (label: string, cell: (test: YearTest) => TableCell): TableCell[] => rowOf(label, lights, cell);
  return {
    title: "Traffic light of the last year",
    explanation: `Each of the last ${YEAR_OF_DAYS} days against a one-day ${riskName("VaR", MULTIPLIER_P)} from the ${YEAR_OF_DAYS} days before it. A correct model has 2.5 breaches on average, and the multiplier rises from 5 breaches.`,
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

function stressFigure(stress: StressedPeriod | Refusal, setup: Setup): Figure {
  if (stress instanceof Refusal) return { value: stress };
  if (!isCredible(stress)) return { value: "n/a", detail: "not credible" };
  return { value: styled(stress.shortfall, setup.style), detail: periodOf(setup, stress) };
}

function lightFigure(light: YearTest | Refusal): Figure {
  if (light instanceof Refusal) return { value: light };
  const { multiplier, zone, breaches } = light;
  return {
    value: { ...asStyled(ZONES[zone]), content: multiplier, style: TWO_DECIMALS },
    detail: `${zone}, ${counted(breaches, "breach", "breaches")}`,
  };
}

export function marketHeadline(
  { stresses, lights, methods, days, findings }: MarketCapital,
  setup: Setup,
  { regime }: CapitalOptions,
): Headline {
  return {
    columns: [`${horizonOf(setup, days)} stressed ES`, `${regimes[regime].title} multiplier`],
    rows: methods.map((method, i) => ({
      label: titleOf(method),
      detail: i > 0 ? "as a check" : undefined,
      figures: [stressFigure(stresses[i], setup), lightFigure(lights[i])],
    })),
    note: `${SHORTFALL} in each method's worst window. The multiplier is from the last year's one-day ${riskName("VaR", MULTIPLIER_P)}.`,
    findings: distinctFindings([
      ...findings,
      ...sharedFindings(stresses),
      ...findingsOf(lights, methods),
      ...findingsOf(stresses, methods),
    ]),
  };
}
