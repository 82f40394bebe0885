// One more pass over a few chains of a system, keeping what the figures draw, in bounded memory.
import type { Vector } from 'apache-arrow';
import type { SystemAnalysis } from '../../analysis/analyze-system.js';
import { allRows, measuredRows } from '../../analysis/chains/rows.js';
import type { Survey } from '../../analysis/chains/survey.js';
import { isCanonical, onlyBeta } from '../../storage/study.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import { spread } from '../drawing/labels.js';
import type { Datum } from '../drawing/marks.js';

const MAX_BETAS = 6;
const MAX_CHAINS_AT_A_BETA = 4;
const MAX_WALKERS = 4;
const TRACE_POINTS = 1024;
/** Of a trace on a logarithmic time axis. */
const GROWTH = 1.02;
const HISTOGRAM_BINS = 70;
const CORRELATION_VALUES = 1 << 16;
/** A slow chain is thinned to this many values for each τ, so that the values kept span many τ. */
const VALUES_PER_TAU = 50;
const ABUNDANCE_ROWS = 2000;

/** The action of one chain, walker or replica against the sweep, the warm-up included. */
export class Trace {
  even: Datum[] = [];
  readonly logarithmic: Datum[] = [];
  warmupSweeps = 0;
  #rows = 0;
  #stride = 1;
  #nextLogarithmic = 0;

  constructor(
    readonly survey: Survey,
    readonly replica: number,
  ) {}

  push(action: number, warmup: boolean): void {
    const row = this.#rows++;
    const x = this.#rows * this.survey.chain.thin;
    if (warmup) this.warmupSweeps = x;
    if (row >= this.#nextLogarithmic) {
      this.logarithmic.push({ x, y: action });
      this.#nextLogarithmic = row * GROWTH;
    }
    if (row % this.#stride !== 0 || this.even.push({ x, y: action }) < TRACE_POINTS) return;
    this.even = this.even.filter((_, k) => k % 2 === 0);
    this.#stride *= 2;
  }
}

/** The measured rows of one rung of one chain. A walker's β is NaN. */
export class Track {
  readonly beta: number;
  readonly counts = new Float64Array(HISTOGRAM_BINS);
  readonly binWidth: number;
  /** The first actions, `stride` rows apart. */
  readonly actions: number[] = [];
  readonly stride: number;
  /** Sums over `abundanceRows` rows, if they were recorded. */
  readonly abundances: number[] = [];
  abundanceRows = 0;
  rows = 0;

  constructor(
    readonly survey: Survey,
    readonly rung: number,
    readonly minAction: number,
    maxAction: number,
  ) {
    this.beta = survey.rungs[rung].beta;
    this.binWidth = (maxAction - minAction || 1) / HISTOGRAM_BINS;
    this.stride = Math.max(Math.floor(survey.tau / VALUES_PER_TAU) || 1, 1);
  }

  push(action: number, abundances: Vector | null, row: number): void {
    this.counts[Math.min(Math.floor((action - this.minAction) / this.binWidth), HISTOGRAM_BINS - 1)]++;
    if (this.rows % this.stride === 0 && this.actions.length < CORRELATION_VALUES) this.actions.push(action);
    if (abundances && this.rows % Math.ceil(this.survey.rows / ABUNDANCE_ROWS) === 0) {
      const counts = (abundances.get(row) as Vector).toArray() as Int32Array;
      counts.forEach((count, size) => (this.abundances[size] = (this.abundances[size] ?? 0) + count));
      this.abundanceRows++;
    }
    this.rows++;
  }
}

/** Both ends of the range, and the β nearest to the transition. */
function chooseBetas(betas: number[], betaC: number | null | undefined): number[] {
  if (typeof betaC !== 'number' || betas.length <= MAX_BETAS) return spread(betas, MAX_BETAS);
  const nearest = betas.slice(1, -1).sort((a, b) => Math.abs(a - betaC) - Math.abs(b - betaC));
  return ascendingSet([betas[0], ...nearest.slice(0, MAX_BETAS - 2), betas.at(-1)!]);
}

/** The chains to draw, with the replicas to trace and the rungs to track in each. */
function choose({
  surveys,
  tables,
}: SystemAnalysis): { survey: Survey; replicas: number[]; rungs: number[] }[] {
  const betaC = tables.transitions.at(0)?.beta_c;
  const whole = (survey: Survey) => ({ survey, replicas: [0], rungs: survey.rows > 0 ? [0] : [] });
  const used = surveys.filter((_, k) => tables.chains[k].rows > 0);
  if (!isCanonical(surveys[0].chain))
    return (used.length > 0 ? used : surveys).slice(0, MAX_WALKERS).map(whole);
  if (onlyBeta(surveys[0].chain) !== null) {
    const betas = chooseBetas(ascendingSet(surveys.map(({ chain }) => chain.betas[0])), betaC);
    return betas.flatMap((beta) => {
      const byStart = groupBy(
        surveys.filter(({ chain }) => chain.betas[0] === beta),
        ({ chain }) => chain.start,
      );
      return byStart
        .flatMap((same) => same.slice(0, Math.ceil(MAX_CHAINS_AT_A_BETA / byStart.length)))
        .map(whole);
    });
  }
  return surveys.slice(0, 2).map((survey, ladder) => {
    const betas = survey.rungs.map(({ beta }) => beta);
    const tracked = ladder === 0 && survey.rows > 0 ? chooseBetas(betas, betaC) : [];
    return {
      survey,
      replicas: ascendingSet([0, betas.length - 1]),
      rungs: tracked.map((beta) => betas.indexOf(beta)),
    };
  });
}

export async function followChains(
  system: SystemAnalysis,
  signal?: AbortSignal,
): Promise<{ traces: Trace[]; tracks: Track[] }> {
  const chosen = choose(system);
  const allRungs = chosen.flatMap(({ survey }) => survey.rungs);
  const minAction = Math.min(...allRungs.map((rung) => rung.minAction));
  const maxAction = Math.max(...allRungs.map((rung) => rung.maxAction));
  const all = { traces: [] as Trace[], tracks: [] as Track[] };
  for (const { survey, replicas, rungs } of chosen) {
    const traces = new Map(replicas.map((replica) => [replica, new Trace(survey, replica)]));
    for await (const rows of allRows(survey.chain, signal)) {
      const warmup = rows.warmupRows();
      for (let row = 0; row < rows.length; row++)
        traces.get(rows.replica[row])?.push(rows.action[row], row < warmup);
    }
    all.traces.push(...traces.values());
    if (rungs.length === 0) continue;
    const tracks = new Map(rungs.map((rung) => [rung, new Track(survey, rung, minAction, maxAction)]));
    for await (const rows of measuredRows(survey.chain, survey.cut, signal)) {
      const abundances = rows.batch.getChild('abundances');
      for (let row = 0; row < rows.length; row++)
        tracks.get(rows.rung[row])?.push(rows.action[row], abundances, row);
    }
    all.tracks.push(...tracks.values());
  }
  return all;
}
