// Draws one random causal set, and writes it if asked.
import * as v from 'valibot';
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { CausalSet } from '../causal-set/causal-set.js';
import type { CountSource } from '../causal-set/count.js';
import { assertSetFits } from '../causal-set/basics/footprint.js';
import type { OutputFormat } from '../formats/reading/names.js';
import { outputSchemas, type OutputOptions } from '../formats/output.js';
import { checkOutput, writeCausalSet } from '../formats/write.js';
import { deviceEntries, deviceOptionsOf, type DeviceOptions } from '../causal-set/opencl/options.js';
import { planJob } from '../causal-set/opencl/plan.js';
import { refuseOptionsOutside } from '../spacetimes/applicable.js';
import { InputError } from '../support/errors.js';
import { integerIn, positiveNumber } from '../support/validation.js';
import { setEntries, type SetOptions } from './options.js';
import { randomSets } from './random-sets.js';
import { parseTask, pathSchema, type TaskOptions } from './task.js';

export interface GenerateOptions extends SetOptions, OutputOptions, TaskOptions, DeviceOptions {
  /** The number of elements. */
  n?: number;
  /** In place of `n`: a Poisson sprinkling with this many elements in a unit of volume. */
  density?: number;
  /** Which of the seed's sets to draw, numbered as `sampleAction` numbers them. Default 0. */
  sample?: number;
  /** A new file to write the set to. */
  out?: string;
}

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

const generateEntries = {
  ...setEntries,
  n: v.optional(integerIn(1)),
  density: v.optional(positiveNumber),
  sample: v.optional(integerIn(0), 0),
  out: v.optional(pathSchema),
  ...outputSchemas,
  ...deviceEntries,
};

export async function generate(options: GenerateOptions): Promise<GeneratedSet> {
  const { given, work } = parseTask(generateEntries, options);
  const { device, deviceIndex, deviceMemory, deviceTile, ...ofSet } = given;
  const linking = deviceOptionsOf({ device, deviceIndex, deviceMemory, deviceTile });
  const { sample, out, format: chosen, edges, matrix, ...choice } = ofSet;
  const sets = await randomSets(choice);
  const { family, dim, seed } = sets;
  const [size] = sets.sizes;
  const layout = { format: chosen, edges, matrix };
  if (out === undefined) refuseOptionsOutside(layout, [], 'a set that is not written to a file');
  const format = out === undefined ? undefined : checkOutput(out, family.form, layout);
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
