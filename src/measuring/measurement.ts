// What is asked of each set, and how one set is taken through it.
import { setImmediate } from 'node:timers/promises';
import { sumBy } from 'es-toolkit/math';
import { assertSetFits } from '../causal-set/basics/footprint.js';
import type { Geometry } from '../causal-set/basics/geometry.js';
import { actionOf, type ActionOptions } from '../causal-set/benincasa-dowker.js';
import { assertCountFits, countIntervals, type CountPlan, type CountSource } from '../causal-set/count.js';
import { PAST_SUMS_COST, RANKS, askAsJob, type Query } from '../causal-set/queries.js';
import { pointsOf, toCausalSet } from '../causal-set/source.js';
import type { WorkOptions } from '../native/work.js';
import { judgeLikeness, manifoldLike } from '../observables/geometry/manifold-like.js';
import type { Need, Value } from '../observables/observable.js';
import { OBSERVABLES, appliesIn, checkApplicable, checkObservables } from '../observables/registry.js';
import { InputError } from '../support/errors.js';
import { finiteOrNull } from '../support/lists.js';
import type { Named } from './element-names.js';
import { ELEMENT_QUERIES, elementTable } from './element-table.js';
import { describeChain, endsOf, longestChain } from './longest-chain.js';
import type { Asking } from './options.js';
import type { MeasuredSet, MeasuredValue } from './results.js';
import { SetSnapshot } from './set-snapshot.js';
import { stages } from './stages.js';

/** None of these costs much more than the count of the intervals. */
const PORTRAIT = [
  ...['relations', 'ordering_fraction', 'links', 'height', 'width', 'minimal', 'maximal', 'components'],
  ...['dimension', 'midpoint_dimension', 'flat_distance_2d', 'flat_distance_3d', 'flat_distance_4d'],
  ...['manifold_like', 'horizon_links', 'layers'],
];

/** What was asked for, or else as much of the portrait as sets of this geometry have. */
export function namesIn(geometry: Geometry | undefined, asked?: string[]): string[] {
  checkApplicable(asked ?? [], geometry);
  return asked ?? PORTRAIT.filter((name) => appliesIn(name, geometry));
}

/** In a smaller set, a thread for each query would cost more than the query. */
const FEWEST_FOR_JOBS = 512;
/** As a query's cost. */
const LINKING_COST = 20;

export interface Subject extends Named {
  source: CountSource;
  density: number;
  field?: Float64Array;
}

type Shape = Pick<CountPlan, 'n' | 'geometry' | 'duration'>;

const plain = (value: Value): MeasuredValue =>
  typeof value === 'number' ? finiteOrNull(value) : Array.from(value, finiteOrNull);

/** Undefined for the portrait. With a chain or the elements asked for, there is none. */
export function namesAsked({ observables, chain, elements }: Asking): string[] | undefined {
  if (!observables && !chain && !elements) return undefined;
  const names = checkObservables(observables ?? []);
  const ofChains = names.find((name) => OBSERVABLES[name].needs?.includes('state'));
  if (ofChains)
    throw new InputError(`only a chain logs ${ofChains}; \`mcmc convert\` writes a set to a file`);
  return names;
}

export class Measurement {
  readonly #needs: Set<Need>;
  readonly #queries: Query[];

  constructor(
    readonly names: readonly string[],
    private readonly asking: Pick<Asking, 'chain' | 'elements'>,
    private readonly action: Required<ActionOptions>,
  ) {
    actionOf(0, [], action);
    this.#needs = new Set([
      ...names.flatMap((name): readonly Need[] => OBSERVABLES[name].needs ?? ['abundances', RANKS]),
      ...(asking.elements ? ELEMENT_QUERIES : []),
    ]);
    this.#queries = [...this.#needs].filter((need) => typeof need === 'object');
  }

  /** The 2D count gives the relations without a matrix, and any other count takes longer than linking. */
  #plan({ geometry }: Shape): { counts: boolean; links: boolean } {
    const [needs, hasMatrix] = [this.#needs, this.#queries.length > 0 || this.asking.chain !== undefined];
    const counts = needs.has('abundances') || (needs.has('relations') && !hasMatrix && geometry?.dim === 2);
    return { counts, links: hasMatrix || (needs.has('relations') && !counts) };
  }

  /** Refuses a set that is too large, before any work is done. One that is given by its relations has its matrix. */
  assertFits(shape: Shape, threads: number, hasMatrix = false): void {
    const { counts, links } = this.#plan(shape);
    try {
      if (links && !hasMatrix) assertSetFits(shape.n);
    } catch (error) {
      if (!(error instanceof InputError) || !error.message.includes('memory')) throw error;
      throw new InputError(`${error.message}; \`mcmc action\` counts its intervals without that matrix`);
    }
    if (counts) assertCountFits({ ...shape, threads });
  }

  async of(subject: Subject, shape: Shape, work: WorkOptions): Promise<MeasuredSet> {
    const { source, n, density } = subject;
    const { chain, elements } = this.asking;
    if (chain) endsOf(subject, chain);
    const { counts, links } = this.#plan(shape);
    const queries = n < FEWEST_FOR_JOBS ? [] : this.#queries;
    const countCost = counts ? (shape.geometry?.dim === 2 ? 10 : 10 + n / 2000) : 0;
    const total = countCost + (links ? LINKING_COST : 0) + sumBy(queries, ({ cost }) => cost);
    const next = stages(work, total + (elements ? PAST_SUMS_COST : 0));

    // The count comes first, so that its memory is free again before the matrix takes its own.
    const abundances = counts ? Float64Array.from(await countIntervals(source, next(countCost))) : undefined;
    const set = links ? await toCausalSet(source, next(LINKING_COST)) : undefined;
    for (const query of queries) await askAsJob(set!, query, next(query.cost));
    await setImmediate();
    work.signal?.throwIfAborted();

    const snapshot = new SetSnapshot({
      ...{ n, abundances },
      points: pointsOf(source),
      causalSet: () => set!,
      action: (found) => actionOf(n, found, this.action),
    });
    const measured: MeasuredSet = { n };
    for (const name of this.names) {
      measured[name] = plain(OBSERVABLES[name].measure(snapshot));
      if (OBSERVABLES[name] === manifoldLike) measured.likeness = judgeLikeness(snapshot);
    }
    const scale = { ...this.action, density };
    if (chain || elements) measured.density = density;
    if (chain)
      measured.longest_chain = describeChain(
        set!,
        subject,
        await longestChain(set!, subject, chain, next(0)),
        scale,
      );
    if (elements) measured.elements = await elementTable(set!, subject, scale, next(PAST_SUMS_COST));
    return measured;
  }
}
