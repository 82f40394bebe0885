// The course of a cohort: its rows at a bounded number of sweeps, from sweep 0, summed over the chains.
import { bisectRight } from 'd3-array';
import { clamp, range } from 'es-toolkit/math';
import { betaAt } from '../../mcmc/drive.js';
import { Simulation } from '../../mcmc/simulation.js';
import type { StoredChain } from '../../storage/study.js';
import { ascendingSet } from '../../support/lists.js';
import { allRows } from '../chains/rows.js';
import type { Probing } from '../chains/starts.js';
import { addSums, leaveOneOut, type Estimate } from '../statistics/jackknife.js';
import type { Cohort } from './cohorts.js';

/** More chains show finer detail, and so get more sweeps. */
const SWEEPS = { ofChain: 32, least: 128, most: 2048 };
const BLOCKS = 32;
/** The sums of the powers 0, 1 and 2. */
const POWERS = 3;

/** All that were logged, or else some that are evenly spaced, and some that close in on sweep 0 and on the origin. */
function sweepsOf({ chains, origin }: Cohort): number[] {
  const [{ thin, drive }] = chains;
  const rows = Math.floor(Math.max(...chains.map((chain) => chain.origin!.sweeps)) / thin);
  const most = drive ? SWEEPS.most : clamp(SWEEPS.ofChain * chains.length, SWEEPS.least, SWEEPS.most);
  if (rows <= most) return range(rows + 1).map((row) => row * thin);
  const first = Math.min(Math.floor(origin / thin), rows);
  const even = range(most / 2 + 1).map((k) => first + Math.round((2 * k * (rows - first)) / most));
  const closing = range(most / 2).map((k) => Math.round(rows ** ((2 * k) / most)));
  const all = ascendingSet([0, ...even, ...closing, ...closing.map((row) => first + row)]);
  return all.flatMap((row) => (row <= rows ? row * thin : []));
}

/** Sweep 0 is not logged, but follows from the seed. An action function would be needed for it. */
function startOf({ origin }: StoredChain, { action, kernel }: Probing): Record<string, unknown> {
  if (origin!.spec.model.action === 'function' && !action) return {};
  const simulation = new Simulation(origin!.spec, { action, kernel });
  try {
    return simulation.measure();
  } finally {
    simulation.close();
  }
}

export class Course {
  readonly sweeps: number[];
  readonly betas: number[];
  /** The place of the last sweep that is not after the origin. */
  readonly first: number;
  /** Of each chain, at these sweeps. NaN where it has no row. */
  readonly actions: Float32Array[] = [];
  /** For each observable: the value that sums are taken about, and the sums of each block of chains. */
  readonly #sums = new Map<string, { about: number; blocks: Float64Array[] }>();

  constructor(readonly cohort: Cohort) {
    const [{ drive = {}, betas }] = cohort.chains;
    this.sweeps = sweepsOf(cohort);
    this.betas = this.sweeps.map((sweep) => betaAt(drive, betas[0], sweep - cohort.origin));
    this.first = bisectRight(this.sweeps, cohort.origin) - 1;
  }

  get observables(): string[] {
    return [...this.#sums.keys()];
  }

  /** The number of sweeps that every chain has reached. */
  get common(): number {
    return bisectRight(this.sweeps, Math.min(...this.cohort.chains.map(({ origin }) => origin!.sweeps)));
  }

  #add(name: string, chain: number, at: number, value: unknown): void {
    if (typeof value !== 'number' || !Number.isFinite(value)) return;
    if (name === 'action') this.actions[chain][at] = value;
    if (!this.#sums.has(name)) {
      const blocks = range(Math.min(BLOCKS, this.cohort.chains.length)).map(
        () => new Float64Array(POWERS * this.sweeps.length),
      );
      this.#sums.set(name, { about: value, blocks });
    }
    const { about, blocks } = this.#sums.get(name)!;
    for (let power = 0, term = 1; power < POWERS; power++, term *= value - about)
      blocks[chain % BLOCKS][POWERS * at + power] += term;
  }

  async read(probing: Probing, signal?: AbortSignal): Promise<this> {
    for (const [index, chain] of this.cohort.chains.entries()) {
      this.actions.push(new Float32Array(this.sweeps.length).fill(NaN));
      let [names, at] = [['action'], 1];
      for await (const rows of allRows(chain, signal)) {
        names = rows.observables();
        for (let row; (row = this.sweeps[at] / chain.thin - 1 - rows.first) < rows.length; at++)
          for (const name of names) this.#add(name, index, at, rows.column(name)[row]);
      }
      const start = startOf(chain, probing);
      for (const name of names) this.#add(name, index, 0, start[name]);
    }
    return this;
  }

  /** At each sweep. The chains are independent, so the error is that of their scatter. */
  means(observable: string): (Estimate & { chains: number })[] {
    const { about, blocks } = this.#sums.get(observable)!;
    const sums = addSums(blocks);
    return this.sweeps.map((_, at) => {
      const [chains, sum, squares] = sums.subarray(POWERS * at);
      const error = Math.sqrt(Math.max(squares / chains - (sum / chains) ** 2, 0) / (chains - 1));
      return { mean: chains > 0 ? about + sum / chains : null, error: chains > 1 ? error : null, chains };
    });
  }

  /** The mean curve of all chains, and then those without each block of them. */
  curves(observable: string): number[][] {
    const { about, blocks } = this.#sums.get(observable)!;
    return [addSums(blocks), ...leaveOneOut(blocks)].map((sums) =>
      this.sweeps.map((_, at) => about + sums[POWERS * at + 1] / sums[POWERS * at]),
    );
  }
}
