// The size of an attempt, and its cost. Costs are counted, never timed, so that no machine changes a choice.
import { sumBy } from 'es-toolkit/math';
import { METHODS, type MethodName } from '../../mcmc/method-list.js';
import type { Lengths } from '../../mcmc/methods/method.js';
import type { Model } from '../../mcmc/model.js';
import type { Attempt, Question } from '../../storage/manifest.js';
import { lengthsFor } from '../plan/scan-plan.js';
import { BETA_COUNT } from '../plan/scan-point.js';
import { lengthsAfter, type Step } from '../plan/steps.js';

/** In proposals: the rest of a sweep, the writing and reading of a row, and the planning and analysis of an attempt. */
const OVERHEADS = { sweep: 30, row: 60, plain: 8e5, crossing: 3e6 };
/** Rows are thinned only beyond this many for each sample that a relative error of this size needs. */
const ROWS_PER_SAMPLE = 20;
const MAX_CHAINS = 8;

/** All that fixes the cost of an attempt. */
export interface Size {
  method: MethodName;
  chains: number;
  walkers: number;
  /** With the method's own options. */
  lengths: Lengths & Record<string, unknown>;
}

/** What takes the time. */
export interface Work {
  sweeps: number;
  /** In proposals, beside those of the sweeps. */
  overhead: number;
}

function sizeOf(method: MethodName, chains: number, given: Partial<Lengths>, { precision }: Question): Size {
  const definition = METHODS[method];
  const walkers = definition.walkers(Array<number>(BETA_COUNT));
  const thin = Math.ceil((chains * walkers * given.sweeps! * precision ** 2) / ROWS_PER_SAMPLE);
  // A method with lengths of its own knows how many rows it needs.
  const thinned = definition.lengths
    ? given
    : { ...given, thin: Math.min(thin, Math.ceil(given.sweeps! / 1000)) };
  return { method, chains, walkers, lengths: lengthsFor(definition, thinned, walkers) };
}

export function trialSize(method: MethodName, { n }: Model, question: Question): Size {
  const { chains, ...given } = METHODS[method].trial!(n);
  return sizeOf(method, chains, given, question);
}

/** Of new chains that take this step. A long attempt has more of them, which more cores can share. */
export function sizeAfter(attempt: Attempt, step: Pick<Step, 'kind' | 'factor'>, question: Question): Size {
  const { method, chains } = attempt;
  const more = step.kind === 'longer' && step.factor >= 4 && 2 * chains <= MAX_CHAINS ? 2 : 1;
  return sizeOf(
    method,
    more * chains,
    lengthsAfter(attempt, method, { ...step, factor: step.factor / more }),
    question,
  );
}

export const sizeOfAttempt = ({
  method,
  chains,
  groups,
  model: { warmup, sweeps, thin },
}: Attempt): Size => ({
  ...{ method, chains, lengths: { warmup, sweeps, thin } },
  walkers: sumBy(groups, ({ betas }) => METHODS[method].walkers(betas)),
});

/** `made` are the sweeps of each walker that are there already. */
export function workOf({ method, chains, walkers, lengths }: Size, made = 0): Work {
  const definition = METHODS[method];
  const sweeps = chains * walkers * (lengths.warmup + lengths.sweeps - made);
  const pilots = made > 0 ? 0 : (definition.planningSweeps?.(lengths) ?? 0);
  const ofSweeps = sweeps * (OVERHEADS.sweep + OVERHEADS.row / lengths.thin);
  return {
    sweeps: sweeps + pilots,
    overhead: ofSweeps + OVERHEADS[definition.crosses ? 'crossing' : 'plain'],
  };
}

/** In proposals. */
export const costOf = ({ sweeps, overhead }: Work, { stepsPerSweep }: Model): number =>
  sweeps * stepsPerSweep + overhead;
