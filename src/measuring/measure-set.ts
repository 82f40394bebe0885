// `mcmc measure` on one set, given in memory or as a file.
import { CausalSet } from '../causal-set/causal-set.js';
import type { CountSource } from '../causal-set/count.js';
import { dimensionOf, openSet, shapeOf, type GivenSet } from '../counting/given-set.js';
import { readingOptions } from '../counting/options.js';
import { taskOf, type Task } from '../native/work.js';
import { OBSERVABLES } from '../observables/registry.js';
import { InputError } from '../support/errors.js';
import { splitOptions, type Checked } from '../support/options.js';
import { parseOptions } from '../support/validation.js';
import { elementNotes } from './element-table.js';
import { Measurement, namesAsked, namesIn } from './measurement.js';
import { measureSetOptions, type MeasureSetOptions } from './options.js';
import { recordedDensity } from './recorded-region.js';
import type { Measures } from './results.js';
import { checkTablePath, withTableWritten } from './table-file.js';

type Options = Checked<typeof measureSetOptions>;

const columnIn = ({ field }: Options) =>
  typeof field === 'string' || typeof field === 'number' ? String(field) : undefined;

async function fieldOf(given: GivenSet, options: Options): Promise<Float64Array | undefined> {
  const { field, fieldFile } = options;
  if (field !== undefined && columnIn(options) === undefined) {
    const values = Array.from((field ?? []) as ArrayLike<number>);
    if (fieldFile === undefined && values.length === given.n && values.every(Number.isFinite))
      return Float64Array.from(values);
    throw new InputError(
      `field must name a column, or without fieldFile, be a list of ${given.n} finite numbers`,
    );
  }
  if (fieldFile === undefined) return given.field;
  const { readField } = await import('../formats/read-field.js');
  const found = await readField(fieldFile, columnIn(options), { format: 'points', ...given });
  given.notes.push(...found.notes);
  return found.field;
}

/** Where time may run either way, a portrait leaves out what depends on that, and anything else is refused. */
function namesThatHold(
  names: string[],
  { directionDoubt }: GivenSet,
  options: Options,
  { note }: Task,
): string[] {
  const directed = names.filter((name) => OBSERVABLES[name].directed);
  const more = options.chain !== undefined || options.elements;
  if (!directionDoubt || (directed.length === 0 && !more)) return names;
  const { text, grave } = directionDoubt;
  if (grave && (options.observables || more)) throw new InputError(text);
  note(grave ? `${text}. Until then, the portrait leaves out ${directed.join(', ')}` : text);
  return grave ? names.filter((name) => !directed.includes(name)) : names;
}

/** `set` is the path of a file, or of a run for its last state, or a set in memory. */
export async function measureSet(
  set: string | CountSource,
  options: MeasureSetOptions = {},
): Promise<Measures> {
  const checked = parseOptions(measureSetOptions, options);
  checked.elements ||= (checked.field ?? checked.fieldFile) !== undefined;
  const { chain, elements, epsilon = 1, convention, out } = checked;
  const [task, asked] = [taskOf(checked), namesAsked(checked)];
  if (out !== undefined) checkTablePath(out);
  const given = await openSet(set, splitOptions(readingOptions, checked)[0], {
    field: checked.fieldFile === undefined ? columnIn(checked) : undefined,
    allowDual: true,
    dim: checked.dim,
    signal: task.work.signal,
  });
  const { source, n, labels, parameters } = given;
  const action = { dim: dimensionOf(given, checked.dim), epsilon, convention };
  const field = await fieldOf(given, checked);
  given.notes.forEach((line) => task.note(line));
  const shape = { n, ...shapeOf(source) };
  const names = namesThatHold(namesIn(shape.geometry, asked), given, checked, task);
  const measurement = new Measurement(names, checked, action);
  measurement.assertFits(shape, task.work.threads, source instanceof CausalSet);

  const density = checked.density ?? recordedDensity(given);
  if (chain || elements) {
    if ((checked.dim ?? given.dim) === undefined)
      task.note('the dimension is taken to be 2; --dim gives another');
    if (!density)
      task.note(
        'the density is taken to be 1, so lengths are in units of discreteness; --density gives another',
      );
  }
  if (elements) elementNotes(checked.epsilon).forEach((line) => task.note(line));
  const measured = await measurement.of(
    { source, n, labels, field, density: density || 1 },
    shape,
    task.work,
  );
  return withTableWritten({ names, sets: [measured], ...action, seed: null, parameters }, out);
}
