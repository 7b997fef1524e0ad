import { attempt, Refusal } from "../errors";
import { type LossModel, type TailSide, toLosses } from "../loss-model";
import { methods } from "../methods";
import type { Variable } from "../numerics/variables";

/** By the name that the `margins` argument takes. The first is the default. `needs` explains a fit that fails. */
export const marginKinds = {
  evt: {
    description: "A GPD in both tails, and the sample's own distribution between them",
    method: "mle",
    needs: "30 rows or more, and 10 values beyond the threshold of each tail, ties not counted",
  },
  normal: { description: "The normal distribution", method: "normal", needs: "values that differ" },
  t: {
    description: "The Student t distribution",
    method: "t",
    needs: "data without a great many equal values, such as zeros",
  },
} as const;

export type MarginName = keyof typeof marginKinds;

/** One asset's distribution. The model of each tail answers for its own half: left for falls, right for rises. */
export type Margin = Record<TailSide, LossModel>;

export function fitMargin({ name, values }: Variable, kind: MarginName): Margin {
  const { method, needs } = marginKinds[kind];
  const fit = (side: TailSide): LossModel => methods[method].fit(toLosses(values, side), { kind: "auto" });
  const margin = attempt(() => ({ left: fit("left"), right: fit("right") }));
  if (!(margin instanceof Refusal)) return margin;
  throw new Refusal(
    `No "${kind}" margin fits ${name}: it needs ${needs}. Give more data, or choose other margins.`,
  );
}

/** The shape of the far tail, from the spacing of three quantiles (Pickands): exact for a GPD. */
export function farShape(model: LossModel): number {
  const [near, middle, far] = [4e-8, 2e-8, 1e-8].map((p) => model.quantile(p));
  return Math.log2((far - middle) / (middle - near));
}
