// The list of spacetimes.
import { antiDeSitter } from './anti-de-sitter.js';
import { blackHole } from './black-hole.js';
import { conformal } from './conformal/conformal.js';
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
  'anti-de-sitter': antiDeSitter,
  'black-hole': blackHole,
  conformal,
};

export type SpacetimeName = keyof typeof FAMILIES;
