// Closed universes that expand to radius 1 at η = 0 and collapse again: a = cos(qη)^(1/q) with q > 0.
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { outOfRange } from './closed-slab.js';
import { closedIntervals } from './pairs/interval-volumes.js';
import type { Expansion, TimeRange } from './scale-factor.js';

const SIMPSON_STEPS = 4096;

function integrate(f: (x: number) => number, from: number, to: number): number {
  const step = (to - from) / SIMPSON_STEPS;
  let sum = f(from) + f(to);
  for (let k = 1; k < SIMPSON_STEPS; k++) sum += (k % 2 ? 4 : 2) * f(from + k * step);
  return (sum * step) / 3;
}

/**
 * ½ ∫ R a^dim dη. With H = a′/a = −tan qη, R a² = (dim − 1) [2H′ + (dim − 2)(1 + H²)],
 * so R a^dim = (dim − 1)(dim − 2 − 2q) cos(qη)^((dim − 2)/q − 2).
 */
function curvatureIntegral(q: number, dim: Dimension, { etaMin, etaMax }: TimeRange): number {
  // In s = asinh tan qη the integrand is cosh(s)^(1 − (dim − 2)/q), which stays smooth near the singularity.
  const [first, last] = [etaMin, etaMax].map((eta) => Math.asinh(Math.tan(q * eta)));
  const integral = integrate((s) => Math.cosh(s) ** (1 - (dim - 2) / q), first, last) / q;
  return ((dim - 1) * (dim - 2 - 2 * q) * integral) / 2;
}

export function recollapse(q: number, dim: Dimension, range: TimeRange): Expansion {
  const { etaMin, etaMax } = range;
  const crunch = Math.PI / (2 * q);
  const reach = Math.max(-etaMin, etaMax);
  if (reach > crunch) throw outOfRange(range, `this universe begins and ends at eta = ±${crunch}`);

  const a = (eta: number) => Math.cos(q * eta) ** (1 / q);
  const peak = a(Math.min(Math.max(0, etaMin), etaMax));
  return {
    law: { kind: 'cosine', q },
    volume: integrate((eta) => a(eta) ** dim, etaMin, etaMax),
    action: reach < crunch ? curvatureIntegral(q, dim, range) : null,
    intervals: { scale: a, intervalVolume: closedIntervals(dim, a) },
    sampleTime(random) {
      for (;;) {
        const eta = etaMin + (etaMax - etaMin) * random.uniform();
        if (random.uniform() < (a(eta) / peak) ** dim) return eta;
      }
    },
  };
}
