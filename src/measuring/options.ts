// The options of `mcmc measure`, for a given set and for random ones.
import { pick } from 'es-toolkit/object';
import * as v from 'valibot';
import { actionOptions, dimSchema } from '../causal-set/benincasa-dowker.js';
import { readingOptions, sampleOptions } from '../counting/options.js';
import { generateOptions } from '../generators/generate.js';
import { setOptions } from '../generators/random-sets.js';
import { taskOptions } from '../native/work.js';
import { observablesOption } from '../observables/registry.js';
import { InputError } from '../support/errors.js';
import { option, type Checked, type Given } from '../support/options.js';
import { pathSchema, positiveNumber, spelled, switchSchema } from '../support/validation.js';

/** A label, or in a set without labels, a number from 0. */
export const elementSchema = v.union([v.string(), v.number()], "an element's label or number");

function checkChain(ends: (string | number)[]): (string | number)[] {
  if (ends.length === 2 || ends.join() === 'longest') return ends;
  throw new InputError(`chain must be two elements, as in 3,17, or the word longest, not "${ends.join()}"`);
}

export const chainSchema = spelled(
  v.pipe(
    v.custom<'longest' | readonly (string | number)[]>(() => true),
    v.transform((chain) => [chain].flat()),
    v.array(elementSchema),
    v.transform(checkChain),
  ),
  { syntax: 'texts' },
);

export const namesOption = observablesOption(
  v.pipe(v.array(v.string('a name'), 'a list of names'), v.nonEmpty('a list of names')) as v.GenericSchema<
    readonly string[],
    string[]
  >,
  'what to measure (default: a portrait of the set)',
);

/** What given sets and random sets share. */
const askingOptions = {
  observables: namesOption,
  chain: option(
    chainSchema,
    'a longest chain between two elements, such as 3,17, or "longest" for one of the whole set',
  ),
  elements: option(switchSchema, "a row for each element: rank, past, future and the d'Alembertian", false),
  epsilon: option(
    actionOptions.epsilon.wrapped,
    "smearing of the action and the d'Alembertian (default 1: none)",
  ),
  convention: actionOptions.convention,
  out: option(pathSchema, 'a new .csv, .tsv or .arrow file, with a row for each set, or for each element'),
  ...taskOptions,
};

export type Asking = Checked<typeof askingOptions>;

export const fieldOptions = {
  /** A program may give the values instead. */
  field: option(
    spelled(
      v.custom<string | number | ArrayLike<number>>(() => true),
      { syntax: 'text' },
    ),
    "the column, by name or number, whose d'Alembertian the table of elements gives (default: that of 1)",
  ),
  fieldFile: option(pathSchema, "a table, .npy or .npz with the field, where the set's own file has none"),
};

export const measureSetOptions = {
  ...askingOptions,
  ...fieldOptions,
  ...readingOptions,
  dim: v.optional(dimSchema),
  /** Elements in a unit of volume. Default: as the file's spacetime gives it, or else 1. */
  density: v.optional(positiveNumber),
};

export const measureSamplesOptions = {
  ...askingOptions,
  ...pick(sampleOptions, ['n', 'density', 'samples']),
  sample: option(generateOptions.sample.wrapped, "the first of the seed's sets to take", 0),
  ...setOptions,
};

export type MeasureSetOptions = Given<typeof measureSetOptions>;
export type MeasureSamplesOptions = Given<typeof measureSamplesOptions>;
