// How the portrait's time and memory grow from 2^15 elements to ten times as many, which take 15 GB.
import { mcmc, report } from '../measure.js';
import { SPACETIMES } from './portrait.js';

export const optional = true;

export function run() {
  for (const [name, spacetime] of Object.entries(SPACETIMES)) {
    const [base, small, large] = [32, 2 ** 15, 10 * 2 ** 15].map((n) =>
      mcmc(`measure ${spacetime} --n ${n} --seed bench`),
    );
    for (const [key, unit, under] of /** @type {const} */ ([
      ['seconds', 's', 3],
      ['megabytes', 'MB', 2.1],
    ])) {
      const detail = `${small[key].toPrecision(3)} to ${Number(large[key].toPrecision(3))} ${unit}, less ${base[key].toPrecision(2)} for any N`;
      const power = Math.log10((large[key] - base[key]) / (small[key] - base[key]));
      report(`${name}: the power of N in ${key}`, power, '', { under, detail });
    }
  }
}
