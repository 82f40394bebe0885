// From where some chains stand to what they do next. `scan --precision` and `estimate` take the same steps.
import { pick } from 'es-toolkit/object';
import type { Remedy } from '../../analysis/tables/results.js';
import { METHODS, type MethodName } from '../../mcmc/method-list.js';
import type { ScanPoint } from '../../storage/manifest.js';
import { endsOf } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import { betasAcross } from './scan-point.js';

const WIDENING = 1.6;
export const MAX_WIDENINGS = 3;
/**
 * Chains that stopped as soon as their error dipped below the target would stop on errors that are too small by
 * chance. So they look seldom, and each step aims well past the target, which makes the next look nearly certain.
 */
const OVERSHOOT = 1.5;
const MAX_GROWTH = 16;
/** For a remedy that has no factor. */
const BLIND_GROWTH = 4;

export interface Standing {
  /** The error, in units of the one that is asked for. */
  shortfall: number;
  /** Absent if there is no finding. */
  remedy?: Required<Remedy>;
  codes?: string[];
  /** The end of the range at which Var(S) is largest. */
  edge?: number;
}

export interface Step {
  kind: 'longer' | 'slower' | 'wider';
  /** Of the sweeps: in this step, and in all that are expected. */
  factor: number;
  needed: number;
  betas: number[];
  why: string;
}

/** By what factor the sweeps must grow. */
export const growthFor = (shortfall: number): number => OVERSHOOT * shortfall ** 2;

/** Undefined if there is nothing to do, or nothing to be done. */
export function stepFor(
  { betas }: ScanPoint,
  method: MethodName,
  { shortfall, remedy, codes = [], edge }: Standing,
): Step | undefined {
  const step = (kind: Step['kind'], needed: number, why: string) => ({
    kind,
    betas,
    needed,
    factor: Math.min(needed, MAX_GROWTH),
    why,
  });
  if (edge !== undefined) {
    const [near, far] = betas[0] < 0 ? [betas.at(-1)!, betas[0]] : [betas[0], betas.at(-1)!];
    const wider = endsOf(edge / (near + far) > 1 / 2 ? [near, far * WIDENING] : [near / WIDENING ** 2, far]);
    const why = `Var(S) is largest at the edge, so the range widens to ${wider.map((beta) => formatNumber(beta)).join(' … ')}`;
    return edge === 0 ? undefined : { ...step('wider', 1, why), betas: betasAcross(wider) };
  }
  if (!remedy) {
    const why = `the error is ${formatNumber(shortfall, 2)} times too large; sampling longer`;
    return shortfall > 1 ? step('longer', growthFor(shortfall), why) : undefined;
  }
  const factor = Math.min(
    remedy.kind === 'longer' || remedy.kind === 'slower' ? remedy.factor : BLIND_GROWTH,
    MAX_GROWTH,
  );
  const why = `not converged yet${codes.length > 0 ? ` [${[...new Set(codes)].join(', ')}]` : ''}`;
  return remedy.kind !== 'longer' && METHODS[method].slower
    ? step('slower', factor, `${why}; starting again, ${factor} times as slowly`)
    : step('longer', factor, `${why}; sampling longer`);
}

/** The sweeps of the same chains, once they have grown by this factor. */
export function extendedSweeps({ model, groups }: ScanPoint, method: MethodName, factor: number): number {
  const period = METHODS[method].period?.(groups[0].tuning ?? {}) ?? model.thin;
  return period * Math.ceil((factor * model.sweeps) / period);
}

/** The sweeps and the method's own options, for new chains that take this step. */
export function lengthsAfter(
  point: ScanPoint,
  method: MethodName,
  { kind, factor }: Pick<Step, 'kind' | 'factor'>,
): { sweeps?: number } {
  const [definition, { tuning = {} }] = [METHODS[method], point.groups[0]];
  if (kind === 'slower') return definition.slower!(point.model, tuning, factor);
  return {
    ...pick(tuning, Object.keys(definition.options ?? {})),
    sweeps: extendedSweeps(point, method, factor),
  };
}
