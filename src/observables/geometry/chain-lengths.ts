// The elements in a longest chain of a Poisson sprinkling into a flat diamond: the mean and the standard deviation,
// for 1, 2, 4 … 2^15 elements on average. `npm run bench -- chain-lengths` measures and prints these rows.
import type { Dimension } from '../../causal-set/benincasa-dowker.js';

// prettier-ignore
export const CHAIN_LENGTHS: Record<Dimension, [mean: number, deviation: number][]> = {
  2: [
    [0.81, 0.74], [1.4, 0.89], [2.35, 1.05], [3.68, 1.16], [5.74, 1.35], [8.67, 1.53], [13, 1.77], [19.2, 1.97],
    [28.1, 2.25], [40.79, 2.48], [59.03, 2.81], [84.88, 3.19], [121.79, 3.75], [173.7, 4.37], [247.47, 4.56],
    [352.88, 6.36],
  ],
  3: [
    [0.71, 0.62], [1.13, 0.66], [1.71, 0.73], [2.45, 0.77], [3.44, 0.83], [4.7, 0.88], [6.33, 0.95], [8.45, 1.02],
    [11.17, 1.08], [14.62, 1.13], [19.11, 1.18], [24.77, 1.3], [31.91, 1.36], [40.9, 1.42], [52.08, 1.57],
    [67, 1.97],
  ],
  4: [
    [0.67, 0.55], [1, 0.54], [1.4, 0.58], [1.88, 0.6], [2.5, 0.62], [3.23, 0.63], [4.12, 0.66], [5.21, 0.69],
    [6.54, 0.72], [8.14, 0.74], [10.09, 0.8], [12.38, 0.8], [15.18, 0.79], [18.48, 0.86], [22.41, 0.94],
    [27.16, 1.05],
  ],
};
