import { conditionalMethods, type ConditionalName, filterChoices } from "../core/conditional/methods";
import { listed, Refusal } from "../core/errors";
import { type MethodName, methods, STANDARD_METHODS } from "../core/methods";
import { tailMethods } from "../core/tail-methods";
import { quoted } from "../table/cells/cell";
import { type CellReader, unfit } from "./settings";

/* The readers of a method's name, which is a tail, a filter, or "filter+tail". */

const [FILTERS, TAILS] = [filterChoices, tailMethods].map(Object.keys);
const PAIR = 'a filter and a tail, such as "garch+historical"';

/** Excel suggests these as the user types. The other pairs would bury them, and are read all the same. */
export const SUGGESTED_METHODS = [
  ...STANDARD_METHODS,
  ...["predictive", "censored"],
  ...["predictive", "historical"].flatMap((tail) => FILTERS.map((filter) => `${filter}+${tail}`)),
] as MethodName[];

export const SUGGESTED_NEXT_METHODS = SUGGESTED_METHODS.filter(
  (name): name is ConditionalName => name in conditionalMethods,
);

/** Why some names that are joined by "+" are not a filter and a tail, and what to give. */
function faultOfPair(parts: string[]): string {
  const [first, second] = parts;
  const [filters, tails] = [FILTERS, TAILS].map((names) => parts.filter((part) => names.includes(part)));
  if (filters.length > 1)
    return `has ${filters.length === 2 ? "two" : "several"} filters. Give one filter and one tail, such as "${filters[0]}+historical". For the mean of three filters, use "blend"`;
  if (parts.length > 2 || tails.length > 1) return `is not one filter and one tail. Give ${PAIR}`;
  if (TAILS.includes(first) && FILTERS.includes(second))
    return `has its tail first. Give "${second}+${first}"`;
  if (parts.includes("riskmetrics"))
    return 'has too many parts, as "riskmetrics" stands for "ewma+normal". For another tail, use the filter "ewma"';
  const unknown = (part: string, role: string): string =>
    part ? `the unknown ${role} ${quoted(part)}` : `no ${role}`;
  return FILTERS.includes(first)
    ? `has ${unknown(second, "tail")}. After the +, give ${listed(TAILS)}`
    : `has ${unknown(first, "filter")}. Before the +, give ${listed(FILTERS)}`;
}

/** One of the `known` methods or of some `other` names, in any letter case, and with or without spaces around a "+". */
function methodReader<Name extends string, Other extends string = never>(
  known: Record<Name, unknown>,
  other: Other[] = [],
): CellReader<Name | Other> {
  const single = [...other, ...Object.keys(known).filter((name) => !name.includes("+"))];
  return (cell, name) => {
    const parts =
      typeof cell === "string"
        ? cell
            .toLowerCase()
            .split("+")
            .map((part) => part.trim())
        : [];
    const text = parts.join("+");
    if (Object.hasOwn(known, text) || other.includes(text as Other)) return text as Name | Other;
    if (parts.length > 1) throw new Refusal(`${name} is ${quoted(cell)}, which ${faultOfPair(parts)}.`);
    if (!TAILS.includes(text)) throw unfit(name, cell, `${listed(single)}; or ${PAIR}`);
    throw new Refusal(
      `${name} is ${quoted(cell)}, which has no volatility filter. For the long run's figures by "${text}", use EVT.VAR and EVT.ES, which suit loss sizes too. Here the method is for the next period of returns or P&L: give "blend+${text}", or another filter before the +.${other.length > 0 ? ` You can also give ${listed(other)}.` : ""}`,
    );
  };
}

export const anyMethod = methodReader(methods);
export const nextPeriodMethod = methodReader(conditionalMethods);
export const horizonRule = methodReader(conditionalMethods, ["sqrt", "tail"]);

const methodOrTheWord = methodReader(methods, ["all"]);

/** The methods that a cell of EVT.COMPARE names. */
export const methodOrAll: CellReader<MethodName[]> = (cell, name) => {
  const found = methodOrTheWord(cell, name);
  return found === "all" ? STANDARD_METHODS : [found];
};
