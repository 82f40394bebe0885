export { createSpacetime, loadSpacetime } from './create.js';
export type { SpacetimeName } from './families.js';
export type { SpacetimeDescription, SpacetimeOptions } from './options.js';
export type { ScaleTable } from './scale-factor.js';
export type { Spacetime } from './spacetime.js';
