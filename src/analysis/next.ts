// Spells the remedy for some findings as the arguments of one `mcmc` command.
import { METHODS, SCAN_METHOD, SCOUT_METHOD } from '../mcmc/method-list.js';
import { asFlags, modelFlags, needsCode } from '../mcmc/model-flags.js';
import { MAX_COUNT } from '../mcmc/model.js';
import { onlyBeta, type Study } from '../storage/study.js';
import { ascendingSet } from '../support/lists.js';
import { pathWord } from '../support/shell-word.js';
import type { System } from './chains/systems.js';
import type { Finding } from './tables/results.js';
import { remedyFor } from './verdict.js';

/** Up to here a scan of the default method takes under a minute, and it leaves a cold glass more easily. */
const MAX_WALKED_SIZE = 30;

/** Each system comes with its findings, those of its studies included. `asked` are the β that were reweighted to. */
export function nextCommand(all: readonly [System, Finding[]][], asked: number[] = []): string[] | null {
  const { kind, factor, beta } = remedyFor(all.flatMap(([, findings]) => findings));
  const needy = all.filter(([, findings]) => remedyFor(findings).kind === kind);
  const specs = needy.flatMap(([{ chains }]) => chains.at(-1)!.origin?.spec ?? []);
  if (kind === 'none' || specs.length === 0 || needsCode(specs[0].model)) return null;
  const [[{ model, method, tuning = {}, betas: own }], [[{ studies }, findings]]] = [specs, needy];
  const isMeant = ({ dir, chains }: Study) =>
    findings.some(
      ({ remedy, file, beta }) =>
        remedy.kind === kind && (file === dir || (beta !== null && onlyBeta(chains[0]) === beta)),
    );
  const study = studies.find(isMeant) ?? studies.at(-1)!;
  const dir = pathWord(study.dir);
  if (kind === 'resume') return ['resume', dir];
  if (kind === 'longer') {
    const period = METHODS[method].period?.(tuning) ?? 1;
    const longest = Math.max(...study.chains.map(({ origin }) => origin!.spec.model.sweeps));
    const sweeps = period * Math.ceil(Math.min(factor * longest, MAX_COUNT / 2) / period);
    return ['resume', dir, ...asFlags({ sweeps })];
  }

  // A scan that chose its own range may do so again.
  const given = studies.flatMap(({ parameters }) => (parameters.beta as number | number[] | undefined) ?? []);
  const betas = ascendingSet([
    ...(given.length === 0 && beta.length + asked.length > 0 ? own : given),
    ...asked,
    ...beta,
  ]);
  const isWalked = method === SCOUT_METHOD || (method !== SCAN_METHOD && model.n <= MAX_WALKED_SIZE);
  const { stepsPerSweep, seed } = model;
  const plan = {
    method: kind !== 'method' && METHODS[method].crosses ? method : isWalked ? SCAN_METHOD : SCOUT_METHOD,
    beta: betas.length === 1 ? ascendingSet([betas[0] ? 0 : 1, ...betas]) : betas,
    ...(kind === 'slower' && { stepsPerSweep, ...METHODS[method].slower?.(model, tuning, factor) }),
  };
  const models = specs.map((spec) => spec.model);
  return ['scan', ...modelFlags(models, dir), ...asFlags({ ...plan, seed })];
}
