// The mean longest chain in flat diamonds, from which `mcmc measure --chain` estimates proper times.
import { measureSamples } from '../../dist/index.js';
import { CHAIN_LENGTHS } from '../../dist/observables/geometry/chain-lengths.js';
import { createSpacetime } from '../../dist/spacetimes/create.js';
import { meanOf, varianceOf } from '../../dist/support/lists.js';
import { report } from '../measure.js';

export const optional = true;

const DIMENSIONS = /** @type {const} */ ([2, 3, 4]);
const POWERS = 16;

/** Prints the rows of src/observables/geometry/chain-lengths.ts, and compares them with that file's. */
export async function run() {
  for (const dim of DIMENSIONS) {
    const { volume } = createSpacetime({ dim });
    const rows = [];
    for (let power = 0; power < POWERS; power++) {
      const samples = Math.min(2 ** (20 - power), 4096);
      const options = { dim, samples, density: 2 ** power / volume, seed: 'chain lengths', threads: 1 };
      const { sets } = await measureSamples({ ...options, observables: ['height'] });
      const heights = sets.map(({ height }) => Number(height));
      rows.push([meanOf(heights), Math.sqrt(varianceOf(heights))].map((value) => Number(value.toFixed(2))));
    }
    console.log(`  ${dim}: ${JSON.stringify(rows)},`);
    const apart = Math.max(...rows.map(([mean], power) => Math.abs(mean - CHAIN_LENGTHS[dim][power]?.[0])));
    report(`${dim}D: greatest difference from the stored table`, apart, '', { under: 0.01 });
  }
}
