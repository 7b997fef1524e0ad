import { sortedQuantile } from "../numerics/summaries";

export interface BlockMaximum {
  /** What `keyOf` gave for the block: the same for the same period in every series, and ascending in time. */
  key: number;
  loss: number;
  /** Where in the losses the maximum first occurs. */
  index: number;
  observations: number;
}

/**
 * The largest of each run of losses with one key, oldest first. A first or last block under half the median
 * size is dropped: the maximum of a stub is too small.
 */
export function blockMaxima(losses: Float64Array, keyOf: (index: number) => number): BlockMaximum[] {
  const blocks: BlockMaximum[] = [];
  let block: BlockMaximum | undefined;
  for (let index = 0; index < losses.length; index++) {
    const key = keyOf(index);
    if (block?.key !== key) blocks.push((block = { key, loss: -Infinity, index, observations: 0 }));
    block.observations++;
    if (losses[index] <= block.loss) continue;
    block.loss = losses[index];
    block.index = index;
  }
  const median = sortedQuantile(Float64Array.from(blocks, ({ observations }) => observations).sort(), 0.5);
  return blocks.filter(
    ({ observations }, i) => (i > 0 && i < blocks.length - 1) || observations >= median / 2,
  );
}
