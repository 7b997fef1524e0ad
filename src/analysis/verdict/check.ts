import type { Finding } from "../../core/findings";

/** From best to worst. */
export const CHECK_RESULTS = ["pass", "caution", "fail"] as const;
export type CheckResult = (typeof CHECK_RESULTS)[number];

/** How a model fared in one check. */
export interface Check {
  result: CheckResult;
  /** One sentence. */
  reason: string;
  /** Unless it is a pass, the fault in a few words that can follow "because". */
  cause?: string;
}

export function passed(reason: string): Check {
  return { result: "pass", reason };
}

/** The first of those with the worst result. */
export function worstOf(checks: Check[]): Check {
  const rank = ({ result }: Check): number => CHECK_RESULTS.indexOf(result);
  return checks.reduce((worst, check) => (rank(check) > rank(worst) ? check : worst));
}

/** Text that continues a sentence. Names such as "ES" and "VaR" keep their capitals. */
export function continuing(text: string): string {
  return text.replace(/^(?!VaR|Excel)(A\b|[A-Z](?=[a-z]))/, (letter) => letter.toLowerCase());
}

/** A message as one sentence, so that it keeps its fix. A full stop inside quotation marks is part of a name. */
export function asOneSentence(message: string): string {
  const [first, ...others] = message.split(/\. (?=[A-Z"])(?=[^"]*(?:"[^"]*"[^"]*)*$)/);
  return [first, ...others.map(continuing)].join("; ");
}

/** A check that cannot be made is never a pass. `why` is a message, and `cause` names the check. */
export function unchecked(why: string, cause: string): Check {
  return { result: "caution", reason: `Not checked: ${continuing(asOneSentence(why))}`, cause };
}

/** The reason is the first finding. It counts the others, which the surfaces list as warnings. */
export function fromFindings(findings: Finding[], result: CheckResult, cause: string): Check {
  const first = asOneSentence(findings[0].message);
  const reason =
    findings.length === 1 ? first : `The first of ${findings.length} warnings: ${continuing(first)}`;
  return { result, reason, cause };
}
