// Sorts the chains of one or more studies into systems: sets of chains that are analysed together.
import { join } from 'node:path';
import { range } from 'es-toolkit/math';
import { METHODS } from '../../mcmc/method-list.js';
import { parametersIn, parametersOf, systemText } from '../../mcmc/parameters.js';
import type { Question } from '../../storage/manifest.js';
import type { StoredChain, Study } from '../../storage/study.js';
import { InputError } from '../../support/errors.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import type { Estimate } from '../statistics/jackknife.js';
import type { SystemKey } from '../tables/results.js';

/** Chains of one N, parameters and method, whose rows are the same number of proposals apart unless they are driven. */
export interface System {
  key: SystemKey;
  chains: StoredChain[];
  studies: Study[];
  /** The β that the scans were asked for. */
  requestedBetas: number[];
  /** Of an attempt at a question. */
  duty?: Duty;
}

export interface Duty {
  question: Question;
  /** Those of the question that it speaks for. Absent for a transition. */
  betas?: number[];
  replicates: (Estimate & { observable: string; beta?: number; file: string })[];
}

interface Member {
  study: Study;
  chain: StoredChain;
}

/** What must be the same in two chains, for their rows and their sizes to be comparable. */
function settingOf(chain: StoredChain, other: StoredChain): Record<string, unknown> {
  const { convention, ensemble, dim, setting, customAction = false } = chain;
  const own = chain.origin?.spec.model.action;
  // The user's weights count as far as the sizes of the smaller set go, and their constant only at one size.
  const sizes = range(Math.min(chain.n, other.n) - 1);
  const action =
    typeof own === 'object'
      ? [chain.n === other.n && own.constant, sizes.map((size) => own.weights[size] ?? 0)]
      : own;
  return { convention, ensemble, dim, ...setting, customAction, action };
}

function refuseMixtures(members: Member[]): void {
  const [first, ...others] = groupBy(members, ({ study }) => study).map(([member]) => member);
  for (const other of others) {
    const settings = [settingOf(first.chain, other.chain), settingOf(other.chain, first.chain)];
    for (const name of Object.keys({ ...settings[0], ...settings[1] })) {
      const [ours, theirs] = settings.map((setting) => JSON.stringify(setting[name] ?? null));
      if (ours === theirs) continue;
      const values = name !== 'action' && ours.length + theirs.length < 80 ? ` (${ours} and ${theirs})` : '';
      throw new InputError(
        `${first.study.dir} and ${other.study.dir} differ in ${name}${values}; analyse them separately`,
      );
    }
  }
}

/** The same study twice is a slip of the hand. Chains that only prove to be the same are counted once, in twins.ts. */
function refuseCopies(members: Member[]): void {
  const copies = groupBy(members, ({ study, chain }) => {
    const { betas, model } = chain.origin?.spec ?? { betas: chain.betas, model: chain };
    return JSON.stringify([
      study.seed,
      study.kind,
      study.parameters.beta,
      systemText(chain),
      chain.index,
      betas,
      chain.drive,
      model.start,
    ]);
  }).find((same) => same.some(({ study }) => study !== same[0].study));
  if (!copies) return;
  throw new InputError(
    `${copies[0].study.dir} and ${copies.at(-1)!.study.dir} have the same seed and parameters, ` +
      'so their chains are not independent; leave one out',
  );
}

function systemOf(members: Member[]): System {
  refuseMixtures(members);
  refuseCopies(members);
  const [{ chain }] = members;
  const { n, method, convention, customAction } = chain;
  const studies = [...new Set(members.map(({ study }) => study))];
  const listed = studies.flatMap(({ kind, parameters }) => (kind === 'scan' ? parameters.beta : []));
  return {
    key: { n, ...parametersOf(chain), convention: customAction ? 'custom' : convention, method },
    chains: members.map((member) => member.chain),
    studies,
    requestedBetas: ascendingSet(listed.filter((beta) => typeof beta === 'number')),
  };
}

export function systemsOf(studies: readonly Study[]): System[] {
  const members = studies.flatMap((study) =>
    study.chains.map((chain) => {
      return { study, chain: studies.length > 1 ? { ...chain, file: join(study.dir, chain.file) } : chain };
    }),
  );
  if (members.length === 0) throw new InputError(`no chain of ${studies[0].dir} has begun yet`);
  refuseMixtures(members);
  refuseCopies(members.filter(({ chain }) => chain.attempt));
  const spacingOf = ({ method, thin, stepsPerSweep }: StoredChain) =>
    METHODS[method].weight === 'driven' ? 0 : thin * stepsPerSweep;
  const orderOf = ({ key: a }: System, { key: b }: System) =>
    [...parametersIn(a).map(({ name, value }) => value - b[name]!), a.n - b.n].find(Boolean) ?? 0;
  return groupBy(
    members,
    ({ chain }) => chain.attempt ?? [systemText(chain), chain.method, spacingOf(chain), !chain.drive].join(),
  )
    .map(systemOf)
    .sort(orderOf);
}
