// Says what a round of an estimate does, and how long the rest will take on this machine.
import { sumBy } from 'es-toolkit/math';
import { METHODS } from '../../mcmc/method-list.js';
import type { Model } from '../../mcmc/model.js';
import { systemText } from '../../mcmc/parameters.js';
import type { UserCode } from '../../mcmc/user-code.js';
import { formatDuration } from '../../support/duration.js';
import { groupBy, someOf } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import { secondsPerSweep, wallSeconds } from '../plan/forecast.js';
import type { Controls } from '../workers/controls.js';
import type { Action, Outlook } from './outlook.js';
import type { Work } from './sizing.js';

/** For a proposal's worth of overhead. */
const OVERHEAD_SECONDS = 1.5e-7;

function linesFor(model: Model, actions: readonly Action[]): string[] {
  const planOf = (action: Action) =>
    'size' in action ? { ...action.size, betas: action.betas } : action.extends;
  return groupBy(actions, (action) => planOf(action).method + action.why).map((same) => {
    const { method } = planOf(same[0]);
    const betas = same.flatMap((action) =>
      METHODS[method].crosses ? [] : formatNumber(planOf(action).betas![0]),
    );
    return `${systemText(model)}, ${method}${betas.length > 0 ? ` at beta = ${someOf(betas)}` : ''}: ${same[0].why}`;
  });
}

/** The last round's rows took `reading` seconds to read, and the next will take about as long. */
export function announce(
  round: readonly [Model, Outlook[]][],
  reading: number,
  code: UserCode,
  controls: Controls,
): void {
  const parts = round.flatMap(([model, outlooks]) => {
    const actions = outlooks.flatMap((outlook) => outlook.actions);
    if (actions.length === 0) return [];
    linesFor(model, actions).forEach((line) => controls.note(line));
    const rate = secondsPerSweep(model, code, controls);
    const secondsOf = ({ sweeps, overhead }: Work) => sweeps * rate + overhead * OVERHEAD_SECONDS;
    const works = [...actions.map(({ work }) => work), ...outlooks.flatMap(({ later }) => later)];
    const ofChains = actions.map(
      (action) => secondsOf(action.work) / ('size' in action ? action.size : action.extends).chains,
    );
    return {
      seconds: sumBy(works, secondsOf),
      longest: Math.max(...ofChains),
      isSure: outlooks.every(({ isSure }) => isSure),
    };
  });
  const seconds = wallSeconds(
    sumBy(parts, (part) => part.seconds),
    Math.max(...parts.map(({ longest }) => longest)),
    controls,
  );
  const left = seconds + reading;
  const isSure = parts.every((part) => part.isSure);
  controls.note(
    isSure
      ? `about ${formatDuration(left)} left`
      : `about ${formatDuration(left)} left, or more if the trials show that the precision needs it`,
  );
  controls.onForecast?.({ seconds: left, isSure });
}
