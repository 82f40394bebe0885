// A slab between two conformal times, whose slices are spheres.
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { InputError } from '../support/errors.js';
import { option, type Checked } from '../support/options.js';
import type { RandomStream } from '../support/random-stream.js';
import { finiteNumber, positiveNumber } from '../support/validation.js';
import { SPHERE_VOLUME, slabPairs } from './pairs/pair-rules.js';
import type { Expansion, TimeRange } from './scale-factor.js';
import type { BySlices, Region } from './spacetime.js';

const DEFAULT_RANGE = { etaMin: -0.5, etaMax: 0.5 };

export const slabOptions = {
  eta0: option(
    positiveNumber,
    'conformal time runs from -eta0 to eta0 (default 0.5, or the whole of a table)',
  ),
  etaMin: option(finiteNumber, 'the first conformal time, in place of -eta0'),
  etaMax: option(finiteNumber, 'the last conformal time, in place of eta0'),
};

export function timeRange(
  given: Checked<typeof slabOptions>,
  fallback: TimeRange = DEFAULT_RANGE,
): TimeRange {
  const { eta0 } = given;
  if (eta0 !== undefined && (given.etaMin !== undefined || given.etaMax !== undefined)) {
    throw new InputError('give either eta0, or etaMin and etaMax');
  }
  if (eta0 !== undefined) return { etaMin: -eta0, etaMax: eta0 };
  const { etaMin = fallback.etaMin, etaMax = fallback.etaMax } = given;
  if (etaMin >= etaMax) throw new InputError(`etaMin (${etaMin}) must be below etaMax (${etaMax})`);
  return { etaMin, etaMax };
}

export function outOfRange({ etaMin, etaMax }: TimeRange, allowed: string): InputError {
  const subject = etaMin === -etaMax ? `eta0 = ${etaMax}` : `the slab from eta = ${etaMin} to ${etaMax}`;
  return new InputError(`${subject} is out of range: ${allowed}`);
}

/** The first angle of S³ has the density sin², so its cosine is the abscissa of a point in a disc. */
function angleOnThreeSphere(random: RandomStream): number {
  for (;;) {
    const x = 2 * random.uniform() - 1;
    const y = random.uniform();
    if (x * x + y * y < 1) return Math.acos(x);
  }
}

export function closedSlab(
  dim: Dimension,
  { etaMin, etaMax }: TimeRange,
  expansion: Expansion,
): Region & BySlices {
  const sphere = SPHERE_VOLUME[dim - 1];
  // After a conformal time of π, a light cone meets itself at the antipode.
  const wraps = etaMax - etaMin > Math.PI;
  return {
    geometry: { space: 'sphere', dim },
    volume: sphere * expansion.volume,
    continuumAction: wraps || expansion.action === null ? null : sphere * expansion.action,
    pairs:
      wraps || !expansion.intervals
        ? undefined
        : slabPairs({
            dim,
            first: etaMin,
            last: etaMax,
            timeVolume: expansion.volume,
            sliceVolume: sphere,
            girth: Math.sin,
            ...expansion.intervals,
          }),
    bounds: {
      shape: 'box',
      lower: [etaMin, ...new Array<number>(dim - 1).fill(0)],
      upper: [etaMax, ...new Array<number>(dim - 2).fill(Math.PI), 2 * Math.PI],
    },
    scaleLaw: expansion.law,
    sampleTime: expansion.sampleTime,
    samplePlace(random, out, offset) {
      if (dim === 4) out[offset + 1] = angleOnThreeSphere(random);
      if (dim >= 3) out[offset + dim - 2] = Math.acos(1 - 2 * random.uniform());
      out[offset + dim - 1] = 2 * Math.PI * random.uniform();
    },
  };
}
