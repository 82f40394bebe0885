// A time series in bounded memory: exact mean and variance, and its course as means of equal blocks.

/** Collects one observable of one chain, for `summarize`. Values that are not finite are counted and left out. */
export class Series {
  /** Finite values, and those that were NaN or infinite. */
  count = 0;
  skipped = 0;
  /** How often a value differed from the one before. */
  changes = 0;
  /** Values to a block: a power of two. */
  blockSize = 1;
  /** The mean of each full block, and its last value: the series, thinned. */
  readonly blockMeans: number[] = [];
  readonly draws: number[] = [];
  #last = NaN;
  // Sums are taken about the first value, so that a large mean does not cost the variance its digits.
  #origin = 0;
  #sum = 0;
  #sumOfSquares = 0;
  #blockFill = 0;
  #blockSum = 0;
  readonly #maxBlocks: number;

  /** Memory is 16 bytes for each of `maxBlocks`; τ has a relative error of about 5 / √maxBlocks at best. */
  constructor(maxBlocks = 16_384) {
    this.#maxBlocks = maxBlocks >= 64 ? 2 * Math.ceil(maxBlocks / 2) : 64;
  }

  push(value: number): void {
    if (!Number.isFinite(value)) return void this.skipped++;
    if (this.count++ === 0) this.#origin = value;
    else if (value !== this.#last) this.changes++;
    this.#last = value;
    const offset = value - this.#origin;
    this.#sum += offset;
    this.#sumOfSquares += offset * offset;
    this.#blockSum += offset;
    if (++this.#blockFill === this.blockSize) this.#closeBlock();
  }

  #closeBlock(): void {
    const { blockMeans: means, draws } = this;
    means.push(this.#origin + this.#blockSum / this.blockSize);
    draws.push(this.#last);
    this.#blockFill = this.#blockSum = 0;
    if (means.length < this.#maxBlocks) return;
    for (let k = 0; k < this.#maxBlocks / 2; k++) {
      means[k] = (means[2 * k] + means[2 * k + 1]) / 2;
      draws[k] = draws[2 * k + 1];
    }
    means.length = draws.length = this.#maxBlocks / 2;
    this.blockSize *= 2;
  }

  get mean(): number {
    return this.#origin + this.#sum / this.count;
  }

  /** The mean squared deviation. */
  get variance(): number {
    return Math.max(this.#sumOfSquares / this.count - (this.#sum / this.count) ** 2, 0);
  }
}
