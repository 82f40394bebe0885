export type { DeviceOptions } from './opencl/options.js';
export { CausalSet, CycleError, type SparseLists } from './causal-set.js';
export {
  assertCountFits,
  countIntervals,
  type CountAlgorithm,
  type CountOptions,
  type CountPlan,
  type CountSource,
} from './count.js';
export { FastBitset } from './fast-bitset.js';
export type { Geometry, PointSet } from './basics/geometry.js';
export { toCausalSet } from './source.js';
export { actionOf, type ActionOptions, type Convention, type Dimension } from './benincasa-dowker.js';
