/** A seeded source of random numbers: the small fast counter generator sfc32 (Doty-Humphrey). */
export class Random {
  private readonly state = new Int32Array(4);
  /** Draws are made in batches, during which the state stays in registers. */
  private readonly batch = new Float64Array(64);
  private used = this.batch.length;

  /** Any safe integer is a seed, and different seeds give different streams. */
  constructor(seed: number) {
    this.state.set([0x9e3779b9, seed, Math.floor(seed / 2 ** 32), 1]);
    for (let i = 0; i < 20; i++) this.uniform();
  }

  /** Uniform on the open interval (0, 1), in steps of 2^-32. */
  uniform(): number {
    if (this.used === this.batch.length) this.refill();
    return this.batch[this.used++];
  }

  private refill(): void {
    const { state, batch } = this;
    let first = state[0];
    let second = state[1];
    let third = state[2];
    let counter = state[3];
    for (let i = 0; i < batch.length; i++) {
      const output = (((first + second) | 0) + counter) | 0;
      counter = (counter + 1) | 0;
      first = second ^ (second >>> 9);
      second = (third + (third << 3)) | 0;
      third = (((third << 21) | (third >>> 11)) + output) | 0;
      batch[i] = ((output >>> 0) + 0.5) / 4294967296;
    }
    state[0] = first;
    state[1] = second;
    state[2] = third;
    state[3] = counter;
    this.used = 0;
  }

  /** A whole number from 0 to `count` − 1. */
  index(count: number): number {
    return (this.uniform() * count) | 0;
  }

  /** Fills `target` with draws from `source`, with replacement. */
  resample(source: Float64Array, target: Float64Array): Float64Array {
    const { batch } = this;
    const count = source.length;
    for (let i = 0; i < target.length;) {
      if (this.used === batch.length) this.refill();
      let used = this.used;
      for (const end = Math.min(target.length, i + batch.length - used); i < end; i++) {
        target[i] = source[(batch[used++] * count) | 0];
      }
      this.used = used;
    }
    return target;
  }
}
