// How the time and memory of an action grow with N, on all threads, up to the sizes that have a memory bar.
import { mcmc, report } from '../measure.js';
import { DE_SITTER, DIAMOND } from './action.js';

export const optional = true;

/** @param {string} label @param {string} spacetime @param {number[]} powers @param {number} megabytesAtLast */
function growth(label, spacetime, powers, megabytesAtLast) {
  for (const power of powers) {
    const { seconds, megabytes, result } = mcmc(`action --seed bench ${spacetime} --n ${2 ** power}`);
    const detail = `${((1e9 * seconds) / result.samples[0].relations).toPrecision(2)} ns a relation`;
    report(`${label}, N = 2^${power}, time`, seconds, 's', { detail });
    const under = power === powers.at(-1) ? megabytesAtLast : undefined;
    report(`${label}, N = 2^${power}, peak memory`, megabytes, 'MB', { under });
  }
}

export function run() {
  growth('4D diamond', DIAMOND, [14, 15, 16, 17], 3000);
  growth('de Sitter slab', DE_SITTER, [14, 16, 18, 20], 500);
}
