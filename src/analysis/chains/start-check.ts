// Do chains from opposite starts come to the same means? Where a study has only one start, a probe takes the other.
import { probe, type ProbeSettings, type ProbeWindow } from '../../mcmc/probe.js';
import { probeKey } from '../../storage/probe-file.js';
import type { StoredChain } from '../../storage/study.js';
import { formatNumber } from '../../support/text-table.js';
import type { Estimate } from '../statistics/jackknife.js';
import type { Summary } from '../statistics/summarize.js';
import type { StartCheck } from '../tables/results.js';
import { favouredAt, type Known } from './known.js';

export interface Probing extends Omit<ProbeSettings, 'signal'> {
  /** Ends the probes, which leaves their starts unchecked. */
  until?: AbortSignal;
}

/** Of one chain's sweeps, for the opposite start and for each further one. A short chain is allowed a little more. */
const PROBE_PARTS = { opposite: 0.03, further: 0.009 };
const SHORT_PROBE = 64;
const TRAPPING_ACCEPTANCE = 0.1;
/** In standard errors. A probe has several windows in which to agree. */
const SIGNIFICANCE = { groups: 4.5, probe: 3.5 };

export function temperatureOf({ start }: StoredChain): 'hot' | 'cold' | undefined {
  if (start === 'file') return undefined;
  return start === 'random' ? 'hot' : 'cold';
}

/** Where moves are mostly rejected, a chain may be held in one of several valleys. */
export const mayBeTrapped = (acceptance?: Summary): boolean => (acceptance?.mean ?? 1) < TRAPPING_ACCEPTANCE;

export const differ = (a: Estimate, b: Estimate, significance = SIGNIFICANCE.groups): boolean =>
  a.mean !== null &&
  b.mean !== null &&
  Math.abs(a.mean - b.mean) > significance * Math.hypot(a.error ?? 0, b.error ?? 0, 1e-12 * a.mean);

/** Runs a probe until a window is `enough` or its share of the sweeps is used. Undefined if it cannot run that far. */
export async function probeBeside(
  { origin }: StoredChain,
  { part = PROBE_PARTS.opposite, ...where }: { beta: number; start: string; part?: number },
  enough: (window: ProbeWindow) => boolean,
  { until, ...code }: Probing,
): Promise<ProbeWindow | undefined> {
  if (!origin || (origin.spec.model.action === 'function' && !code.action)) return undefined;
  const { spec, probes } = origin;
  const budget = Math.max(part * origin.sweeps, Math.min(SHORT_PROBE, origin.sweeps));
  // A longer chain has smaller errors, so it is held to a longer window.
  const ends = (window: ProbeWindow) =>
    2 * window.sweeps > budget ||
    (window.sweeps >= Math.min(SHORT_PROBE, origin.sweeps / 256) && enough(window));
  const key = probeKey(spec, where.beta, where.start);
  const stored = probes.get(key)?.find(ends);
  if (stored) return stored;
  const windows = await probe(spec, where, ends, { ...code, signal: until });
  const last = windows.find(ends);
  if (last && last.sweeps > SHORT_PROBE) probes.set(key, windows);
  return last;
}

export interface Verdict {
  startCheck: StartCheck;
  /** Where they disagree: what differs. */
  difference?: string;
}

const told = (name: string, mean: number, start: string) =>
  `${name} is ${formatNumber(mean)} from the ${start} start`;

/** Compares two groups of chains, in every observable. */
export function compareStarts(hot: Record<string, Summary>, cold: Record<string, Summary>): Verdict {
  const name = Object.keys(hot).find((name) => differ(hot[name], cold[name]));
  if (name === undefined)
    return { startCheck: hot.action.error === null || cold.action.error === null ? 'unchecked' : 'agrees' };
  return {
    startCheck: 'disagrees',
    difference: `${told(name, hot[name].mean!, 'hot')}, and ${formatNumber(cold[name].mean)} from the cold one`,
  };
}

/** Probes from each start that the chains lack. Hot and cold may share one trap. */
export async function probeStarts(
  chains: readonly StoredChain[],
  beta: number,
  { acceptance, ...summaries }: Record<string, Summary>,
  known: Known,
  probing: Probing,
): Promise<Verdict> {
  const [chain] = chains;
  const cold = favouredAt(known, beta)?.name;
  if (cold === undefined) return { startCheck: 'unchecked' };
  const differing = ({ sweeps, means }: ProbeWindow) =>
    Object.keys(means).find((name) => {
      if (!(name in summaries)) return false;
      const { error, ess, tau } = summaries[name];
      const deviation = (error ?? 0) * Math.sqrt(ess ?? 0);
      const noise = deviation * Math.sqrt(Math.min((2 * Math.max(tau ?? 1, 1) * chain.thin) / sweeps, 1));
      return differ(summaries[name], { mean: means[name], error: noise }, SIGNIFICANCE.probe);
    });
  const lacks = (temperature: string) => !chains.some((other) => temperatureOf(other) === temperature);
  const further = known
    .starts()
    .filter(({ name }) => name !== cold && !chains.some(({ start }) => start === name));
  const wanted = [
    ...[
      { kind: 'hot', start: 'random' },
      { kind: 'cold', start: cold },
    ].filter(({ kind }) => lacks(kind)),
    ...(mayBeTrapped(acceptance)
      ? further.map(({ name }) => ({ kind: 'ordered', start: name, part: PROBE_PARTS.further }))
      : []),
  ];
  for (const { kind, ...where } of wanted) {
    const window = await probeBeside(chain, { beta, ...where }, (window) => !differing(window), probing);
    if (!window) return { startCheck: 'unchecked' };
    const name = differing(window);
    if (name === undefined) continue;
    const probed = `after ${window.sweeps} sweeps, ${told(name, window.means[name], `${kind} (${where.start})`)}`;
    return {
      startCheck: 'disagrees',
      difference: `${probed}, and ${formatNumber(summaries[name].mean)} here`,
    };
  }
  return { startCheck: 'agrees' };
}
