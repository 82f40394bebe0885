// Plain averages over the chains or rungs at each β.
import { isEntry } from '../../observables/entries.js';
import { isCanonical, type StoredChain } from '../../storage/study.js';
import { fluctuationsOf, orderParameterOf, withMomentSamples } from '../statistics/fluctuations.js';
import { BLOCKS, addSums, jackknife, leaveOneOut, type Quantity } from '../statistics/jackknife.js';
import { pool } from '../statistics/pool.js';
import { Series } from '../statistics/series.js';
import type { Known } from './known.js';
import { sharedObservables } from './list-columns.js';
import { measuredRows, type Rows } from './rows.js';
import { familiesOf, sourcesOf, type Source } from './sources.js';
import {
  SIGNIFICANCE,
  differenceOf,
  mayBeTrapped,
  probeStarts,
  temperatureOf,
  type Difference,
  type Probing,
} from './starts.js';
import type { Survey } from './survey.js';

/** A chain of several walkers keeps a series for every rung and column at once, so each is coarser. */
const RUNG_BLOCKS = 2048;
const ACTION_POWERS = 5;
/** A probe beside a shorter chain would cost as much as the chain did. */
const MIN_SWEEPS_TO_PROBE = 50;

export interface Point {
  beta: number;
  chains: StoredChain[];
  /** The columns, and then the fluctuations. */
  quantities: Map<string, Quantity>;
  /** The columns that describe the state. Acceptance does not, and among the many entries of a list some are always rare. */
  ofState: string[];
  /** No other β gives it states, so it must reach equilibrium by itself. */
  standsAlone: boolean;
  trapped: boolean;
  /** The mean action from hot and from cold starts, if there are both. */
  byStart?: Quantity[];
  /** Undefined unless opposite starts were compared. */
  differences?: Difference[];
}

interface Member {
  survey: Survey;
  series: Series[];
}

/** Collects the rows at one β. */
class Collector {
  readonly members: Member[] = [];
  readonly #order;
  /** For each block, Σ (S − origin)^k, and then the sums of the order parameter's powers. */
  readonly #powers: Float64Array[];
  #pushed = 0;

  constructor(
    readonly source: Source,
    readonly names: readonly string[],
    readonly ofState = names.filter((name) => name !== 'acceptance' && !isEntry(name)),
  ) {
    this.#order = orderParameterOf(source.surveys[0].chain);
    const length = ACTION_POWERS + (this.#order?.powers.length ?? 0);
    this.#powers = Array.from({ length: BLOCKS }, () => new Float64Array(length));
  }

  /** The rows that follow belong to this chain. */
  begin(survey: Survey): this {
    const maxBlocks = survey.rungs.length > 1 ? RUNG_BLOCKS : undefined;
    this.members.push({ survey, series: this.names.map(() => new Series(maxBlocks)) });
    return this;
  }

  add(rows: Rows, rung: number): void {
    const { survey, series } = this.members.at(-1)!;
    const [first, step] = [rows.rung.indexOf(rung), survey.rungs.length];
    if (first < 0) return;
    this.names.forEach((name, k) => {
      const column = rows.column(name);
      for (let row = first; row < rows.length; row += step) series[k].push(column[row]);
    });
    const ofOrder = this.#order?.powers.map((name) => rows.column(name)) ?? [];
    for (let row = first; row < rows.length; row += step) {
      const powers = this.#powers[Math.floor((BLOCKS * this.#pushed++) / this.source.rows)];
      const x = rows.action[row] - this.source.meanAction;
      for (let k = 0, power = 1; k < ACTION_POWERS; k++, power *= x) powers[k] += power;
      for (let k = 0; k < ofOrder.length; k++) powers[ACTION_POWERS + k] += ofOrder[k][row];
    }
  }

  /** A slow mode that shows clearly in one column, or in the whole chain, adds to the errors of the others. */
  columns(members: readonly Member[], names = this.names): Map<string, Quantity> {
    const seriesOf = (name: string) => members.map(({ series }) => series[this.names.indexOf(name)]);
    const withTau = (tau: number) => new Map(names.map((name) => [name, pool(seriesOf(name), tau)]));
    const ofChains = Math.max(...members.map(({ survey }) => (survey.rungs.length > 1 && survey.tau) || 0));
    const first = withTau(ofChains);
    const slowest = Math.max(...this.ofState.map((name) => first.get(name)!.tau ?? 0));
    return slowest > Math.max(ofChains, 2) ? withTau(slowest) : first;
  }

  fluctuations(hasErrors: boolean): [string, Quantity][] {
    const of = (sums: Float64Array): Record<string, number> => ({
      ...fluctuationsOf(sums, this.source.meanAction, this.source.beta),
      ...this.#order?.fluctuations(sums.subarray(ACTION_POWERS).map((sum) => sum / sums[0])),
    });
    const replicates = hasErrors ? leaveOneOut(this.#powers).map(of) : [];
    return Object.entries(of(addSums(this.#powers))).map(([name, value]) => {
      const values = replicates.map((replicate) => replicate[name]);
      return [name, jackknife(value, values)];
    });
  }
}

export interface PointSetting {
  known: Known;
  probing: Probing;
  standsAlone: (chain: StoredChain, beta: number) => boolean;
  signal?: AbortSignal;
  /** Called after each chain. */
  advance: () => void;
}

async function pointOf(collector: Collector, setting: PointSetting): Promise<Point> {
  const { members, source, ofState } = collector;
  const [{ beta }, chains] = [source, members.map(({ survey }) => survey.chain)];
  const columns = collector.columns(members);
  const fluctuations = collector.fluctuations(columns.get('action')!.error !== null);
  const point = {
    ...{ beta, chains, ofState, trapped: mayBeTrapped(columns.get('acceptance')) },
    quantities: withMomentSamples(new Map([...columns, ...fluctuations])),
    standsAlone: chains.some((chain) => setting.standsAlone(chain, beta)),
  };
  if (!point.standsAlone) return point;

  const groups = ['hot', 'cold'].map((kind) => members.filter((_, k) => temperatureOf(chains[k]) === kind));
  const [hot, cold] = groups.every(({ length }) => length > 0)
    ? groups.map((group) => collector.columns(group, ofState))
    : [];
  const compared = hot && [differenceOf(hot, groups[1][0].survey.chain.start, (name) => cold.get(name)!)];
  const isLong = members[0].survey.rows * chains[0].thin >= MIN_SWEEPS_TO_PROBE;
  const own = new Map(ofState.map((name) => [name, columns.get(name)!]));
  const probed =
    isLong && !(compared?.[0].statistic > SIGNIFICANCE)
      ? await probeStarts(point, own, setting.known, setting.probing)
      : undefined;
  const byStart = hot && [hot.get('action')!, cold.get('action')!];
  return { ...point, byStart, differences: compared ? [...compared, ...(probed ?? [])] : probed };
}

/** In ascending order of β. Every survey must have rows. */
export async function pointsOf(surveys: readonly Survey[], setting: PointSetting): Promise<Point[]> {
  const canonical = surveys.filter(({ chain }) => isCanonical(chain));
  const names = canonical.length > 0 ? sharedObservables(surveys) : [];
  const open = new Map(sourcesOf(canonical).map((source) => [source.beta, new Collector(source, names)]));
  const points: Point[] = [];
  for (const survey of familiesOf(canonical).flat()) {
    const collectors = survey.rungs.map(({ beta }) => open.get(beta)!.begin(survey));
    for await (const rows of measuredRows(survey.chain, survey.cut, setting.signal))
      collectors.forEach((collector, rung) => collector.add(rows, rung));
    // Its series are dropped after its last chain, so that memory does not grow with the number of files.
    for (const collector of collectors) {
      const isLast = collector.members.length === collector.source.surveys.length;
      if (isLast && open.delete(collector.source.beta)) points.push(await pointOf(collector, setting));
    }
    setting.advance();
  }
  return points.sort((a, b) => a.beta - b.beta);
}
