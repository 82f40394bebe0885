// Spells the remedy for some findings as the arguments of one `mcmc` command.
import { METHODS } from '../mcmc/method-list.js';
import { asFlags, modelFlags, needsCode } from '../mcmc/model-flags.js';
import { MAX_COUNT } from '../mcmc/model.js';
import { onlyBeta, type Study } from '../storage/study.js';
import { ascendingSet } from '../support/lists.js';
import { pathWord } from '../support/shell-word.js';
import type { System } from './chains/systems.js';
import { noMaximum } from './checks/maxima.js';
import type { Reading } from './questions/readings.js';
import { fluctuationNames } from './statistics/fluctuations.js';
import type { Finding, Tables } from './tables/results.js';
import { remedyFor } from './verdict.js';

/** Of β_c, for a scan that named none: about what its default length gives. */
const SCAN_PRECISION = 0.01;

interface Analysed {
  system: System;
  findings: Finding[];
  readings: Reading[];
  tables: Omit<Tables, 'scaling'>;
}

function longer({ chains, dir }: Study, factor: number): string[] {
  const { method, tuning = {} } = chains.at(-1)!.origin!.spec;
  const period = METHODS[method].period?.(tuning) ?? 1;
  const longest = Math.max(...chains.map(({ origin }) => origin!.spec.model.sweeps));
  const sweeps = period * Math.ceil(Math.min(factor * longest, MAX_COUNT / 2) / period);
  return ['resume', pathWord(dir), ...asFlags({ sweeps })];
}

/** A scan asks for its transition. Where that is found, or cannot be, the means are left to ask for. */
function sameQuestion(needy: readonly Analysed[], asked: readonly number[]): Parameters<typeof asFlags>[0] {
  const [{ system, tables }] = needy;
  const open = tables.transitions.find(({ converged }) => !converged);
  const betas = needy.flatMap(({ system: { chains }, tables: { reweighted } }) => [
    ...chains.flatMap((chain) => onlyBeta(chain) ?? []),
    ...reweighted.map(({ beta }) => beta),
  ]);
  if (open && asked.length === 0 && !system.duty) {
    const { precision = SCAN_PRECISION } = system.studies[0].parameters as { precision?: number };
    return { side: (open.beta_c || Math.max(...betas)) > 0 ? undefined : 'negative', precision };
  }
  const names = needy.flatMap(({ findings }) => findings.map(({ observable }) => observable ?? ''));
  const areMoments = names.every((name) => fluctuationNames(system.chains[0].ensemble).includes(name));
  return { beta: ascendingSet([...betas, ...asked]), observables: areMoments ? [...new Set(names)] : [] };
}

/** `asked` are the β that were reweighted to. */
export function nextCommand(
  studies: readonly Study[],
  all: readonly Analysed[],
  asked: number[] = [],
): string[] | null {
  const { kind, factor } = remedyFor(all.flatMap(({ findings }) => findings));
  const unfinished = studies.find(({ complete }) => !complete);
  const needy = all.filter(({ findings }) => findings.length > 0);
  const modelsIn = ({ chains }: Pick<Study, 'chains'>) => chains[0]?.origin?.spec.model ?? [];
  const models = unfinished ? studies.flatMap(modelsIn) : needy.flatMap(({ system }) => modelsIn(system));
  if (models.length === 0 || needsCode(models[0])) return null;
  if (unfinished) return ['resume', pathWord(unfinished.dir)];
  const [{ system, findings, readings }] = needy;
  const isMeant = ({ chains }: Study) =>
    findings.some(({ beta }) => beta !== null && onlyBeta(chains[0]) === beta);
  const study = system.studies.find(isMeant) ?? system.studies.at(-1)!;
  // An estimate that ends with a finding on its own question has tried every remedy.
  const hasFailed = readings.some(({ doubts }) => doubts.some(({ check }) => check !== noMaximum));
  if (kind === 'none' || hasFailed) return null;
  // Where more sweeps have not helped once, an estimate is the surer way.
  if (kind === 'longer' && study.manifest?.kind !== 'estimate' && !study.manifest?.extended)
    return longer(study, factor);
  const { observables, ...question } = sameQuestion(needy, asked);
  return [
    'estimate',
    ...modelFlags(models, pathWord(study.dir), observables as string[]),
    ...asFlags({ ...question, seed: study.seed }),
  ];
}
