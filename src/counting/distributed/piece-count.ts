// One rank's side of a count in pieces, whichever algorithm and regime serve the set.
import { pointArguments } from '../../causal-set/basics/geometry.js';
import { checkedPermutation, permutationPoints } from '../../causal-set/basics/permutation.js';
import { CausalSet, internalsOf } from '../../causal-set/causal-set.js';
import { INTERVALS_WRAP, type CountAlgorithm, type CountSource } from '../../causal-set/count.js';
import type { DeviceOptions } from '../../causal-set/opencl/options.js';
import type { Job, JobArguments } from '../../native/causal-sets.js';
import { runJob } from '../../native/job.js';
import { pieceCounts, type PlanePieces, type TilePieces } from '../../native/pieces.js';
import type { WorkOptions } from '../../native/work.js';
import type { Communicator } from '../../parallel/communicator.js';
import type { RankShare } from '../../parallel/resources.js';
import { InputError } from '../../support/errors.js';
import type { RankWork } from '../records/results.js';
import { runningSums, type Piece, type PiecePlan } from './cutting.js';
import { Exchange, dealBlocks } from './exchange.js';
import { chooseRegime, piecePart, type Regime } from './regime.js';

export interface Counting {
  algorithm: CountAlgorithm;
  device: DeviceOptions;
  mpi?: boolean;
  /** If the user chose one. */
  regime?: 'replicated' | 'split';
  checkpoint?: string;
  checkpointSeconds: number;
  /** On the clock of performance.now(). */
  deadline: number;
}

/** What a rank brings to a count. */
export interface Site extends Pick<WorkOptions, 'threads' | 'kernel'> {
  comm: Communicator;
  counting: Counting;
  shares: RankShare[];
  work: RankWork;
}

export interface PieceCount extends PiecePlan, Pick<PlanePieces, 'harvest' | 'close'> {
  regime: Regime;
  /** Counts in short steps, and after each gives the unit up to which the ends are counted. */
  steps(piece: Piece): AsyncGenerator<number>;
}

/** A step is never cancelled, so this is about the time it takes to stop or to checkpoint. */
const STEP_SECONDS = 0.25;
/** Each piece of a split count fetches the blocks anew, so its pieces are larger. */
const CELLS_PER_THREAD = { replicated: 64, split: 2048 };

const fewestThreads = ({ shares }: Site) => Math.min(...shares.map(({ threads }) => threads));

async function timed<Result>(site: Site, start: (...job: JobArguments) => Job<Result>): Promise<Result> {
  const started = performance.now();
  const result = await runJob(start, site);
  site.work.seconds += (performance.now() - started) / 1000;
  return result;
}

const prepare = <Result>(site: Site, start: (...job: JobArguments) => Job<Result>) =>
  runJob(start, { ...site, signal: site.comm.signal });

function planeCount(plane: PlanePieces, site: Site): PieceCount {
  const threads = fewestThreads(site);
  return {
    ...plane,
    regime: '2d',
    costs: new Float64Array(plane.items).fill(1),
    ends: 1,
    least: threads,
    fits: ({ first, last }) => last - first <= threads,
    async *steps({ first, last }) {
      await timed(site, (...job) => plane.count(first, last, ...job));
      yield 1;
    },
  };
}

async function tileCount(tiles: TilePieces, n: number, regime: Regime, site: Site): Promise<PieceCount> {
  const { comm, work } = site;
  const cells = tiles.futureSizes.length;
  const blocks =
    regime === 'split' ? dealBlocks(tiles, n, comm.size) : [{ first: 0, last: cells, owner: comm.rank }];
  for (const { first, last } of blocks.filter(({ owner }) => owner === comm.rank)) {
    await prepare(site, (...job) => tiles.hold(first, last, ...job));
  }
  const exchange = new Exchange(comm, tiles, blocks, work);
  const sizes = Float64Array.from(tiles.futureSizes, (size) => size + 1);
  const weights = runningSums(sizes);
  const mostCells = CELLS_PER_THREAD[regime === 'split' ? regime : 'replicated'] * fewestThreads(site);
  return {
    ...tiles,
    regime,
    // The ends of a cell's intervals, times what lies in them.
    costs: sizes.map((size) => size * size),
    ends: cells,
    least: 1,
    fits: ({ first, last }) =>
      last - first <= mostCells && weights[last] - weights[first] <= weights[cells] * piecePart(comm.size),
    async *steps({ first, last, from }) {
      const reach = await timed(site, (...job) => tiles.begin(first, last, ...job));
      for await (const block of exchange.within(reach, from)) {
        work.matrix_bytes = Math.max(work.matrix_bytes, tiles.peakBytes());
        for (let end = block.first; end < block.last;) {
          yield (end = await timed(site, (...job) => tiles.count(end, block.last, STEP_SECONDS, ...job)));
        }
      }
      yield cells;
    },
  };
}

/** Collective. Links what this rank is to hold. */
export async function openPieces(source: CountSource, n: number, site: Site): Promise<PieceCount> {
  const { algorithm, regime: forced } = site.counting;
  const native = pieceCounts();
  if (source instanceof CausalSet) {
    const { matrix, origin } = internalsOf(source);
    if (origin) return openPieces(origin, n, site);
    const regime = chooseRegime({ n, form: 'relations', forced }, site.shares);
    return tileCount(
      await prepare(site, (...job) => native.matrixPieces(...matrix, ...job)),
      n,
      regime,
      site,
    );
  }
  if ('permutation' in source) {
    const permutation = checkedPermutation(source.permutation);
    if (algorithm === 'general') return openPieces(permutationPoints(permutation), n, site);
    return planeCount(await prepare(site, (...job) => native.permutationPieces(permutation, ...job)), site);
  }
  const points = pointArguments(source);
  if (source.geometry.dim === 2 && algorithm !== 'general') {
    const plane = await prepare(site, (...job) => native.unrolledPieces(...points, ...job));
    if (plane) return planeCount(plane, site);
    if (algorithm === '2d') throw new InputError(INTERVALS_WRAP);
  }
  const regime = chooseRegime({ n, form: 'points', forced }, site.shares);
  return tileCount(await prepare(site, (...job) => native.pointPieces(...points, ...job)), n, regime, site);
}
