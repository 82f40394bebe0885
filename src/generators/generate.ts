// Draws one random causal set, and writes it if asked.
import { assertSetFits } from '../causal-set/basics/footprint.js';
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { CausalSet } from '../causal-set/causal-set.js';
import type { CountSource } from '../causal-set/count.js';
import { deviceOptions, deviceOptionsOf } from '../causal-set/opencl/options.js';
import { planJob } from '../causal-set/opencl/plan.js';
import { outputOptions, resolveOutput } from '../formats/output.js';
import type { OutputFormat } from '../formats/reading/names.js';
import { writeCausalSet } from '../formats/write.js';
import { taskOf, taskOptions } from '../native/work.js';
import { InputError } from '../support/errors.js';
import { option, refuseOptions, splitOptions, type Given } from '../support/options.js';
import { integerIn, parseOptions, pathSchema, positiveNumber } from '../support/validation.js';
import { randomSets, setOptions } from './random-sets.js';

export const generateOptions = {
  n: option(integerIn(1), 'the number of elements, such as 1000 or 2^15'),
  density: option(positiveNumber, 'in place of --n: a Poisson sprinkling at this density'),
  ...setOptions,
  sample: option(integerIn(0), "which of the seed's sets, as mcmc action numbers them", 0),
  out: option(pathSchema, 'a new file: .arrow, .csv, .edges, .matrix.csv, .npy, .tex or .dot'),
  ...outputOptions,
  ...taskOptions,
  ...deviceOptions,
};

export type GenerateOptions = Given<typeof generateOptions>;

export interface GeneratedSet {
  /** Points in order of time, a permutation or a `CausalSet`. Its labelling is natural. */
  source: CountSource;
  n: number;
  dim: Dimension;
  seed: string;
  /** With `seed`, these draw the same set again. */
  parameters: Record<string, unknown>;
  /** The format of the file written. */
  format?: OutputFormat;
}

export async function generate(options: GenerateOptions): Promise<GeneratedSet> {
  const given = parseOptions(generateOptions, options);
  const { device, sample, out } = given;
  const { work } = taskOf(given);
  const linking = deviceOptionsOf(given);
  const sets = await randomSets(given);
  const { family, dim, seed } = sets;
  const [size] = sets.sizes;
  const [layout] = splitOptions(outputOptions, given);
  if (out === undefined) refuseOptions(layout, 'a set that is not written to a file');
  const format = out === undefined ? undefined : resolveOutput(out, family.form, layout).format;
  const needsOrder = format === 'edges' || format === 'matrix' || format === 'dot';
  if (needsOrder) assertSetFits(Math.ceil(size));
  if (device === 'opencl') {
    if (!needsOrder || !family.spacetime) {
      throw new InputError(
        'the device opencl applies only where points are linked: a sprinkling written as edges, a matrix or DOT',
      );
    }
    planJob({ task: 'link', n: Math.ceil(size), input: family.spacetime.geometry }, linking);
  }
  sets.assertFit();

  const { n, source } = await sets.draw(size, sample, work.signal);
  const parameters = { ...sets.parameters, sample };
  if (out !== undefined) {
    const spacetime = family.spacetime?.description.spacetime;
    const written =
      device === 'opencl' && 'coordinates' in source
        ? await CausalSet.fromPoints(source, { ...work, ...linking })
        : source;
    await writeCausalSet(out, written, { ...layout, dim, spacetime, seed, parameters, ...work });
  }
  return { source, n, dim, seed, parameters, format };
}
