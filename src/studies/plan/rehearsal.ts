// Runs the pilots of a scan that is being planned, in memory and on random streams of their own.
import { once } from 'es-toolkit/function';
import { columnsOf } from '../../mcmc/columns.js';
import { orderedStarts, settingOf } from '../../mcmc/configuration.js';
import { sampleStream } from '../../mcmc/engine.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import type { MethodName } from '../../mcmc/method-list.js';
import type { Rehearsal } from '../../mcmc/methods/method.js';
import { movesOf, type Model } from '../../mcmc/model.js';
import { Simulation } from '../../mcmc/simulation.js';
import type { UserCode } from '../../mcmc/user-code.js';
import type { Sample } from '../../observables/observable.js';
import { InputError } from '../../support/errors.js';
import { logFactorial } from '../../support/lists.js';
import type { Controls } from '../workers/controls.js';

/** Pilots cannot be resumed, so short ones may end a little after the deadline. */
const GRACE_MILLISECONDS = 10_000;

export class PilotsOutOfTime extends InputError {}

export function rehearsalOf(
  model: Model,
  method: MethodName,
  { action }: UserCode,
  { kernel, signal, deadline }: Controls,
): Rehearsal {
  const { n, ensemble, warmup, sweeps, thin, stepsPerSweep } = model;
  const [moves, code] = [movesOf(model), { action, kernel }];
  const pilotSteps = (n * (n - 1)) / 2;
  const pilot = {
    ...model,
    stepsPerSweep: pilotSteps,
    warmup: 0,
    thin: 1,
    start: 'random',
    record: [],
    observables: [],
  };
  const columns = columnsOf(pilot, method);
  const pace = () => {
    if (performance.now() < deadline + GRACE_MILLISECONDS) return;
    throw new PilotsOutOfTime(
      `max-time ended during the pilot runs for n = ${n}, which cannot be resumed: give more time`,
    );
  };
  // The search for the range and a method's own pilots begin alike.
  const made = new Map<string, Sample[]>();
  const starts = once(() => orderedStarts(settingOf(model, moves, code)).map((start) => start.action));
  return {
    ...{ warmup, sweeps, thin, stepsPerSweep, pilotSteps },
    entropy: ENSEMBLES[ensemble].logStates?.(n) ?? logFactorial(n),
    favouredAction: (beta) => (beta > 0 ? Math.min : Math.max)(...starts()),
    async rowsOf(betas, tuning, sweeps) {
      const key = JSON.stringify([betas, tuning, sweeps]);
      const known = made.get(key);
      if (known) return known;
      const spec = { model: { ...pilot, sweeps }, method, betas, columns, moves, tuning };
      const simulation = new Simulation({ ...spec, stream: 'pilot', index: made.size }, code);
      const rows: Sample[] = [];
      try {
        await sampleStream(simulation, { signal, pace }).forEach((row) => void rows.push(row));
      } finally {
        simulation.close();
      }
      signal?.throwIfAborted();
      made.set(key, rows);
      return rows;
    },
  };
}
