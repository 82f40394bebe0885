// Puts a system's numbers to the checks, and passes each finding on to all that rests on its subject.
import { bisectLeft, cumsum } from 'd3-array';
import { uniqBy } from 'es-toolkit/array';
import { memoize } from 'es-toolkit/function';
import { sumBy } from 'es-toolkit/math';
import { groupBy } from '../support/lists.js';
import type { Point } from './chains/points.js';
import type { TripCounter } from './chains/round-trips.js';
import { examine, type Check, type Evidence, type Breach, type AtBeta } from './checks/check.js';
import { partAt, type Reweighted } from './reweighting/reweighted.js';
import { powerOf } from './statistics/fluctuations.js';
import type { Quantity } from './statistics/jackknife.js';
import type { Peak } from './transition/peak.js';
import { doubtsAmong } from './verdict.js';

/** The most that rows with a finding may give to a number, before it takes that finding over. */
const MAX_DOUBTFUL_PART = 0.02;
/** Rows that give most of a number cannot say more when reweighted than they do as they are. */
const MAIN_PART = 0.5;
/** The weight on each side of the bulk of P(S). */
const TAIL = 0.05;

export interface Examined {
  /** What concerns all numbers at one β. */
  common: Breach[];
  /** Each with that, and with its own findings. */
  numbers: (Quantity & { observable: string; breaches: Breach[] })[];
}

/** The place and the height of a maximum. */
export const numbersOf = (peak: Peak): (Quantity & { observable: string })[] =>
  Object.entries(peak.estimate()).map(([name, number]) => ({
    ...number,
    observable: `the ${name} of the maximum of ${peak.quantity}`,
  }));

export class Inquiry {
  readonly #ofSystem: Breach[];
  readonly #points: Map<number, Point>;

  constructor(
    readonly evidence: Evidence,
    private readonly checks: readonly Check[],
  ) {
    this.#ofSystem = examine(checks, 'system', evidence);
    this.#points = new Map(evidence.points.map((point) => [point.beta, point]));
  }

  /** Findings about the `leading` numbers spread to the others. */
  #examine(
    at: AtBeta,
    quantities: Map<string, Quantity>,
    leading: string[],
    inherited: (observable?: string) => Breach[],
  ): Examined {
    const { beta } = at;
    const own = new Map<string, Breach[]>();
    for (const [observable, quantity] of quantities) {
      const breaches = examine(this.checks, 'number', { ...quantity, observable, at }, { beta, observable });
      own.set(observable, [...breaches, ...inherited(observable)]);
    }
    const spread = leading.flatMap((name) => own.get(name)!.filter(({ check }) => check.spreads));
    const ofBeta = [...this.#ofSystem, ...examine(this.checks, 'beta', at, { beta })];
    const common = [...ofBeta, ...spread, ...inherited()];
    const numbers = [...quantities].map(([observable, quantity]) => {
      // A moment is no surer than the mean.
      const ofMean = powerOf(observable) > 0 ? own.get('action')! : [];
      return {
        ...quantity,
        observable,
        breaches: [...ofBeta, ...own.get(observable)!, ...common, ...ofMean],
      };
    });
    return { common, numbers };
  }

  /** A β that takes its states from others shares their findings. */
  readonly averagesAt: (point: Point) => Examined = memoize((point: Point) => {
    const { beta, quantities, ofState, standsAlone } = point;
    const [action, part] = [quantities.get('action')!, partAt(this.evidence.parts, beta)];
    const givers = standsAlone ? [] : this.evidence.points.filter((other) => other.standsAlone);
    const inherited = givers.flatMap((giver) => this.averagesAt(giver).common);
    const at = { ...this.evidence, beta, point, part, action, bulk: [action.mean!] };
    return this.#examine(at, quantities, ofState, () => inherited);
  });

  /** The findings about the sampled β that give too much of a number, or without `shares` of anything. */
  #inherited({ of }: Reweighted, shares: ArrayLike<number> = [], observable?: string): Breach[] {
    const weighed = of.sources.flatMap(({ beta }, source) => {
      const [point, share] = [this.#points.get(beta), shares[source] ?? 1];
      if (!point) return [];
      const { common, numbers } = this.averagesAt(point);
      const own = share > MAIN_PART && numbers.find((number) => number.observable === observable);
      return doubtsAmong(own ? own.breaches : common).map((breach) => {
        // Samples add up in a pool, so a count that falls short weighs only by what it lacks.
        const lack = breach.check.least ? 1 - breach.statistic / breach.limit : 1;
        return { breach, source, part: share * lack };
      });
    });
    weighed.sort((a, b) => b.part - a.part);
    return groupBy(weighed, ({ breach }) => breach.check).flatMap((same) => {
      const bySource = uniqBy(same, ({ source }) => source);
      return sumBy(bySource, ({ part }) => part) > MAX_DOUBTFUL_PART ? same[0].breach : [];
    });
  }

  readonly reweightedTo = memoize((beta: number): Examined => {
    const part = partAt(this.evidence.parts, beta);
    const below = cumsum(part.of.whole.distribution(beta));
    const bulk = [TAIL, 1 - TAIL].map((weight) => part.of.whole.bins.action[bisectLeft(below, weight)]);
    const at = { ...this.evidence, beta, part, bulk, action: part.at(beta).get('action') };
    // A stuck chain that holds only the tail leaves the means alone, and still bends the higher moments.
    const sharesIn = memoize((power: number) => part.of.contributions?.(beta, power));
    const inherited = (observable = '') => this.#inherited(part, sharesIn(powerOf(observable)), observable);
    return this.#examine(at, part.at(beta), ['action'], inherited);
  });

  breachesAt(beta: number, observable: string): Breach[] {
    return this.reweightedTo(beta).numbers.find((number) => number.observable === observable)!.breaches;
  }

  /** What speaks against the way from β = 0 to these actions, on the side of this sign. */
  ofWay(part: Reweighted, sign: number, bulk: number[] = []): Breach[] {
    const at = { ...this.evidence, part, beta: Math.sign(sign) * Number.MIN_VALUE, bulk };
    return [...this.#ofSystem, ...examine(this.checks, 'beta', at)];
  }

  /** For the bins of a part's density of states. The error of a logarithm tells its samples. */
  ofBins(part: Reweighted): (action: number, mean: number, error: number | null) => Breach[] {
    const [free, inherited] = [part.of.whole.actionMoments(0).action, this.#inherited(part)];
    return (action, mean, error) => {
      const about = { observable: 'log_g', at: this.evidence };
      const number = { ...about, mean, error, samples: error ? error ** -2 : 1, kurtosis: 0 };
      return [
        ...this.ofWay(part, free - action, [action]),
        ...inherited,
        ...examine(this.checks, 'number', number, about),
      ];
    };
  }

  /** Reweighting past the last rows squeezes P(S) against them, which looks like a maximum. So its feet count too. */
  ofMaximum(peak: Peak, counter?: TripCounter): Breach[] {
    const { beta, atEdge, feet, quantity } = peak;
    const ofRows = [beta, ...(atEdge ? [] : feet)].flatMap((under) => this.reweightedTo(under).common);
    const isDoubtfulAt = (other: number) => this.breachesAt(other, quantity).length > 0;
    const subject = { ...this.evidence, peak, counter, doubtful: ofRows.length > 0, isDoubtfulAt };
    const at = { replicates: this.evidence.replicates };
    const ofNumbers = (atEdge || subject.doubtful ? [] : numbersOf(peak)).flatMap((number) =>
      examine(this.checks, 'number', { ...number, at }, { beta, observable: number.observable }),
    );
    return [...examine(this.checks, 'maximum', subject), ...ofRows, ...ofNumbers];
  }
}
