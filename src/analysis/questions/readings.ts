// The numbers that a question asks for, as one attempt gives them.
import { isEntry } from '../../observables/entries.js';
import type { Duty } from '../chains/systems.js';
import type { Breach } from '../checks/check.js';
import { frozen } from '../checks/samples.js';
import { numbersOf, type Examined, type Inquiry } from '../inquiry.js';
import { powerOf } from '../statistics/fluctuations.js';
import { withUnseenEvents, type Estimate } from '../statistics/jackknife.js';
import type { Candidate } from '../transition/transition.js';
import { doubtsAmong } from '../verdict.js';

/** A Binder cumulant passes through 0, so its error is held against its range. */
const BINDER_RANGE = 2 / 3;

/** At one β, or of the transition. */
export interface Reading {
  beta?: number;
  numbers: (Estimate & { observable: string; breaches: Breach[] })[];
  /** The findings that stand in the way of an answer. */
  doubts: Breach[];
  /** The largest error, in units of the one that is asked for. Infinite while there are no numbers. */
  shortfall: number;
}

export const isSound = ({ doubts, shortfall }: Reading): boolean =>
  doubts.length === 0 && shortfall < Infinity;

function meansOf({ numbers: all }: Examined, beta: number, { question }: Duty): Reading {
  const columns = all.filter(
    ({ variance, observable }) => variance !== undefined && observable !== 'acceptance',
  );
  const moving = columns.filter(({ error }) => error !== null);
  const samples = Math.min(...moving.map((number) => number.samples));
  const asked = [...columns, ...all.filter(({ observable }) => question.fluctuations.includes(observable))];
  const numbers = asked.map((number) => {
    const { mean, error, variance = 0, observable } = number;
    const least = powerOf(observable) > 2 ? BINDER_RANGE : Math.sqrt(variance);
    const scale = Math.max(Math.abs(mean ?? Infinity), least, error === null ? 1 : 0);
    if (error !== null || moving.length === 0) return { ...number, scale };
    // The other columns tell how many samples left this one unchanged. What it has missed may be as large as itself.
    const breaches = number.breaches.filter(({ check }) => check !== frozen);
    return { ...number, error: withUnseenEvents(number, samples, scale).error, scale, breaches };
  });
  // However long the chains, the last entries of a list are rare.
  const binding = numbers.filter(({ observable }) => !isEntry(observable));
  const shortfall = Math.max(...binding.map(({ error, scale }) => (error ?? 0) / scale / question.precision));
  return { beta, numbers, doubts: doubtsAmong(binding.flatMap(({ breaches }) => breaches)), shortfall };
}

function transitionOf({ peak, counter }: Candidate, inquiry: Inquiry, { question }: Duty): Reading {
  const breaches = inquiry.ofMaximum(peak, counter);
  const numbers = (peak.atEdge ? [] : numbersOf(peak)).map((number) => ({ ...number, breaches }));
  const shortfall = (numbers[0]?.error ?? Infinity) / Math.abs(peak.beta) / question.precision;
  return { numbers, doubts: doubtsAmong(breaches), shortfall };
}

export function readingsOf(duty: Duty, inquiry: Inquiry, candidate?: Candidate): Reading[] {
  const { points, parts } = inquiry.evidence;
  const none = { numbers: [], doubts: [], shortfall: Infinity };
  if (!duty.betas) return [candidate ? transitionOf(candidate, inquiry, duty) : none];
  return duty.betas.map((beta) => {
    const point = points.find((own) => own.beta === beta && own.standsAlone);
    if (point) return meansOf(inquiry.averagesAt(point), beta, duty);
    return parts.length > 0 ? meansOf(inquiry.reweightedTo(beta), beta, duty) : { ...none, beta };
  });
}
