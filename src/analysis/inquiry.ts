// Puts a system's numbers to the checks, and passes each finding on to all that rests on its subject.
import { bisectLeft, cumsum } from 'd3-array';
import { uniqBy } from 'es-toolkit/array';
import { memoize } from 'es-toolkit/function';
import { sumBy } from 'es-toolkit/math';
import { groupBy } from '../support/lists.js';
import type { Point } from './chains/points.js';
import type { TripCounter } from './chains/round-trips.js';
import { examine, type Check, type Evidence, type Failure, type Place } from './checks/check.js';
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
  common: Failure[];
  /** Each with that, and with its own findings. */
  numbers: (Quantity & { observable: string; failures: Failure[] })[];
}

export class Inquiry {
  readonly #ofSystem: Failure[];

  constructor(
    readonly evidence: Evidence,
    private readonly checks: readonly Check[],
  ) {
    this.#ofSystem = examine(checks, 'system', evidence);
  }

  /** Findings about the `leading` numbers spread to the others. */
  #examine(
    place: Place,
    quantities: Map<string, Quantity>,
    leading: string[],
    inherited: (observable?: string) => Failure[],
  ): Examined {
    const { beta } = place;
    const own = [...quantities].map(([observable, quantity]) => {
      const failures = examine(
        this.checks,
        'number',
        { ...quantity, observable, place },
        { beta, observable },
      );
      return { ...quantity, observable, failures: [...failures, ...inherited(observable)] };
    });
    const spread = own.flatMap(({ observable, failures }) => (leading.includes(observable) ? failures : []));
    const ofPlace = [...this.#ofSystem, ...examine(this.checks, 'beta', place, { beta })];
    const common = [...ofPlace, ...spread.filter(({ check }) => check.spreads), ...inherited()];
    // A moment is no surer than the mean.
    const ofMean = own.find(({ observable }) => observable === 'action')!.failures;
    const numbers = own.map(({ failures, ...number }) => {
      return {
        ...number,
        failures: [...ofPlace, ...failures, ...common, ...(powerOf(number.observable) ? ofMean : [])],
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
    const place = { ...this.evidence, beta, point, part, action, bulk: [action.mean!] };
    return this.#examine(place, quantities, ofState, () => inherited);
  });

  /** The findings about the sampled β that give too much of a number, or without `shares` of anything. */
  #inherited({ of }: Reweighted, shares: ArrayLike<number> = [], observable?: string): Failure[] {
    const ofSources = this.evidence.points.flatMap((point) => {
      const source = of.sources.findIndex((own) => own.beta === point.beta);
      const { common, numbers } = this.averagesAt(point);
      const own = shares[source] > MAIN_PART && numbers.find((number) => number.observable === observable);
      return source < 0
        ? []
        : doubtsAmong(own ? own.failures : common).map((failure) => ({ failure, source }));
    });
    // Samples add up in a pool, so a count that falls short weighs only by what it lacks.
    const weighed = ofSources.map(({ failure, source }) => {
      const lack = failure.check.least ? 1 - failure.statistic / failure.limit : 1;
      return { failure, source, part: (shares[source] ?? 1) * lack };
    });
    return groupBy(
      weighed.sort((a, b) => b.part - a.part),
      ({ failure }) => failure.check,
    ).flatMap((same) => {
      const bySource = uniqBy(same, ({ source }) => source);
      return sumBy(bySource, ({ part }) => part) > MAX_DOUBTFUL_PART ? same[0].failure : [];
    });
  }

  readonly reweightedTo = memoize((beta: number): Examined => {
    const part = partAt(this.evidence.parts, beta);
    const below = cumsum(part.of.whole.distribution(beta));
    const bulk = [TAIL, 1 - TAIL].map((weight) => part.of.whole.bins.action[bisectLeft(below, weight)]);
    const place = { ...this.evidence, beta, part, bulk, action: part.at(beta).get('action') };
    // A stuck chain that holds only the tail leaves the means alone, and still bends the higher moments.
    const sharesIn = memoize((power: number) => part.of.contributions?.(beta, power));
    const inherited = (observable = '') => this.#inherited(part, sharesIn(powerOf(observable)), observable);
    return this.#examine(place, part.at(beta), ['action'], inherited);
  });

  failuresAt(beta: number, observable: string): Failure[] {
    return this.reweightedTo(beta).numbers.find((number) => number.observable === observable)!.failures;
  }

  /** What speaks against the way from β = 0 to these actions, on the side of this sign. */
  ofWay(part: Reweighted, sign: number, bulk: number[] = []): Failure[] {
    const place = { ...this.evidence, part, beta: Math.sign(sign) * Number.MIN_VALUE, bulk };
    return [...this.#ofSystem, ...examine(this.checks, 'beta', place)];
  }

  /** For the bins of a part's density of states. The error of a logarithm tells its samples. */
  ofBins(part: Reweighted): (action: number, mean: number, error: number | null) => Failure[] {
    const [free, inherited] = [part.of.whole.actionMoments(0).action, this.#inherited(part)];
    return (action, mean, error) => {
      const about = { observable: 'log_g', place: this.evidence };
      const number = { ...about, mean, error, samples: error ? error ** -2 : 1, kurtosis: 0 };
      return [
        ...this.ofWay(part, free - action, [action]),
        ...inherited,
        ...examine(this.checks, 'number', number, about),
      ];
    };
  }

  /** Reweighting past the last rows squeezes P(S) against them, which looks like a maximum. So its feet count too. */
  ofMaximum(peak: Peak, counter?: TripCounter): Failure[] {
    const { beta, atEdge, feet, quantity } = peak;
    const ofRows = [beta, ...(atEdge ? [] : feet)].flatMap((at) => this.reweightedTo(at).common);
    const isDoubtfulAt = (at: number) => this.failuresAt(at, quantity).length > 0;
    const subject = { ...this.evidence, peak, counter, doubtful: ofRows.length > 0, isDoubtfulAt };
    const ofNumbers = Object.entries<Quantity>(atEdge || subject.doubtful ? {} : peak.estimate()).flatMap(
      ([name, number]) => {
        const about = { beta, observable: `the ${name} of the maximum` };
        return examine(this.checks, 'number', { ...number, ...about, place: {} }, about);
      },
    );
    return [...examine(this.checks, 'maximum', subject), ...ofRows, ...ofNumbers];
  }
}
