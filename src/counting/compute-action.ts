// The action of one causal set, given in memory or as a file.
import { dimSchema, type Dimension } from '../causal-set/benincasa-dowker.js';
import { CausalSet, internalsOf } from '../causal-set/causal-set.js';
import type { CountSource } from '../causal-set/count.js';
import type { DeviceOptions } from '../causal-set/opencl/options.js';
import { taskOf, type Task } from '../native/work.js';
import { onAllRanks } from '../parallel/all-ranks.js';
import type { Communicator } from '../parallel/communicator.js';
import { createSpacetime } from '../spacetimes/create.js';
import { InputError } from '../support/errors.js';
import { refuseOptions, splitOptions, type Checked } from '../support/options.js';
import { parseOptions, parseValue, pathSchema } from '../support/validation.js';
import { computeOptions, countingOf, readingOptions, type ComputeActionOptions } from './options.js';
import { readCheckpoint } from './records/checkpoint.js';
import type { ActionResults } from './records/results.js';
import { CountScheduler, type SetList } from './scheduler.js';
import { announce, checkResultsPath, checkWeighing, finish, weigh } from './weighing.js';

type FileOptions = Checked<typeof readingOptions>;

interface GivenSet {
  source: CountSource;
  n: number;
  dim?: number;
  parameters: Record<string, unknown>;
  notes: string[];
}

async function fromFile(file: string, options: FileOptions, { work }: Task): Promise<GivenSet> {
  const { spacetime, aspect, ...reading } = options;
  if (aspect !== undefined && !spacetime)
    throw new InputError('aspect needs a spacetime, such as minkowski-torus');
  const geometry = (dim: number) => createSpacetime({ spacetime, aspect, dim: dim as Dimension }).geometry;
  const { readCausalSet } = await import('../storage/read-causal-set.js');
  const { source, n, dim, format, summary, notes } = await readCausalSet(
    parseValue(pathSchema, file, 'the file'),
    {
      ...reading,
      geometry: spacetime && geometry,
      // Reversing time changes no abundance.
      allowDual: true,
      signal: work.signal,
    },
  );
  const space = 'geometry' in source ? source.geometry : undefined;
  if (spacetime && !space) notes.push(`spacetime has no effect, as ${file} holds no points`);
  if (spacetime && space?.space === 'torus' && aspect === undefined) {
    notes.push(`the torus has the period ${space.period}; --aspect gives another`);
  }
  return {
    source,
    n,
    dim,
    notes: [summary, ...notes],
    parameters: { file, ...options, format, geometry: space },
  };
}

function fromMemory(source: CountSource, options: FileOptions): GivenSet {
  refuseOptions(options, 'a set that is not read from a file');
  const given = source as { n?: unknown; permutation?: { length?: unknown } } | null | undefined;
  const n = given?.permutation?.length ?? given?.n;
  if (typeof n !== 'number') {
    throw new InputError('the set must be a path, a CausalSet, points or { permutation }');
  }
  return {
    source,
    n,
    dim: 'geometry' in source ? source.geometry.dim : undefined,
    notes: [],
    parameters: {},
  };
}

/** The processor counts a CausalSet from what it was made of, and a device from its matrix. */
function shapeOf(source: CountSource, { device }: DeviceOptions): SetList['shape'] {
  const origin = source instanceof CausalSet ? device !== 'opencl' && internalsOf(source).origin : source;
  if (!origin) return {};
  if ('permutation' in origin) return { geometry: { space: 'flat', dim: 2 }, permutation: true };
  return { geometry: origin.geometry };
}

async function computeOn(comm: Communicator, set: string | CountSource, options: ComputeActionOptions) {
  const checked = parseOptions(computeOptions, options);
  const { epsilon: epsilons, convention, out, dim: chosenDim } = checked;
  const [task, counting, [reading]] = [
    taskOf(checked),
    countingOf(checked),
    splitOptions(readingOptions, checked),
  ];
  const scheduler = await CountScheduler.create(comm, counting, task, options.threads);
  if (comm.isRoot && out !== undefined) checkResultsPath(out, counting.checkpoint);
  if (comm.isRoot && counting.checkpoint !== undefined) readCheckpoint(counting.checkpoint);
  const given = typeof set === 'string' ? await fromFile(set, reading, task) : fromMemory(set, reading);
  const { source, n, parameters } = given;
  if ('geometry' in source && chosenDim !== undefined && chosenDim !== given.dim) {
    throw new InputError(`dim is ${chosenDim}, but the points have ${given.dim} coordinates`);
  }
  const dim = parseValue(dimSchema, chosenDim ?? given.dim ?? 2, 'dim');
  const run = { dim, convention, epsilons, seed: null, parameters, complete: true };
  checkWeighing(run);
  if (comm.isRoot) given.notes.forEach((line) => task.note(line));
  const list: SetList = {
    ...{ sizes: [n], samples: 1, shape: shapeOf(source, counting.device), seed: null },
    identity: async () => (await import('./distributed/fingerprint.js')).fingerprintOf(source),
    draw: () => Promise.resolve(given),
  };
  const report = await scheduler.count(list, scheduler.check(list));
  return announce(comm, report, () => {
    const [counted] = scheduler.counted.values();
    return finish(run, [{ n, sample: 0, ...weigh(counted, run), continuum: null }], out, task.note);
  });
}

export function computeAction(
  set: string | CountSource,
  options: ComputeActionOptions = {},
): Promise<ActionResults> {
  return onAllRanks(options, (comm) => computeOn(comm, set, options));
}
