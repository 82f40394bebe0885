// De Sitter spacetime of unit radius with spherical slices: a = sec η.
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { closedSlab, outOfRange, slabOptions, timeRange } from './closed-slab.js';
import { deSitterIntervals } from './pairs/interval-volumes.js';
import type { Expansion, TimeRange } from './scale-factor.js';
import type { SpacetimeFamily } from './spacetime.js';

/** In x = tan η the volume element is (1 + x²)^(dim/2 − 1) dx. These are its integrals. */
const VOLUME_UP_TO = {
  2: (x: number) => x,
  3: (x: number) => (x * Math.hypot(1, x) + Math.asinh(x)) / 2,
  4: (x: number) => x + x ** 3 / 3,
};

export function deSitterExpansion(dim: Dimension, range: TimeRange): Expansion {
  if (Math.max(-range.etaMin, range.etaMax) >= Math.PI / 2) {
    throw outOfRange(range, 'de Sitter spacetime is infinite at eta = ±π/2');
  }
  const first = Math.tan(range.etaMin);
  const last = Math.tan(range.etaMax);
  const volume = VOLUME_UP_TO[dim](last) - VOLUME_UP_TO[dim](first);
  const peak = 1 + Math.max(first ** 2, last ** 2);
  return {
    law: { kind: 'cosine', q: -1 },
    volume,
    action: (dim * (dim - 1) * volume) / 2,
    intervals: { scale: (eta) => 1 / Math.cos(eta), intervalVolume: deSitterIntervals(dim) },
    sampleTime(random) {
      for (;;) {
        const x = first + (last - first) * random.uniform();
        if (dim === 2) return Math.atan(x);
        const ratio = (1 + x * x) / peak;
        if (random.uniform() < (dim === 3 ? Math.sqrt(ratio) : ratio)) return Math.atan(x);
      }
    },
  };
}

export const deSitterSlab: SpacetimeFamily<typeof slabOptions> = {
  options: slabOptions,
  create(dim, given) {
    const range = timeRange(given);
    return { ...closedSlab(dim, range, deSitterExpansion(dim, range)), parameters: range };
  },
};
