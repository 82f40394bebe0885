// How often random sets of each kind are found manifold-like.
import { measureSamples } from '../../dist/index.js';

export const optional = true;

/** @param {string} label @param {import('../../dist/index.js').MeasureSamplesOptions} options @param {number} [dim] */
async function verdicts(label, options, dim) {
  const shares = [];
  for (const [n, samples] of [
    [64, 500],
    [256, 500],
    [1024, 100],
    [4096, 20],
  ]) {
    const { sets } = await measureSamples({
      ...options,
      n,
      samples,
      seed: 'manifold-like',
      threads: 1,
      observables: ['manifold_like'],
    });
    const passed = sets.flatMap(({ likeness }) =>
      [likeness?.whole, likeness?.interval].filter((part) => part?.passes),
    );
    const wrong = passed.filter((part) => dim !== undefined && part?.dim !== dim).length;
    shares.push(
      `N = ${n}: ${passed.length} of ${samples}${wrong > 0 ? ` (${wrong} in another dimension)` : ''}`,
    );
  }
  console.log(`  ${label.padEnd(28)} ${shares.join('; ')}`);
}

export async function run() {
  console.log('  sets found manifold-like');
  for (const spacetime of /** @type {const} */ (['minkowski-diamond', 'minkowski-box', 'de-sitter-slab']))
    for (const dim of /** @type {const} */ ([2, 3, 4]))
      await verdicts(`${spacetime}, ${dim}D`, { spacetime, dim }, dim);
  await verdicts('Kleitman-Rothschild', { kind: 'kr' });
  for (const p of [0.01, 0.03, 0.1, 0.3]) await verdicts(`percolation, p = ${p}`, { kind: 'percolation', p });
}
