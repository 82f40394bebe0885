// The action of one causal set, given in memory or as a file.
import * as v from 'valibot';
import { CausalSet, internalsOf } from '../causal-set/causal-set.js';
import type { CountSource } from '../causal-set/count.js';
import {
  INPUT_FORMATS,
  MATRIX_DIRECTIONS,
  type InputFormat,
  type MatrixDirection,
} from '../formats/reading/names.js';
import { parseTask, pathSchema, type Task } from '../generators/task.js';
import type { Communicator } from '../parallel/communicator.js';
import { onAllRanks } from '../parallel/all-ranks.js';
import type { DeviceOptions } from '../causal-set/opencl/options.js';
import { refuseOptionsOutside } from '../spacetimes/applicable.js';
import { createSpacetime } from '../spacetimes/create.js';
import { spacetimeEntries, type SpacetimeOptions } from '../spacetimes/options.js';
import { InputError } from '../support/errors.js';
import { finiteNumber, integerIn, oneOf, parseValue } from '../support/validation.js';
import { DIMENSIONS, type Dimension } from '../causal-set/benincasa-dowker.js';
import { readCheckpoint } from './records/checkpoint.js';
import { announce, checkResultsPath, checkWeighing, actionJobOptions, finish, weigh } from './weighing.js';
import type { ActionJobOptions } from './weighing.js';
import { CountScheduler, type SetList } from './scheduler.js';
import { takeCounting } from './options.js';
import type { ActionResults } from './records/results.js';

/** How to read a file. `spacetime` and `aspect` give the causal relation between points, and no bounds. */
interface FileOptions extends Pick<SpacetimeOptions, 'spacetime' | 'aspect'> {
  /** Default: detected. */
  format?: InputFormat;
  /** The number of elements of an edge list, isolated ones included. */
  n?: number;
  matrix?: MatrixDirection;
  /** The sweep of a chain's file. Default: the last. */
  sweep?: number;
  /** The replica of a tempering ladder's file. */
  beta?: number;
}

export interface ComputeActionOptions extends FileOptions, ActionJobOptions {
  /** Points have their own dimension. Default for other sets: what their file records, or 2. */
  dim?: Dimension;
}

const computeEntries = {
  ...actionJobOptions,
  dim: spacetimeEntries.dim,
  spacetime: spacetimeEntries.spacetime,
  aspect: spacetimeEntries.aspect,
  format: v.optional(oneOf(INPUT_FORMATS)),
  n: v.optional(integerIn(1)),
  matrix: v.optional(oneOf(MATRIX_DIRECTIONS)),
  sweep: v.optional(integerIn(0)),
  beta: v.optional(finiteNumber),
};

interface GivenSet {
  source: CountSource;
  n: number;
  dim?: number;
  parameters: Record<string, unknown>;
  notes: string[];
}

async function fromFile(file: string, options: FileOptions, { work }: Task<unknown>): Promise<GivenSet> {
  const { spacetime, aspect, ...reading } = options;
  if (aspect !== undefined && !spacetime)
    throw new InputError('aspect needs a spacetime, such as minkowski-torus');
  const geometry = (dim: number) => createSpacetime({ spacetime, aspect, dim: dim as Dimension }).geometry;
  const { readCausalSet } = await import('../formats/read.js');
  const { source, n, dim, format, notes } = await readCausalSet(parseValue(pathSchema, file, 'the file'), {
    ...reading,
    geometry: spacetime && geometry,
    // Reversing time changes no abundance.
    allowDual: true,
    signal: work.signal,
  });
  const space = 'geometry' in source ? source.geometry : undefined;
  if (spacetime && !space) notes.push(`spacetime has no effect, as ${file} holds no points`);
  if (spacetime && space?.space === 'torus' && aspect === undefined) {
    notes.push(`the torus has the period ${space.period}; --aspect gives another`);
  }
  return { source, n, dim, notes, parameters: { file, ...options, format, geometry: space } };
}

function fromMemory(source: CountSource, options: FileOptions): GivenSet {
  refuseOptionsOutside(options, [], 'a set that is not read from a file');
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
  const task = parseTask(computeEntries, options);
  const [counting, { epsilon: epsilons, convention, out, dim: chosenDim, ...reading }] = takeCounting(
    task.given,
  );
  const scheduler = await CountScheduler.create(comm, counting, task, options.threads);
  if (comm.isRoot && out !== undefined) await checkResultsPath(out, counting.checkpoint);
  if (comm.isRoot && counting.checkpoint !== undefined) readCheckpoint(counting.checkpoint);
  const given = typeof set === 'string' ? await fromFile(set, reading, task) : fromMemory(set, reading);
  const { source, n, parameters } = given;
  if ('geometry' in source && chosenDim !== undefined && chosenDim !== given.dim) {
    throw new InputError(`dim is ${chosenDim}, but the points have ${given.dim} coordinates`);
  }
  const dim = parseValue(oneOf(DIMENSIONS), chosenDim ?? given.dim ?? 2, 'dim');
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
