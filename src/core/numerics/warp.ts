/** Closer to zero than this, dividing by the bend loses digits and the series takes over. */
export const NEARLY_STRAIGHT = 2e-3;

/**
 * y = log(1 + (e^bend − 1)·z) / bend maps [0, 1] onto itself, and is z at bend 0. At the right bend it turns
 * rescaled GPD data into exponential data and GEV data into Gumbel data, so each fit is a search for the bend.
 */
export class Warp {
  value = 0;
  /** The first and second derivatives of y in the bend. */
  first = 0;
  second = 0;
  /** e^bend − 1, which is shape / scale on the rescaled data. */
  ratio = 0;
  /** log(ratio / bend), the data-free part of log(dy/dz), and its two derivatives. */
  stretch = 0;
  stretchFirst = 0;
  stretchSecond = 0;
  bend = 0;

  setBend(bend: number): void {
    this.bend = bend;
    const ratio = (this.ratio = Math.expm1(bend));
    if (Math.abs(bend) < NEARLY_STRAIGHT) {
      this.stretch = bend / 2 + bend ** 2 / 24 - bend ** 4 / 2880;
      this.stretchFirst = 1 / 2 + bend / 12 - bend ** 3 / 720;
      this.stretchSecond = 1 / 12 - bend ** 2 / 240;
    } else {
      this.stretch = Math.log(ratio / bend);
      this.stretchFirst = 1 + 1 / ratio - 1 / bend;
      this.stretchSecond = 1 / (bend * bend) - (1 + 1 / ratio) / ratio;
    }
  }

  apply(z: number): void {
    const { bend, ratio } = this;
    if (Math.abs(bend) < NEARLY_STRAIGHT) {
      // bend·y is the cumulant generating function of a Bernoulli(z) variable.
      const spread = z * (1 - z);
      const linear = spread / 2;
      const square = (spread * (1 - 2 * z)) / 6;
      const cube = (spread * (1 - 6 * spread)) / 24;
      const fourth = (square * (1 - 12 * spread)) / 20;
      this.value = z + bend * (linear + bend * (square + bend * (cube + bend * fourth)));
      this.first = linear + bend * (2 * square + bend * (3 * cube + bend * 4 * fourth));
      this.second = 2 * square + bend * (6 * cube + bend * 12 * fourth);
    } else {
      const share = ((1 + ratio) * z) / (1 + ratio * z);
      this.fromLogarithm(Math.log1p(ratio * z), share, share * (1 - share));
    }
  }

  /** Sets the fields from log(1 + ratio·z) and its two derivatives in the bend, or from their means. */
  fromLogarithm(logarithm: number, first: number, second: number): void {
    const inverse = 1 / this.bend;
    this.value = logarithm * inverse;
    this.first = (first - this.value) * inverse;
    this.second = (second - 2 * this.first) * inverse;
  }
}
