import type { Dimension } from '../../causal-set/benincasa-dowker.js';
export const CHAIN_LENGTHS: Record<Dimension, [mean: number, deviation: number][]> = { 2: [[1,1]], 3: [[1,1]], 4: [[1,1]] };
