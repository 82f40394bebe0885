// The list of spacetimes.
import { deSitterSlab } from './de-sitter-slab.js';
import { flrwSlab } from './flrw-slab.js';
import { minkowskiBox } from './minkowski-box.js';
import { minkowskiDiamond } from './minkowski-diamond.js';
import { minkowskiTorus } from './minkowski-torus.js';

export const FAMILIES = {
  'minkowski-diamond': minkowskiDiamond,
  'minkowski-box': minkowskiBox,
  'minkowski-torus': minkowskiTorus,
  'de-sitter-slab': deSitterSlab,
  'flrw-slab': flrwSlab,
};

export type SpacetimeName = keyof typeof FAMILIES;
