/** A seeded source of random numbers: the small fast counter generator sfc32 (Doty-Humphrey). */
export class Random {
  private readonly state = new Int32Array(4);

  /** Any safe integer is a seed, and different seeds give different streams. */
  constructor(seed: number) {
    this.state.set([0x9e3779b9, seed, Math.floor(seed / 2 ** 32), 1]);
    for (let i = 0; i < 20; i++) this.uniform();
  }

  /** Uniform on the open interval (0, 1), in steps of 2^-32. */
  uniform(): number {
    const state = this.state;
    const output = (state[0] + state[1] + state[3]) | 0;
    const third = state[2];
    state[3]++;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = third + (third << 3);
    state[2] = ((third << 21) | (third >>> 11)) + output;
    return ((output >>> 0) + 0.5) / 4294967296;
  }

  /** A whole number from 0 to `count` − 1. */
  index(count: number): number {
    return (this.uniform() * count) | 0;
  }

  /** Fills `target` with draws from `source`, with replacement. */
  resample(source: Float64Array, target: Float64Array): Float64Array {
    for (let i = 0; i < target.length; i++) target[i] = source[this.index(source.length)];
    return target;
  }
}
