// Plain averages over the chains or rungs at each β.
import { walkersOf } from '../../mcmc/chain-spec.js';
import { METHODS } from '../../mcmc/method-list.js';
import { isCanonical } from '../../storage/study.js';
import { fluctuationsOf, whyMomentsAreUnsure } from '../statistics/fluctuations.js';
import {
  BLOCKS,
  FINE_BLOCKS,
  addSums,
  jackknife,
  leaveOneOut,
  mixingOf,
  whyUnsure,
} from '../statistics/jackknife.js';
import { orderParameterOf, type OrderParameter } from '../statistics/order-parameter.js';
import { Series } from '../statistics/series.js';
import type { Summary } from '../statistics/summarize.js';
import type { AverageRow, HysteresisRow, SystemKey } from '../tables/results.js';
import type { Known } from './known.js';
import { summarizePoint, type PointRows, type PointSummary } from './point-summary.js';
import { measuredRows, type Rows } from './rows.js';
import { familiesOf, sharedObservables, sourcesOf, type Source } from './sources.js';
import { differ, type Probing } from './start-check.js';
import type { Survey } from './survey.js';

/** A ladder keeps a series for every rung and column at once, so each is coarser. */
const LADDER_BLOCKS = 2048;
const ACTION_POWERS = 5;

export interface Averages extends Omit<PointSummary, 'observables' | 'byStart'> {
  beta: number;
  rows: AverageRow[];
  hysteresis: HysteresisRow[];
}

/** Collects the rows at one β. */
class Point implements PointRows {
  readonly members: PointRows['members'] = [];
  ladderTau = 0;
  /** For each block, Σ (S − origin)^k, and then the sums of the order parameter's powers. */
  readonly #powers: Float64Array[];
  readonly #order?: OrderParameter;
  #pushed = 0;

  constructor(
    readonly source: Source,
    readonly names: readonly string[],
    readonly beta = source.beta,
  ) {
    this.#order = orderParameterOf(source.members[0].survey.chain);
    this.#powers = Array.from(
      { length: FINE_BLOCKS },
      () => new Float64Array(ACTION_POWERS + (this.#order?.powers.length ?? 0)),
    );
  }

  /** The rows that follow belong to this chain. */
  begin({ chain, tau }: Survey): void {
    if (METHODS[chain.method].exchanges) this.ladderTau = Math.max(this.ladderTau, tau || 0);
    const maxBlocks = walkersOf(chain) > 1 ? LADDER_BLOCKS : undefined;
    this.members.push({ chain, series: this.names.map(() => new Series(maxBlocks)) });
  }

  /** Takes the rows of one rung. */
  add(rows: Rows, rung: number): void {
    const own: number[] = [];
    for (let row = 0; row < rows.length; row++) if (rows.rung[row] === rung) own.push(row);
    this.members.at(-1)!.series.forEach((series, k) => {
      const column = rows.column(this.names[k]);
      for (const row of own) series.push(column[row]);
    });
    const ofOrder = this.#order?.powers.map((name) => rows.column(name)) ?? [];
    for (const row of own) {
      const powers =
        this.#powers[
          Math.min(Math.floor((FINE_BLOCKS * this.#pushed++) / this.source.rows), FINE_BLOCKS - 1)
        ];
      const x = rows.action[row] - this.source.meanAction;
      for (let k = 0, power = 1; k < ACTION_POWERS; k++, power *= x) powers[k] += power;
      for (let k = 0; k < ofOrder.length; k++) powers[ACTION_POWERS + k] += ofOrder[k][row];
    }
  }

  fluctuations({ ess, warning }: Summary): (Summary & { observable: string })[] {
    const of = (sums: Float64Array): Record<string, number> => ({
      ...fluctuationsOf(sums, this.source.meanAction, this.beta),
      ...this.#order?.fluctuations(sums.subarray(ACTION_POWERS).map((sum) => sum / sums[0])),
    });
    const [replicates, fine] = [BLOCKS, FINE_BLOCKS].map((blocks) =>
      ess === null ? [] : leaveOneOut(this.#powers, blocks).map(of),
    );
    const estimates = new Map(
      Object.entries(of(addSums(this.#powers))).map(([name, value]) => {
        const mixing = mixingOf(fine.map((replicate) => replicate[name]));
        const values = replicates.map((replicate) => replicate[name]);
        return [name, { mixing, ...jackknife(value, values, mixing.widening) }];
      }),
    );
    // A fourth moment is always patchy to a degree. Its error holds wherever that of the variance does.
    estimates.get('binder_cumulant')!.mixing.patchy = estimates.get('action_variance')!.mixing.patchy;
    return [...estimates].map(([observable, { mixing, ...estimate }]) => ({
      observable,
      ...estimate,
      ...{ tau: null, ess: null, rhat: null },
      warning: warning ?? whyUnsure(mixing) ?? whyMomentsAreUnsure(observable, estimates),
    }));
  }
}

async function finish(point: Point, key: SystemKey, known: Known, probing: Probing): Promise<Averages> {
  const { beta } = point;
  const { observables, byStart, ...verdict } = await summarizePoint(point, known, probing);
  const measured = Object.entries(observables).map(([observable, summary]) => ({ observable, ...summary }));
  const rows = [...measured, ...point.fluctuations(observables.action)].map(({ warning = null, ...row }) => ({
    ...key,
    beta,
    ...row,
    warning,
  }));
  const hysteresis = [byStart ?? []].flat().map(({ hot, cold }) => {
    return {
      ...key,
      beta,
      hot: hot.mean!,
      hot_error: hot.error,
      cold: cold.mean!,
      cold_error: cold.error,
      differs: differ(hot, cold),
    };
  });
  return { ...verdict, beta, rows, hysteresis };
}

/** In ascending order of β. Every survey must have rows. */
export async function plainAverages(
  key: SystemKey,
  surveys: readonly Survey[],
  known: Known,
  probing: Probing,
  signal?: AbortSignal,
): Promise<Averages[]> {
  const canonical = surveys.filter(({ chain }) => isCanonical(chain));
  const sources = new Map(sourcesOf(canonical).map((source) => [source.beta, source]));
  const names = sharedObservables(surveys);
  const finished: Averages[] = [];
  // A point is dropped after its last chain, so that memory does not grow with the number of files.
  const open = new Map<number, Point>();
  for (const survey of familiesOf(canonical).flat()) {
    const points = survey.rungs.map(({ beta }) => {
      const point = open.get(beta) ?? new Point(sources.get(beta)!, names);
      open.set(beta, point);
      point.begin(survey);
      return point;
    });
    for await (const rows of measuredRows(survey.chain, survey.cut, signal))
      points.forEach((point, rung) => point.add(rows, rung));
    for (const point of points) {
      const last = point.members.length === point.source.members.length;
      if (last && open.delete(point.beta)) finished.push(await finish(point, key, known, probing));
    }
  }
  return finished.sort((a, b) => a.beta - b.beta);
}
