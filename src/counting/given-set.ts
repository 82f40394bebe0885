// The one set that a command is given: a file, with the flags that say how to read it, or a set in memory.
import { omit } from 'es-toolkit/object';
import { SPACES, lengthOf } from '../causal-set/basics/geometry.js';
import { dimSchema, type Dimension } from '../causal-set/benincasa-dowker.js';
import { CausalSet, internalsOf } from '../causal-set/causal-set.js';
import type { CountPlan, CountSource } from '../causal-set/count.js';
import type { DeviceOptions } from '../causal-set/opencl/options.js';
import type { ReadOptions, ReadResult } from '../formats/reading/read-options.js';
import { GEOMETRY_OPTIONS, geometryOf } from '../spacetimes/create.js';
import { InputError } from '../support/errors.js';
import { refuseOptions, type Checked } from '../support/options.js';
import { parseValue, pathSchema } from '../support/validation.js';
import type { readingOptions } from './options.js';

type FileOptions = Checked<typeof readingOptions>;
type Needs = Pick<ReadOptions, 'allowDual' | 'dim' | 'field' | 'signal'>;

export interface GivenSet extends Partial<Omit<ReadResult, 'summary'>> {
  source: CountSource;
  n: number;
  /** The file, and how it was read. */
  parameters: Record<string, unknown>;
  notes: string[];
}

async function fromFile(file: string, options: FileOptions, needs: Needs): Promise<GivenSet> {
  const { spacetime, aspect, mass } = options;
  const reading = omit(options, GEOMETRY_OPTIONS);
  if (aspect !== undefined && !spacetime)
    throw new InputError('aspect needs a spacetime, such as minkowski-torus');
  if (mass !== undefined && !spacetime) throw new InputError('mass needs the spacetime black-hole');
  const geometry = (dim: Dimension) => geometryOf(options, dim);
  const { readCausalSet } = await import('../storage/read-causal-set.js');
  const { summary, notes, ...found } = await readCausalSet(parseValue(pathSchema, file, 'the file'), {
    ...reading,
    ...needs,
    geometry: spacetime && geometry,
  });
  const space = 'geometry' in found.source ? found.source.geometry : undefined;
  if (spacetime && !space) notes.push(`spacetime has no effect, as ${file} holds no points`);
  if (spacetime && space && lengthOf(space) > 0 && (aspect ?? mass) === undefined) {
    const { noun, length } = SPACES[space.space];
    notes.push(
      `the ${noun} has the ${length} ${lengthOf(space)}; --${length === 'mass' ? length : 'aspect'} gives another`,
    );
  }
  return {
    ...found,
    notes: [summary, ...notes],
    parameters: { file, ...options, format: found.format, geometry: space },
  };
}

function fromMemory(source: CountSource, options: FileOptions & Pick<Needs, 'field'>): GivenSet {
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

export async function openSet(
  set: string | CountSource,
  options: FileOptions,
  needs: Needs,
): Promise<GivenSet> {
  return typeof set === 'string'
    ? fromFile(set, options, needs)
    : fromMemory(set, { ...options, field: needs.field });
}

/** Points have their own. Other sets have the one chosen, or else what their file records, or else 2. */
export function dimensionOf({ source, dim }: GivenSet, chosen?: number): Dimension {
  if ('geometry' in source && chosen !== undefined && chosen !== dim) {
    throw new InputError(`dim is ${chosen}, but the points have ${dim} coordinates`);
  }
  return parseValue(dimSchema, chosen ?? dim ?? 2, 'dim');
}

/** The processor counts a CausalSet from what it was made of, and a device from its matrix. */
export function shapeOf(
  source: CountSource,
  { device }: DeviceOptions = {},
): Pick<CountPlan, 'geometry' | 'permutation'> {
  const origin = source instanceof CausalSet ? device !== 'opencl' && internalsOf(source).origin : source;
  if (!origin) return {};
  if ('permutation' in origin) return { geometry: { space: 'flat', dim: 2 }, permutation: true };
  return { geometry: origin.geometry };
}
