// The portrait of 2^15 sprinkled points against their action: whole processes, in turns.
import { mcmc, median, report } from '../measure.js';
import { DE_SITTER, DIAMOND } from './action.js';

const REPEATS = 5;
export const SPACETIMES = { '2D diamond': '--dim 2', 'de Sitter slab': DE_SITTER, '4D diamond': DIAMOND };

export function run() {
  for (const [name, spacetime] of Object.entries(SPACETIMES)) {
    for (const threads of [1, 2]) {
      const flags = `${spacetime} --n 2^15 --seed bench --threads ${threads}`;
      const turns = Array.from({ length: REPEATS }, () => [
        mcmc(`measure ${flags}`),
        mcmc(`action ${flags}`),
      ]);
      const [portrait, action] = [0, 1].map((k) => median(turns.map((turn) => turn[k].seconds)));
      const detail = `${portrait.toFixed(2)} s against ${action.toFixed(2)} s, ${turns[0][0].megabytes.toFixed(0)} MB`;
      report(`${name}, ${threads} thread${threads > 1 ? 's' : ''}`, portrait / action, '×', {
        under: 3,
        detail,
      });
    }
  }
}
