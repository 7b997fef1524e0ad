/* What a heading says of its column. A heading is the user's word, so these come before any test of the values. */

/** By what the column holds. The first pattern that matches decides, so "Claim date" and "Claim no" are not claims. */
const MEANINGS = {
  dates: /\b(?:dates?|datetime|timestamp|datum|fecha|dato)\b|^(?:time|year)$|日付|日期|дата/,
  // These words head other things too, so they count only over numbers that could be dates.
  times: /\b(?:time|as ?of|cob|unix|epoch)\b|^(?:data|day|tag|jour|month|week|period|ts?|dt|when)$/,
  labels: /\b(?:id|no|nr|num|number|ref|code|year|yr|count|volume|turnover)\b|#$|^vol$/,
  returns:
    /^(?:(?:daily|log|simple|net) )?(?:returns?|ret|p ?[&n]? ?l)(?: (?:usd|eur|gbp|pct))?$|\b(?:profits?|gains?)\b.*\bloss/,
  losses: /\b(?:loss(?:es)?|claims?|damages?|severity|incurred|schaden|sinistres?|siniestros?)\b/,
  prices: /^(?:adj(?:usted)? ?)?(?:prices?|close|open|high|low|last|nav|px \w+)$/,
  amounts: /\b(?:amount|value|size|paid|cost|price|close)\b/,
};

export type HeadingMeaning = keyof typeof MEANINGS;

/** Splits "AccidentDate" and "claim_no" into words in lower case, and leaves out a unit in brackets. */
function wordsOf(heading: string): string {
  return heading
    .slice(0, 200)
    .replace(/PnL/g, "pnl")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/(?!^)\(.*\)|[^\p{L}#&]+/gu, " ")
    .trim()
    .toLowerCase();
}

export function meaningOf(heading = ""): HeadingMeaning | undefined {
  if (heading === "") return undefined;
  const words = wordsOf(heading);
  return (Object.keys(MEANINGS) as HeadingMeaning[]).find((meaning) => MEANINGS[meaning].test(words));
}

/** Whether the heading names amounts of any kind, so that its column holds neither dates nor labels. */
export function namesValues(heading: string): boolean {
  return ["returns", "losses", "prices", "amounts"].includes(meaningOf(heading) ?? "");
}
