// Every measure of a set from its definition, on a matrix of booleans: slow, and independent of the product.
const range = (n) => Array.from({ length: n }, (_, k) => k);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const tally = (values) =>
  range(Math.max(-1, ...values) + 1).map((k) => values.filter((value) => value === k).length);

const FLAT_FRACTIONS = (d) => Math.exp(logGamma(d + 1) + logGamma(d / 2) - logGamma(1.5 * d)) / 2;

/** Euler's limit, with the first correction in 1/n. */
export function logGamma(x) {
  let [product, z] = [1, x];
  for (; z < 200; z++) product *= z / 200;
  return (
    (z - 0.5) * Math.log(z) -
    z +
    Math.log(2 * Math.PI) / 2 +
    1 / (12 * z) -
    Math.log(product) -
    (z - x) * Math.log(200)
  );
}

/** By bisection. */
function dimensionOf(fraction) {
  if (!(fraction > 0)) return null;
  let [low, high] = [0.5, 40];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (FLAT_FRACTIONS(middle) > fraction) low = middle;
    else high = middle;
  }
  return low;
}

export class PlainSet {
  constructor(n, precedes) {
    this.n = n;
    this.all = range(n);
    this.before = this.all.map((i) => this.all.map((j) => precedes(i, j)));
    this.pasts = this.all.map((j) => this.all.filter((i) => this.before[i][j]));
    this.futures = this.all.map((i) => this.all.filter((j) => this.before[i][j]));
    this.upwards = this.all.toSorted((a, b) => this.pasts[a].length - this.pasts[b].length);
    this.pairs = this.all.flatMap((i) =>
      this.futures[i].map((j) => ({ i, j, size: this.between(i, j).length })),
    );
    this.links = this.pairs.filter(({ size }) => size === 0);
  }

  between(i, j) {
    return this.futures[i].filter((k) => this.before[k][j]);
  }

  ranks(among = this.all) {
    const ranks = [];
    for (const j of this.upwards.filter((element) => among.includes(element)))
      ranks[j] = 1 + Math.max(-1, ...this.pasts[j].map((i) => ranks[i] ?? -1));
    return ranks;
  }

  /** By trying every antichain. */
  widthBySearch(candidates = this.all) {
    if (candidates.length === 0) return 0;
    const [first, ...rest] = candidates;
    const free = rest.filter((other) => !this.before[first][other] && !this.before[other][first]);
    return Math.max(1 + this.widthBySearch(free), free.length < rest.length ? this.widthBySearch(rest) : 0);
  }

  /** By Dilworth's theorem, with one augmenting path at a time. */
  widthByMatching() {
    const partners = [];
    const match = (i, seen) =>
      this.futures[i].some((j) => {
        if (seen.has(j)) return false;
        seen.add(j);
        if (partners[j] !== undefined && !match(partners[j], seen)) return false;
        partners[j] = i;
        return true;
      });
    return this.all.filter((i) => !match(i, new Set())).length;
  }

  components() {
    let parts = this.all;
    for (const { i, j } of this.links) {
      const [kept, gone] = [parts[i], parts[j]];
      if (kept !== gone) parts = parts.map((part) => (part === gone ? kept : part));
    }
    return new Set(parts).size;
  }

  chains() {
    const counts = [];
    for (let ending = this.all.map(() => 1n); ending.some(Boolean) && counts.length < 64;) {
      counts.push(Number(ending.reduce((total, count) => total + count)));
      ending = this.pasts.map((past) => past.reduce((total, i) => total + ending[i], 0n));
    }
    return [...counts, 0, 0, 0, 0].slice(0, Math.max(counts.length, 4));
  }

  /** Of equally large intervals, the first by the numbers of its ends. */
  midpointDimension() {
    const { i, j, size } = this.pairs.reduce((best, pair) => (pair.size > best.size ? pair : best), {
      size: 0,
    });
    const halves =
      size > 0
        ? this.between(i, j).map((k) => Math.min(this.between(i, k).length, this.between(k, j).length))
        : [];
    const half = Math.max(0, ...halves);
    return half > 0 ? Math.log2(size / half) : null;
  }

  /** From all intervals. */
  intervalDimensions() {
    const [related, all] = [[], []];
    for (const { i, j, size } of this.pairs.filter((pair) => pair.size > 1)) {
      const [k, inside] = [Math.floor(Math.log2(size)) - 1, this.between(i, j)];
      related[k] = (related[k] ?? 0) + sum(inside.map((a) => inside.filter((b) => this.before[a][b]).length));
      all[k] = (all[k] ?? 0) + (size * (size - 1)) / 2;
    }
    return range(all.length).map((k) => dimensionOf(related[k] / all[k]));
  }

  abundances() {
    return this.pairs.reduce((counts, { size }) => ((counts[size] = (counts[size] ?? 0) + 1), counts), []);
  }

  linkCounts(end) {
    const counts = this.all.map(() => 0);
    for (const link of this.links) counts[link[end]]++;
    return counts;
  }

  /** With every term, as the formula stands. */
  dalembertian(field, { dim, epsilon, density }) {
    const [a, b, c] = {
      2: [2, 2, [1, -2, 1]],
      3: [(Math.PI / (3 * Math.SQRT2)) ** (2 / 3) / Math.exp(logGamma(5 / 3)), 1, [1, -27 / 8, 9 / 4]],
      4: [4 / Math.sqrt(6), 1, [1, -9, 16, -8]],
    }[dim];
    const choose = (m, k) => range(k).reduce((product, i) => (product * (m - i)) / (i + 1), 1);
    const f = (m) =>
      sum(c.map((value, k) => (k > m ? 0 : value * choose(m, k) * epsilon ** k * (1 - epsilon) ** (m - k))));
    const sums = field.map((value) => -value);
    for (const { i, j, size } of this.pairs) sums[j] += b * epsilon * f(size) * field[i];
    return sums.map((value) => a * (epsilon * density) ** (2 / dim) * value);
  }

  /** The observables that are exact at any size, by name. */
  measures() {
    const { n, pairs } = this;
    const fraction = n < 2 ? null : pairs.length / ((n * (n - 1)) / 2);
    const layers = tally(this.ranks());
    return {
      relations: pairs.length,
      ordering_fraction: fraction,
      links: this.links.length,
      height: layers.length,
      dimension: dimensionOf(fraction),
      width: n <= 22 ? this.widthBySearch() : this.widthByMatching(),
      minimal: this.pasts.filter((past) => past.length === 0).length,
      maximal: this.futures.filter((future) => future.length === 0).length,
      components: this.components(),
      midpoint_dimension: this.midpointDimension(),
      layers,
      past_links: tally(this.linkCounts('j')),
      future_links: tally(this.linkCounts('i')),
      chains: this.chains(),
    };
  }
}

export const plainPermutation = (values) =>
  new PlainSet(values.length, (i, j) => i < j && values[i] < values[j]);

/** Numbers, null and lists of them, to this relative precision. */
export function assertNear(found, expected, what, precision = 1e-7) {
  const [a, b] = [[found].flat(), [expected].flat()];
  const near = (x, y) =>
    x === y || (x !== null && y !== null && Math.abs(x - y) <= precision * Math.max(Math.abs(y), 1));
  if (a.length !== b.length || !a.every((x, k) => near(x, b[k])))
    throw new Error(`${what}: found ${JSON.stringify(found)}, expected ${JSON.stringify(expected)}`);
}
