// Bounds on β_c, from the densities of states that each direction of the drags gives alone.
import type { BetaRange } from '../chains/sources.js';
import { Peak } from './peak.js';

/** How far past the range a bound is looked for, as a factor. */
const FURTHER = [1, 2, 16];
/** In standard errors. */
const MARGIN = 3;

/** Undefined unless the reweighting has bounds. An end is null if its direction shows no maximum. */
export function bracketOf(found: Peak, range: BetaRange): [number | null, number | null] | undefined {
  const { reweighting, beta } = found;
  if (!reweighting.bounds) return undefined;
  const side = Math.sign(beta) || Math.sign(range[0] + range[1]);
  const [near, far] = range.map((end) => Math.max(side * end, 0)).sort((a, b) => a - b);
  const ends = reweighting.bounds.map((density, freezing) => {
    for (const factor of FURTHER) {
      const [from, to] = [(side * near) / factor, side * far * factor].sort((a, b) => a - b);
      const peak = new Peak(reweighting, 'action_variance', [from, to], undefined, density);
      if (!peak.atEdge) return peak.beta;
    }
    // Nothing on this side of β = 0 lies nearer to it than 0.
    return freezing ? null : 0;
  });
  // Drags that turned back before the cold phase bound nothing.
  if (side * ends[0]! > Math.max(...reweighting.sampled.map((end) => side * end))) return [null, null];
  const [low, high] = side > 0 ? ends : ends.reverse();
  // The bounds allow for the noise of the work. That of the rows counts too, where the maximum is broad.
  const margin = found.atEdge ? 0 : MARGIN * (found.estimate().beta.error ?? 0);
  const around = found.atEdge ? [Infinity, -Infinity] : [beta - margin, beta + margin];
  return [low === null ? null : Math.min(low, around[0]), high === null ? null : Math.max(high, around[1])];
}
