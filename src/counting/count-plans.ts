// Decides for each size whether a set goes whole to one rank or is counted in pieces, and checks that it fits.
import { assertCountFits, type CountPlan } from '../causal-set/count.js';
import { circumference } from '../causal-set/basics/geometry.js';
import type { Site } from './distributed/piece-count.js';
import { chooseRegime } from './distributed/regime.js';

export interface SetSizes {
  sizes: number[];
  /** Of each size. */
  samples: number;
  shape: Pick<CountPlan, 'geometry' | 'duration' | 'permutation'>;
}

/** By size. `batch` whole sets are handed out at a time. */
export type CountPlans = { cost: number; whole: boolean; batch: number }[];

/** Up to these sizes a count takes about a second, and is not worth dividing if every rank can have sets of its own. */
const QUICK = { plane: 2 ** 17, points: 2 ** 15, relations: 2 ** 15 };
const QUICK_SETS_PER_RANK = 2;
/** A batch takes longer than asking for it does. */
const BATCH_ELEMENTS = 2 ** 13;
const BATCHES_PER_RANK = 8;

export function planCounts({ sizes, samples, shape }: SetSizes, site: Site): CountPlans {
  const { counting, comm, threads, shares } = site;
  const { algorithm, device, mpi, regime: forced } = counting;
  const { geometry, duration = 0 } = shape;
  const unrolls = algorithm !== 'general' && geometry?.dim === 2 && duration <= circumference(geometry) / 2;
  const form = unrolls && device.device !== 'opencl' ? 'plane' : geometry ? 'points' : 'relations';
  const quickSets = samples * sizes.filter((size) => size <= QUICK[form]).length;
  const quickGoWhole = !mpi || (!forced && quickSets >= QUICK_SETS_PER_RANK * comm.size);
  const allGoWhole = device.device === 'opencl' || (!mpi && counting.checkpoint === undefined);

  return sizes.map((size) => {
    const n = Math.ceil(size);
    const whole = allGoWhole || (quickGoWhole && size <= QUICK[form]);
    // For a count in pieces this checks only that the algorithm suits the shape.
    assertCountFits({ n: whole ? n : 1, ...shape, ...device, algorithm, threads });
    if (!whole) chooseRegime({ n, form, forced }, shares);
    const batch = Math.min(BATCH_ELEMENTS / (size + 1), samples / (BATCHES_PER_RANK * comm.size));
    return { cost: (size + 1) ** (form === 'plane' ? 2 : 3), whole, batch: Math.max(Math.floor(batch), 1) };
  });
}
