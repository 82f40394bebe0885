// What a scan does after its analysis: widen a range that it chose, or sample on towards the precision asked for.
import { sumBy } from 'es-toolkit/math';
import type { Analysis, Remedy, SystemKey, Transition } from '../../analysis/tables/results.js';
import { remedyFor } from '../../analysis/verdict.js';
import { METHODS } from '../../mcmc/method-list.js';
import { MAX_COUNT } from '../../mcmc/model.js';
import { systemText } from '../../mcmc/parameters.js';
import type { UserCode } from '../../mcmc/user-code.js';
import type { ScanManifest, ScanPoint } from '../../storage/manifest.js';
import { formatDuration } from '../../support/duration.js';
import { groupBy } from '../../support/lists.js';
import { formatEstimate, formatNumber } from '../../support/text-table.js';
import type { Controls } from '../workers/controls.js';
import { secondsPerSweep, wallSeconds } from './forecast.js';
import { lengthsFor } from './scan-plan.js';
import { betasAcross, planPoint, type PointRequest } from './scan-point.js';

const MAX_POINTS = 4;
const WIDENING = 1.6;
/**
 * A scan that stopped as soon as its error dipped below the target would stop on errors that are too small by
 * chance. So it looks seldom, and each round aims well past the target, which makes the next look nearly certain.
 */
const OVERSHOOT = 1.5;
const MAX_GROWTH = 16;
/** Of chains that have not converged: in a round whose remedy has no factor, and in all. */
const BLIND_GROWTH = { round: 4, most: 64 };

/** More sweeps for the latest point, or a new point. `needed` is the growth in sweeps that is expected in all. */
type Step = ({ sweeps: number } | { request: PointRequest }) & { why: string; needed?: number };

const percent = (part: number) => `${formatNumber(100 * part, 2)}%`;
const relativeError = ({ error, beta_c }: Transition) => Math.abs((error ?? NaN) / (beta_c ?? NaN));

function stepFor(
  { parameters, widens }: ScanManifest,
  points: ScanPoint[],
  found: Transition,
  remedy: Required<Remedy>,
): Step | undefined {
  const { method, precision } = parameters;
  const definition = METHODS[method];
  const { model, betas, groups } = points.at(-1)!;
  const { tuning = {} } = groups[0];
  const again = { model, method, own: {}, betas, earlier: points.length };
  const longer = (factor: number) => {
    const period = definition.period?.(tuning) ?? model.thin;
    return period * Math.ceil((factor * model.sweeps) / period);
  };

  if (found.range_edge !== null) {
    if (!widens || found.range_edge === 0 || points.length >= MAX_POINTS) return undefined;
    const [from, to] = [betas[0], betas.at(-1)!];
    const wider = found.range_edge > (from + to) / 2 ? [from, to * WIDENING] : [from / WIDENING ** 2, to];
    const own = Object.fromEntries(Object.keys(definition.options ?? {}).map((name) => [name, tuning[name]]));
    const why = `Var(S) is largest at the edge, so the range widens to ${wider.map((beta) => formatNumber(beta)).join(' … ')}`;
    return { request: { ...again, own, betas: betasAcross(wider) }, why };
  }
  if (precision === undefined) return undefined;
  if (found.converged) {
    if (relativeError(found) <= precision) return undefined;
    const needed = OVERSHOOT * (relativeError(found) / precision) ** 2;
    const sweeps = longer(Math.min(needed, MAX_GROWTH));
    const why = `beta_c = ${formatEstimate(found.beta_c, found.error)}, or ${percent(relativeError(found))}; going on to ${percent(precision)}`;
    return sweeps <= MAX_COUNT ? { sweeps, why, needed } : undefined;
  }
  if (model.sweeps >= BLIND_GROWTH.most * (parameters.sweeps as number)) return undefined;
  const factor = Math.min(
    remedy.kind === 'longer' || remedy.kind === 'slower' ? remedy.factor : BLIND_GROWTH.round,
    MAX_GROWTH,
  );
  if (remedy.kind !== 'slower' || !definition.slower)
    return { sweeps: longer(factor), why: 'not converged yet; sampling longer' };
  const { warmup, sweeps, thin, ...own } = lengthsFor(
    definition,
    definition.slower(model, tuning, factor),
    1,
  );
  const request = { ...again, own, model: { ...model, warmup, sweeps, thin } };
  return { request, why: `not converged yet; starting again, ${factor} times as slowly` };
}

/** Why a finished scan falls short of its precision, for each system where it does. */
export function shortfalls(
  { parameters: { precision } }: ScanManifest,
  transitions: readonly Transition[],
): string[] {
  return transitions
    .filter((found) => precision !== undefined && !(relativeError(found) <= precision))
    .map(
      (found) =>
        `${systemText(found)} did not reach the precision ${precision}: ${found.warning ?? 'that needs too many sweeps'}`,
    );
}

/** The plan with the next round in it, or undefined if the scan is done. It depends on the rows alone. */
export async function nextRound(
  manifest: ScanManifest,
  { transitions, findings }: Pick<Analysis, 'transitions' | 'findings'>,
  code: UserCode,
  controls: Controls,
): Promise<ScanManifest | undefined> {
  const next = structuredClone(manifest);
  const { method, chains } = manifest.parameters;
  const ofChains: { seconds: number; count: number }[] = [];
  for (const points of groupBy(next.points, ({ model }) => systemText(model))) {
    const { model, groups } = points.at(-1)!;
    const found = transitions.find((row) => systemText(row) === systemText(model));
    const own = findings.filter(
      (finding) =>
        found?.warning_codes.includes(finding.code) && systemText(finding as SystemKey) === systemText(model),
    );
    const step = found && stepFor(manifest, points, found, remedyFor(own));
    if (!step) continue;
    controls.note(`${systemText(model)}: ${step.why}`);
    const ahead =
      'sweeps' in step
        ? Math.max(step.sweeps, (step.needed ?? 0) * model.sweeps) - model.sweeps
        : step.request.model.warmup + step.request.model.sweeps;
    const seconds = ahead * METHODS[method].walkers(groups[0].betas) * secondsPerSweep(model, code, controls);
    ofChains.push({ seconds, count: chains * groups.length });
    if ('sweeps' in step) model.sweeps = step.sweeps;
    else next.points.push(await planPoint(step.request, code, controls));
  }
  if (ofChains.length === 0) return undefined;
  const all = sumBy(ofChains, ({ seconds, count }) => seconds * count);
  const longest = Math.max(...ofChains.map(({ seconds }) => seconds));
  controls.note(`about ${formatDuration(wallSeconds(all, longest, controls))} left`);
  return next;
}
