// Sets chains from opposite starts side by side. Where a study has only one start, a probe takes the other.
import { maxBy } from 'es-toolkit/array';
import { probe, type ProbeSettings, type ProbeWindow } from '../../mcmc/probe.js';
import { probeKey } from '../../storage/probe-file.js';
import type { StoredChain } from '../../storage/study.js';
import type { Estimate, Quantity } from '../statistics/jackknife.js';
import { favouredAt, type Known } from './known.js';

export interface Probing extends Omit<ProbeSettings, 'signal'> {
  /** Ends the probes, which leaves their starts unchecked. */
  until?: AbortSignal;
}

/** In standard errors, for any two groups of rows that should agree. */
export const SIGNIFICANCE = 4;
/** Of one chain's sweeps, for the opposite start and for each further one. A short chain is allowed a little more. */
const PROBE_PARTS = { opposite: 0.03, further: 0.009 };
const SHORT_PROBE = 64;
const TRAPPING_ACCEPTANCE = 0.1;
/** In errors: how far one stay in the valley of a start may move a mean. Chains that had been there would show more scatter. */
const MAX_STAY_EFFECT = 2;

export function temperatureOf({ start }: StoredChain): 'hot' | 'cold' | undefined {
  if (start === 'file') return undefined;
  return start === 'random' ? 'hot' : 'cold';
}

/** Where moves are mostly rejected, a chain may be held in one of several valleys. */
export const mayBeTrapped = (acceptance?: Estimate): boolean => (acceptance?.mean ?? 1) < TRAPPING_ACCEPTANCE;

export const errorsApart = (a: Estimate, b: Estimate): number =>
  Math.abs((a.mean ?? NaN) - (b.mean ?? NaN)) / Math.hypot(a.error ?? 0, b.error ?? 0, 1e-12 * a.mean!) || 0;

/** The observable in which some rows differ most from those of another start, and by how many errors. */
export interface Difference {
  observable: string;
  statistic: number;
  limit?: number;
  detail: { start: string; mean: number; other: number };
}

export function differenceOf(
  own: ReadonlyMap<string, Quantity>,
  start: string,
  otherOf: (observable: string, own: Quantity) => Estimate,
): Difference {
  const all = [...own].map(([observable, quantity]) => {
    const other = otherOf(observable, quantity);
    const detail = { start, mean: quantity.mean!, other: other.mean! };
    return { observable, statistic: errorsApart(quantity, other), detail };
  });
  // The action comes first, and says most.
  return all.find(({ statistic }) => statistic > SIGNIFICANCE) ?? maxBy(all, ({ statistic }) => statistic)!;
}

/** Runs a probe until a window is `enough` or its share of the sweeps is used. Undefined if it cannot run that far. */
export async function probeBeside(
  { origin }: StoredChain,
  { part = PROBE_PARTS.opposite, ...where }: { beta: number; start: string; part?: number },
  enough: (window: ProbeWindow) => boolean,
  { until, ...code }: Probing,
): Promise<ProbeWindow[] | undefined> {
  if (!origin) return undefined;
  const { spec, probes } = origin;
  const budget = Math.max(part * origin.sweeps, Math.min(SHORT_PROBE, origin.sweeps));
  // A longer chain has smaller errors, so it is held to a longer window.
  const ends = (window: ProbeWindow) =>
    2 * window.sweeps > budget ||
    (window.sweeps >= Math.min(SHORT_PROBE, origin.sweeps / 256) && enough(window));
  const key = probeKey(spec, where.beta, where.start);
  const stored = probes.get(key);
  const windows = stored?.some(ends) ? stored : await probe(spec, where, ends, { ...code, signal: until });
  const last = windows.findIndex(ends);
  if (windows[last]?.sweeps > SHORT_PROBE) probes.set(key, windows);
  return last < 0 ? undefined : windows.slice(0, last + 1);
}

/** Probes from each start that may tell something new, until one differs. Undefined if a probe could not run. */
export async function probeStarts(
  { chains, beta, trapped }: { chains: readonly StoredChain[]; beta: number; trapped: boolean },
  own: ReadonlyMap<string, Quantity>,
  known: Known,
  probing: Probing,
): Promise<Difference[] | undefined> {
  const cold = favouredAt(known, beta)?.name;
  if (cold === undefined) return undefined;
  const opposite = Object.entries({ hot: 'random', cold })
    .filter(([temperature]) => !chains.some((chain) => temperatureOf(chain) === temperature))
    .map(([, start]) => start);
  // A state with a usual action may have real weight, and yet be so hard to reach that no chain has been there.
  const { mean, variance } = own.get('action')!;
  const usual = known
    .starts()
    .flatMap(({ name, action }) => ((action - mean!) ** 2 < 9 * variance! ? name : []));
  // Hot and cold may share one trap.
  const further = (trapped ? known.starts() : [])
    .map(({ name }) => name)
    .filter((name) => name !== cold && !chains.some(({ start }) => start === name));
  for (const start of new Set([...opposite, ...further, ...usual])) {
    const differenceIn = ({ sweeps, means }: ProbeWindow) =>
      differenceOf(own, start, (name, { error, samples, tau = 1 }) => {
        const part = Math.min((2 * Math.max(tau, 1) * chains[0].thin) / sweeps, 1);
        return { mean: means[name] ?? null, error: error && error * Math.sqrt(samples * part) };
      });
    const agrees = (window: ProbeWindow) => differenceIn(window).statistic <= SIGNIFICANCE;
    const part = PROBE_PARTS[opposite.includes(start) ? 'opposite' : 'further'];
    const windows = await probeBeside(chains[0], { beta, start, part }, agrees, probing);
    if (!windows) return undefined;
    if (!agrees(windows.at(-1)!)) return [differenceIn(windows.at(-1)!)];
    const stay = usual.includes(start) && windows.findLast((window) => !agrees(window));
    if (!stay) continue;
    const effect = differenceOf(own, start, (name, { error, samples, tau }) => ({
      mean: stay.means[name] ?? null,
      error: error ? (error * samples * tau! * chains[0].thin) / stay.sweeps : Infinity,
    }));
    if (effect.statistic > MAX_STAY_EFFECT) return [{ ...effect, limit: MAX_STAY_EFFECT }];
  }
  return [];
}
