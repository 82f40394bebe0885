// The proper time across an interval, from its longest chain or from its volume.
//
// The chain's length is proportional to proper time only in the limit, which it nears slowly: in 2D, it is 2√N less
// about 1.8 N^(1/6). So the estimate inverts the mean length in flat diamonds, as chain-lengths.ts records it.
import { bisectRight } from 'd3-array';
import type { Dimension } from '../../causal-set/benincasa-dowker.js';
import { createSpacetime } from '../../spacetimes/create.js';
import { CHAIN_LENGTHS } from './chain-lengths.js';

/** Past the table, the length goes on along the line through its last rows. */
const ROWS_OF_LAST_SLOPE = 3;

export interface Scale {
  dim: Dimension;
  /** Elements in a unit of volume. */
  density: number;
}

/** Of a flat diamond that holds so many elements on average. */
export function properTimeOfVolume(elements: number, { dim, density }: Scale): number {
  const { volume } = createSpacetime({ spacetime: 'minkowski-diamond', dim });
  return (elements / (density * volume)) ** (1 / dim);
}

/** `inner` counts a longest chain without its two ends. The error is the scatter of such estimates. */
export function properTimeOfChain(inner: number, scale: Scale): { value: number; error: number } {
  const rows = CHAIN_LENGTHS[scale.dim].map(([mean, deviation], power) => {
    return { time: properTimeOfVolume(2 ** power, scale), mean, deviation };
  });
  const table = [{ time: 0, mean: 0, deviation: rows[0].deviation }, ...rows];
  const above = bisectRight(
    table.map(({ mean }) => mean),
    inner,
  );
  const [low, high] =
    above < table.length
      ? [table[above - 1], table[above]]
      : [table.at(-1 - ROWS_OF_LAST_SLOPE)!, table.at(-1)!];
  const slope = (high.time - low.time) / (high.mean - low.mean);
  const deviation =
    low.deviation + ((high.deviation - low.deviation) * (inner - low.mean)) / (high.mean - low.mean);
  return { value: low.time + slope * (inner - low.mean), error: slope * Math.max(deviation, low.deviation) };
}
