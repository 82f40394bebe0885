// Plans the next round of an estimate from the rows of the earlier ones.
import { sortBy } from 'es-toolkit/array';
import { systemsOf } from '../../analysis/chains/systems.js';
import { attemptOf, readAttempts, type AttemptOptions } from '../../analysis/questions/attempts.js';
import { columnsOf } from '../../mcmc/columns.js';
import { orderedStarts, settingOf } from '../../mcmc/configuration.js';
import type { MethodName } from '../../mcmc/method-list.js';
import { NoTransitionError } from '../../mcmc/methods/method.js';
import { movesOf, type Model } from '../../mcmc/model.js';
import { systemText } from '../../mcmc/parameters.js';
import type { UserCode } from '../../mcmc/user-code.js';
import type { Attempt, EstimateManifest } from '../../storage/manifest.js';
import type { Study } from '../../storage/study.js';
import { endsOf } from '../../support/lists.js';
import { betasAcross, nameOf, planPoint } from '../plan/scan-point.js';
import { MAX_WIDENINGS } from '../plan/steps.js';
import type { Controls } from '../workers/controls.js';
import { choose } from './choice.js';
import type { Action, Outlook, Tried } from './outlook.js';
import { announce } from './timetable.js';

/** A trial starts hot, and from the state that its β favours. An answer also starts from the next best. */
function startsFor(model: Model, beta: number, role: Attempt['role'], code: UserCode): string[] {
  const ordered = orderedStarts(settingOf(model, movesOf(model), code));
  const [favoured, second = favoured] = sortBy(ordered, [({ action }) => beta * action]).map(
    ({ name }) => name,
  );
  return role === 'trial' ? ['random', favoured] : [second, 'random', favoured, 'random'];
}

async function planAttempt(
  { size, role, betas }: Extract<Action, { size: unknown }>,
  system: Model,
  { parameters: { sign }, attempts }: EstimateManifest,
  code: UserCode,
  controls: Controls,
): Promise<Attempt> {
  const {
    method,
    chains,
    lengths: { warmup, sweeps, thin, ...own },
  } = size;
  const model = { ...system, warmup, sweeps, thin };
  const count = attempts.filter((other) => systemText(other.model) === systemText(model)).length;
  const label = `-${count + 1}-${method}`;
  const request = { model, method, own, betas, sign, label };
  const point = await planPoint(request, code, controls).catch((error: unknown) => {
    // The rows of the range that was searched then say that it has no maximum.
    if (!(error instanceof NoTransitionError) || betas || !error.beta) throw error;
    return planPoint({ ...request, betas: betasAcross(endsOf([0, error.beta])) }, code, controls);
  });
  const starts = startsFor(model, point.betas[0] + point.betas.at(-1)!, role, code);
  return {
    name: nameOf(model, label),
    role,
    method,
    chains,
    starts,
    columns: columnsOf(model, method),
    ...point,
  };
}

const isEnded = ({ attempts }: EstimateManifest, model: Model, chosen: Outlook[]) => {
  const ranges = attempts.flatMap((own) =>
    systemText(own.model) === systemText(model) ? String(own.betas) : [],
  );
  const wanted = chosen.flatMap(({ actions }) =>
    actions.flatMap((action) => ('size' in action ? String(action.betas) : [])),
  );
  return new Set([...ranges, ...wanted]).size > MAX_WIDENINGS + 2;
};

async function triedAt(
  model: Model,
  study: Study,
  next: EstimateManifest,
  options: AttemptOptions,
): Promise<Tried[]> {
  const chains = study.chains.filter((chain) => systemText(chain) === systemText(model));
  const read = await readAttempts(chains.length > 0 ? systemsOf([{ ...study, chains }]) : [], options);
  return next.attempts.flatMap((attempt) =>
    [...read].flatMap(([system, readings]) =>
      attemptOf(system)!.name === attempt.name ? { attempt, readings } : [],
    ),
  );
}

/** The plan with the next round in it, or closed. It depends on the rows alone. */
export async function nextAttempts(
  study: Study,
  options: AttemptOptions,
  code: UserCode,
  controls: Controls,
): Promise<EstimateManifest> {
  const next = structuredClone(study.manifest) as EstimateManifest;
  const work: [Model, Outlook[]][] = [];
  let reading = 0;
  for (const model of next.models) {
    const started = performance.now();
    const tried = await triedAt(model, study, next, options);
    reading += (performance.now() - started) / 1000;
    const take = async (barred: MethodName[]): Promise<Outlook[]> => {
      const chosen = choose(model, next.parameters, tried, barred);
      if (!next.parameters.beta && isEnded(next, model, chosen)) return [];
      const actions = chosen.flatMap((outlook) => outlook.actions);
      const planned: Attempt[] = [];
      for (const action of actions.filter((own) => 'size' in own)) {
        try {
          planned.push(
            await planAttempt(
              action,
              model,
              { ...next, attempts: [...next.attempts, ...planned] },
              code,
              controls,
            ),
          );
        } catch (error) {
          if (error instanceof NoTransitionError && (error.beta || next.parameters.beta))
            return take([...barred, action.size.method]);
          throw error;
        }
      }
      for (const action of actions) {
        if ('extends' in action) action.extends.model.sweeps = action.sweeps;
        else if (action.replaces) action.replaces.role = 'dropped';
      }
      next.attempts.push(...planned);
      return chosen;
    };
    work.push([model, await take([])]);
  }
  next.closed = work.every(([, chosen]) => chosen.every(({ actions }) => actions.length === 0));
  if (!next.closed) announce(work, reading, code, controls);
  return next;
}
