export { createSpacetime, loadSpacetime } from './create.js';
export type { Spacetime, SpacetimeDescription, SpacetimeOptions } from './create.js';
export type { SpacetimeName } from './families.js';
export type { FactorGrid, ScaleTable } from './scale-factor.js';
