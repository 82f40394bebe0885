// What the estimators of `mcmc measure` rest on: the table of chain lengths, and the limit of "manifold-like".
import { measureSamples } from '../../dist/index.js';
import { CHAIN_LENGTHS } from '../../dist/observables/geometry/chain-lengths.js';
import { createSpacetime } from '../../dist/spacetimes/create.js';
import { meanOf, varianceOf } from '../../dist/support/lists.js';
import { report } from '../measure.js';

export const optional = true;

const DIMENSIONS = /** @type {const} */ ([2, 3, 4]);
const POWERS = 16;

/** Prints the rows of src/observables/geometry/chain-lengths.ts, and compares them with that file's. */
async function chainLengths() {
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

/** @param {string} label @param {import('../../dist/index.js').MeasureSamplesOptions} options @param {number} [dim] */
async function verdicts(label, options, dim) {
  const shares = [];
  for (const [n, samples] of [
    [64, 1000],
    [256, 1000],
    [1024, 300],
    [4096, 50],
  ]) {
    const { sets } = await measureSamples({ ...options, n, samples, seed: 'verdicts', observables: ['manifold_like'] });
    const passed = sets.flatMap(({ likeness }) => [likeness?.whole, likeness?.interval].filter((part) => part?.passes));
    const wrong = passed.filter((part) => dim !== undefined && part?.dim !== dim).length;
    shares.push(`N = ${n}: ${passed.length} of ${samples}${wrong > 0 ? ` (${wrong} in another dimension)` : ''}`);
  }
  console.log(`  ${label.padEnd(28)} ${shares.join('; ')}`);
}

export async function run() {
  console.log('  sets found manifold-like');
  for (const spacetime of /** @type {const} */ (['minkowski-diamond', 'minkowski-box', 'de-sitter-slab']))
    for (const dim of DIMENSIONS) await verdicts(`${spacetime}, ${dim}D`, { spacetime, dim }, dim);
  await verdicts('Kleitman-Rothschild', { kind: 'kr' });
  for (const p of [0.01, 0.03, 0.1, 0.3]) await verdicts(`percolation, p = ${p}`, { kind: 'percolation', p });
  await chainLengths();
}
