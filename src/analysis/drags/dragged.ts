// The density of states of a steered system: which of its drags count, and how far they can be trusted.
import { chunk, minBy } from 'es-toolkit/array';
import { range, sumBy } from 'es-toolkit/math';
import { PAST_LAST_STATION } from '../../mcmc/methods/steered/protocol.js';
import { groupBy, sumOf } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import { sharedObservables, type BetaRange } from '../chains/sources.js';
import type { Survey } from '../chains/survey.js';
import type { Density } from '../reweighting/density.js';
import { Slot, type Bins } from '../reweighting/histogram.js';
import { Reweighted } from '../reweighting/reweighted.js';
import { BLOCKS, isPatchy, type Mixing } from '../statistics/jackknife.js';
import { orderParameterOf } from '../statistics/order-parameter.js';
import { densitiesOf, type Densities, type Used } from './densities.js';
import { Paths } from './paths.js';
import { judgeSpan, type SpanVerdict } from './reversibility.js';

/** A pair of drags counts as this many samples. Its two share one estimate of their weights. */
const SAMPLES_IN_A_PAIR = 1.5;

/** Blocks take the two directions in turn, and those may weigh and scatter very differently. */
const byPairs = (ofBlocks: readonly number[]) => chunk(ofBlocks, 2).map(sumOf);

export interface Judged extends Used {
  /** Of each span, up to the first that fails. The first crosses the transition. */
  verdicts: SpanVerdict[];
  /** The β of the last station that is used. */
  reach: number;
}

function judged(paths: Paths): Judged {
  const verdicts: SpanVerdict[] = [];
  for (const span of range(paths.stations.length - 1))
    if (!verdicts.at(-1)?.fault) verdicts.push(judgeSpan(paths, span));
  const spans = Math.max(verdicts.filter(({ fault }) => !fault).length, 1);
  return { paths, verdicts, spans, reach: paths.windows[paths.stations[spans]][0] };
}

/** On each side of β = 0: all drags that are good, or else those that come nearest to it. */
const choose = (all: readonly Judged[]): Judged[][] =>
  groupBy(all, ({ reach }) => Math.sign(reach)).map((side) => {
    const good = side.filter(({ verdicts }) => !verdicts[0].fault);
    return good.length > 0 ? good : [minBy(side, ({ verdicts }) => Math.abs(verdicts[0].hysteresis))!];
  });

export class Dragged extends Reweighted {
  readonly bins: Bins;
  readonly whole: Density;
  readonly replicates: Density[];
  override readonly bounds: Densities['bounds'];
  readonly sources: Reweighted['sources'];
  readonly range: BetaRange;
  readonly sampled: BetaRange;
  protected readonly observables: string[];
  readonly #blockRows: Float64Array[];

  constructor(
    readonly used: readonly Judged[],
    densities: Densities,
  ) {
    super(orderParameterOf(used[0].paths.surveys[0].chain));
    ({ whole: this.whole, replicates: this.replicates, bounds: this.bounds } = densities);
    ({ observables: this.observables, blockRows: this.#blockRows } = densities);
    this.bins = this.whole.bins;
    const spanning = (betas: number[]): BetaRange => [Math.min(...betas), Math.max(...betas)];
    this.range = spanning(used.flatMap(({ paths }) => paths.surveys.flatMap(({ chain }) => chain.betas)));
    this.sampled = spanning([0, ...used.map(({ reach }) => reach)]);
    this.sources = [{ beta: NaN, range: this.range, meanAction: this.whole.actionMoments(0).action }];
  }

  /** The drags that decide at this β. */
  #sideOf(beta: number): readonly Judged[] {
    const own = this.used.filter(({ reach }) => reach * beta >= 0);
    return own.length > 0 ? own : this.used;
  }

  /** The verdict on the way from β = 0 across the transition, on the side of this β. */
  crossingAt(beta: number): SpanVerdict & { pairs: number } {
    const side = this.#sideOf(beta);
    const { verdicts } = side.find(({ verdicts }) => !verdicts[0].fault) ?? side[0];
    return { ...verdicts[0], pairs: sumBy(side, ({ paths }) => paths.pairs) };
  }

  #dragsOf(survey: Survey): Judged | undefined {
    return this.used.find(({ paths }) => paths.surveys.includes(survey));
  }

  /** Why a chain's rows are not to be trusted. */
  doubtOf(survey: Survey): string | undefined {
    const fault = this.#dragsOf(survey)?.verdicts[0].fault;
    return fault && `not converged: ${fault}`;
  }

  uses(survey: Survey): boolean {
    return this.#dragsOf(survey) !== undefined;
  }

  override whyBarred(beta: number): string | undefined {
    const { fault } = this.crossingAt(beta);
    if (fault) return fault;
    const { reach, verdicts } = minBy(this.#sideOf(beta), ({ reach }) => -Math.abs(reach))!;
    if (!(beta / reach > PAST_LAST_STATION)) return undefined;
    return `past beta = ${formatNumber(reach)}, ${verdicts.at(-1)!.fault ?? 'no drag went that far'}`;
  }

  contributions(): number[] {
    return [1];
  }

  /** Drags are independent, so all that counts is how many of them carry the weight (Kish). */
  protected mixingAt(beta: number): (name: string, replicates?: readonly number[]) => Mixing {
    const { weights } = this.whole.rowWeights(beta);
    const weigh = (rows: Float64Array, power = 1) =>
      sumOf(rows.map((count, bin) => count * weights[bin] ** power));
    const ofBlocks = this.#blockRows.map((rows) => weigh(rows));
    const pairs = 1 / sumOf(byPairs(ofBlocks).map((share) => share ** 2));
    const independent = Math.min(SAMPLES_IN_A_PAIR * pairs, 1 / weigh(this.whole.rows, 2));
    // The standard deviation of Student's distribution, if one direction gives all the scatter.
    const widening = Math.sqrt(Math.max(pairs - 1, 3) / Math.max(pairs - 3, 1));
    const carrying = weights.map((weight, bin) => (weight * this.whole.rows[bin] > 1e-12 ? weight : 0));
    // An observable that is 0 in all the bins that carry weight rests on states that hardly count.
    const isAbsent = (name: string) =>
      this.observables.includes(name) &&
      this.whole.weigh(carrying, Slot.observables + 2 * this.observables.indexOf(name)) === 0;
    return (name, replicates = []) => ({
      widening,
      independent,
      patchy: isPatchy(byPairs(replicates)) || isAbsent(name),
    });
  }
}

/** Undefined until some chain has finished a pair of drags. */
export async function reweightDrags(
  surveys: readonly Survey[],
  signal?: AbortSignal,
): Promise<Dragged | undefined> {
  const all: Judged[] = [];
  for (const same of groupBy(surveys, ({ chain }) => JSON.stringify([chain.protocol, chain.thin]))) {
    const observables = sharedObservables(surveys).filter((name) => name !== 'acceptance');
    const paths = await new Paths(same, observables).read(signal);
    if (paths.pairs > 0) all.push(judged(paths));
  }
  const used = choose(all).flat();
  const blocks = Math.min(
    sumBy(used, ({ paths }) => paths.drags.length),
    2 * BLOCKS,
  );
  return used.length > 0 ? new Dragged(used, await densitiesOf(used, blocks, signal)) : undefined;
}
