// What a scan does after its analysis: widen a range that it chose, or sample on towards the precision asked for.
import { sumBy } from 'es-toolkit/math';
import type { Analysis, SystemKey, Transition } from '../../analysis/tables/results.js';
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
import { planPoint } from './scan-point.js';
import { MAX_WIDENINGS, extendedSweeps, lengthsAfter, stepFor, type Standing } from './steps.js';

/** Of chains that have not converged, in all. */
const MAX_BLIND_GROWTH = 64;

const percent = (part: number) => `${formatNumber(100 * part, 2)}%`;
const relativeError = ({ error, beta_c }: Transition) => Math.abs((error ?? NaN) / (beta_c ?? NaN));

/** Undefined where the scan may not go on. */
function standingOf(
  { parameters: { precision, sweeps }, widens }: ScanManifest,
  points: ScanPoint[],
  found: Transition,
  findings: Analysis['findings'],
): Standing | undefined {
  const shortfall = relativeError(found) / precision!;
  if (found.range_edge !== null)
    return widens && points.length <= MAX_WIDENINGS ? { shortfall, edge: found.range_edge } : undefined;
  if (precision === undefined) return undefined;
  if (found.converged) return { shortfall };
  if (points.at(-1)!.model.sweeps >= MAX_BLIND_GROWTH * (sweeps as number)) return undefined;
  const own = findings.filter(
    (finding) =>
      found.warning_codes.includes(finding.code) && systemText(finding as SystemKey) === systemText(found),
  );
  return { shortfall, remedy: remedyFor(own), codes: found.warning_codes };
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
  const { method, chains, precision } = manifest.parameters;
  const ofChains: { seconds: number; count: number }[] = [];
  for (const points of groupBy(next.points, ({ model }) => systemText(model))) {
    const point = points.at(-1)!;
    const { model, groups } = point;
    const found = transitions.find((row) => systemText(row) === systemText(model));
    const standing = found && standingOf(manifest, points, found, findings);
    const step = standing && stepFor(point, method, standing);
    if (!step || step.factor * model.sweeps > MAX_COUNT) continue;
    const soFar = `beta_c = ${formatEstimate(found.beta_c, found.error)}, or ${percent(relativeError(found))}`;
    controls.note(
      `${systemText(model)}: ${found.converged ? `${soFar}; going on to ${percent(precision!)}` : step.why}`,
    );
    const ahead =
      step.kind === 'longer' ? (step.needed - 1) * model.sweeps : step.factor * (model.warmup + model.sweeps);
    const seconds = ahead * METHODS[method].walkers(groups[0].betas) * secondsPerSweep(model, code, controls);
    ofChains.push({ seconds, count: chains * groups.length });
    if (step.kind === 'longer') {
      model.sweeps = extendedSweeps(point, method, step.factor);
      continue;
    }
    const { warmup, sweeps, thin, ...own } = lengthsFor(
      METHODS[method],
      lengthsAfter(point, method, step),
      1,
    );
    const again = step.kind === 'wider' ? model : { ...model, warmup, sweeps, thin };
    const request = { model: again, method, own, betas: step.betas, label: `-round${points.length + 1}` };
    next.points.push(await planPoint(request, code, controls));
  }
  if (ofChains.length === 0) return undefined;
  const all = sumBy(ofChains, ({ seconds, count }) => seconds * count);
  const longest = Math.max(...ofChains.map(({ seconds }) => seconds));
  controls.note(`about ${formatDuration(wallSeconds(all, longest, controls))} left`);
  return next;
}
