/** A series in order of size. Tied values share a rank. */
export interface Ranking {
  /** The rows, smallest value first. */
  order: Int32Array;
  /** Per row, twice its mean rank counted from 1: a whole number even among ties. */
  doubledRanks: Int32Array;
  tiedPairs: number;
}

export function rank(values: Float64Array): Ranking {
  const order = new Int32Array(values.length).map((_, row) => row).sort((a, b) => values[a] - values[b]);
  const doubledRanks = new Int32Array(values.length);
  let tiedPairs = 0;
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let i = start; i < end; i++) doubledRanks[order[i]] = start + 1 + end;
    tiedPairs += pairsAmong(end - start);
  }
  return { order, doubledRanks, tiedPairs };
}

function pairsAmong(count: number): number {
  return (count * (count - 1)) / 2;
}

/**
 * Kendall's tau-b, which allows for ties, in n log n. Rows are taken in the order of `first`, and a binary
 * tree of counts over the ranks of `second` tells how many earlier rows lie below each.
 */
export function kendallTau(first: Ranking, second: Ranking): number {
  const { order, doubledRanks: firstRanks } = first;
  const secondRanks = second.doubledRanks;
  const count = order.length;
  const leaves = 1 << (32 - Math.clz32(count));
  const tree = new Int32Array(2 * leaves);
  let balance = 0;
  for (let start = 0, end = 0; start < count; start = end) {
    // Rows that tie in `first` are all counted before any of them enters the tree.
    for (; end < count && firstRanks[order[end]] === firstRanks[order[start]]; end++) {
      const leaf = leaves + (secondRanks[order[end]] >> 1);
      let below = 0;
      // A right child adds its left sibling. The mask spares a branch that could not be predicted.
      for (let node = leaf; node > 1; node >>= 1) below += tree[node - 1] & -(node & 1);
      balance += below - (start - below - tree[leaf]);
    }
    for (let i = start; i < end; i++) {
      for (let node = leaves + (secondRanks[order[i]] >> 1); node > 1; node >>= 1) tree[node]++;
    }
  }
  const pairs = pairsAmong(count);
  return balance / Math.sqrt((pairs - first.tiedPairs) * (pairs - second.tiedPairs));
}
