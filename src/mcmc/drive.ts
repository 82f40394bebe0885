// A β that changes during a run: a quench at the end of the warm-up, a ramp over the sweeps, or both.
import { pickBy } from 'es-toolkit/object';
import * as v from 'valibot';
import { InputError } from '../support/errors.js';
import { option, splitOptions, type Given } from '../support/options.js';
import { finiteNumber, spelled } from '../support/validation.js';

export type Drive = {
  warmupBeta?: number;
  ramp?: number[];
  /** The sweeps over which the ramp is spread. */
  rampSweeps?: number;
};

const RAMP = 'a list of at least two values, such as 0.3,0.5,0.3';
const rampSchema = v.pipe(
  v.array(finiteNumber, RAMP),
  v.minLength(2, RAMP),
  v.maxLength(10_000, 'a shorter list'),
);

export const betaOptions = {
  beta: option(finiteNumber, 'the inverse temperature (required, unless there is a ramp)'),
  ramp: option(
    spelled(rampSchema, { syntax: 'numbers' }),
    'move beta linearly through these values, evenly over the sweeps',
  ),
  warmupBeta: option(finiteNumber, 'that of the warm-up, which makes the run a quench'),
};

export type BetaOptions = Given<typeof betaOptions>;

/** With a ramp, `beta` is its first value. */
export function takeBetas<Options extends BetaOptions>(
  options: Options,
): [Drive & { beta: number }, Omit<Options, keyof BetaOptions>] {
  const [{ beta, ramp, warmupBeta }, rest] = splitOptions(betaOptions, options);
  if (beta !== undefined && ramp) throw new InputError('ramp sets beta, so give only one of them');
  const first = beta ?? ramp?.[0];
  if (first === undefined) throw new InputError('beta is required, such as --beta 0.1; or give a ramp');
  return [{ beta: first, ...pickBy({ ramp, warmupBeta }, (value) => value !== undefined) }, rest];
}

/** Undefined for a chain that keeps its β. */
export function driveOf(
  { ramp, warmupBeta }: Drive,
  { warmup, sweeps }: { warmup: number; sweeps: number },
): Drive | undefined {
  if (warmupBeta !== undefined && warmup === 0)
    throw new InputError('warmupBeta needs a warm-up, and warmup is 0');
  if (!ramp && warmupBeta === undefined) return undefined;
  return { ...(warmupBeta !== undefined && { warmupBeta }), ...(ramp && { ramp, rampSweeps: sweeps }) };
}

/** The β of a whole sweep. `time` counts from the end of the warm-up, so a ramp's last sweep has its last value. */
export function betaAt({ warmupBeta, ramp, rampSweeps = 1 }: Drive, beta: number, time: number): number {
  if (time <= 0) return warmupBeta ?? beta;
  if (!ramp) return beta;
  const place = (Math.min(time, rampSweeps) * (ramp.length - 1)) / rampSweeps;
  const leg = Math.floor(place);
  return leg === place ? ramp[leg] : ramp[leg] + (place - leg) * (ramp[leg + 1] - ramp[leg]);
}
