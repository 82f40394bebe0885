// Spells a remedy as the arguments of one `mcmc` command.
import { METHODS, SCAN_METHOD, SCOUT_METHOD } from '../mcmc/method-list.js';
import { asFlags, modelFlags, needsCode } from '../mcmc/model-flags.js';
import { MAX_COUNT } from '../mcmc/model.js';
import { ascendingSet } from '../support/lists.js';
import { pathWord } from '../support/shell-word.js';
import type { System } from './chains/systems.js';
import type { Remedy } from './tables/results.js';

/** Up to here a scan of the default method takes under a minute, and it leaves a cold glass more easily. */
const MAX_WALKED_SIZE = 30;

/** For the systems that need the remedy. `asked` are the β that the analysis was asked for. */
export function nextCommand(
  remedy: Required<Remedy>,
  systems: readonly System[],
  asked: number[] = [],
): string[] | null {
  const { kind, factor, beta } = remedy;
  const specs = systems.flatMap(({ chains }) => chains.at(-1)!.origin?.spec ?? []);
  if (kind === 'none' || specs.length === 0 || needsCode(specs[0].model)) return null;
  const [{ model, method, tuning = {} }] = specs;
  const studies = systems.flatMap((system) => system.studies);
  const study = studies.find(({ complete }) => !complete) ?? studies.at(-1)!;
  const dir = pathWord(study.dir);
  if (kind === 'resume') return ['resume', dir];
  if (kind === 'longer') {
    const period = METHODS[method].period?.(tuning) ?? 1;
    const longest = Math.max(...study.chains.map(({ origin }) => origin!.spec.model.sweeps));
    return [
      'resume',
      dir,
      ...asFlags({ sweeps: period * Math.ceil(Math.min(factor * longest, MAX_COUNT / 2) / period) }),
    ];
  }

  // A scan that chose its own range may do so again.
  const given = studies.flatMap(({ parameters }) => (parameters.beta as number | number[] | undefined) ?? []);
  const sampled =
    given.length === 0 && beta.length + asked.length > 0 ? specs.flatMap(({ betas }) => betas) : [];
  const betas = ascendingSet([...given, ...sampled, ...asked, ...beta]);
  const other = model.n <= MAX_WALKED_SIZE && method !== SCAN_METHOD ? SCAN_METHOD : SCOUT_METHOD;
  const { stepsPerSweep, seed } = model;
  const slower = kind === 'slower' && { stepsPerSweep, ...METHODS[method].slower?.(model, tuning, factor) };
  const plan = {
    method: kind !== 'method' && METHODS[method].crosses ? method : other,
    beta: betas.length === 1 ? ascendingSet([betas[0] ? 0 : 1, ...betas]) : betas,
  };
  return [
    'scan',
    ...modelFlags(
      specs.map((spec) => spec.model),
      dir,
    ),
    ...asFlags({ ...plan, ...slower, seed }),
  ];
}
