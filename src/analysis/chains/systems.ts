// Sorts the chains of one or more studies into systems: sets of chains that are analysed together.
import { join } from 'node:path';
import { range } from 'es-toolkit/math';
import { parametersIn, parametersOf, systemText } from '../../mcmc/parameters.js';
import type { StoredChain, Study } from '../../storage/study.js';
import { InputError } from '../../support/errors.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import type { ActionName, SystemKey } from '../tables/results.js';

/** Chains of one N, parameters and method, whose rows are the same number of proposals apart unless they are drags. */
export interface System {
  key: SystemKey;
  chains: StoredChain[];
  /** Chains that share their random numbers, and differ only in their start. */
  twins: StoredChain[][];
  /** The β that the scans were asked for. */
  requestedBetas: number[];
}

interface Member {
  study: Study;
  chain: StoredChain;
}

/** What must be the same in all chains, for their rows and their sizes to be comparable. */
function settingOf({ chain }: Member): Record<string, unknown> {
  const { convention, ensemble, dim, setting, customAction = false } = chain;
  return { convention, ensemble, dim, ...setting, customAction };
}

function refuseMixtures([first, ...others]: Member[]): void {
  const expected = settingOf(first);
  for (const other of others) {
    const found = settingOf(other);
    for (const name of Object.keys({ ...expected, ...found })) {
      const [ours, theirs] = [expected, found].map((setting) => JSON.stringify(setting[name] ?? null));
      if (ours === theirs) continue;
      const values = ours.length + theirs.length < 80 ? ` (${ours} and ${theirs})` : '';
      throw new InputError(
        `${first.study.dir} and ${other.study.dir} differ in ${name}${values}; analyse them separately`,
      );
    }
  }
}

/** One of the user's own actions must be the other, as far as the sizes of the smaller set go. */
function refuseOtherWeights([first, ...others]: Member[]): void {
  const actionOf = ({ chain }: Member) => chain.origin?.spec.model.action;
  const ours = actionOf(first);
  const odd = others.find((other) => {
    const theirs = actionOf(other);
    if (typeof ours !== 'object' || typeof theirs !== 'object') return ours !== theirs;
    const sizes = range(Math.min(first.chain.n, other.chain.n) - 1);
    const sameConstant = first.chain.n !== other.chain.n || ours.constant === theirs.constant;
    return !sameConstant || sizes.some((size) => (ours.weights[size] ?? 0) !== (theirs.weights[size] ?? 0));
  });
  if (odd)
    throw new InputError(
      `${first.study.dir} and ${odd.study.dir} differ in their action; analyse them separately`,
    );
}

/** Chains that share their random numbers and their start would pass for independent ones, and shrink the errors. */
function twinsAmong(members: Member[]): StoredChain[][] {
  const identity = ({ study, chain }: Member) =>
    JSON.stringify([study.seed, study.kind, chain.index, chain.origin?.spec.betas ?? chain.betas]);
  const groups = groupBy(members, identity).filter((group) =>
    group.some(({ study }) => study !== group[0].study),
  );
  for (const [first, repeat] of groups.flatMap((group) =>
    groupBy(group, ({ chain }) => String(chain.origin?.spec.model.start ?? chain.start)),
  )) {
    if (!repeat) continue;
    throw new InputError(
      `${first.study.dir} and ${repeat.study.dir} have the same seed and parameters, ` +
        'so their chains are not independent; leave one out',
    );
  }
  return groups.map((group) => group.map(({ chain }) => chain));
}

function requestedBetas({ study }: Member): number[] {
  return study.kind === 'scan'
    ? [study.parameters.beta].flat().filter((beta) => typeof beta === 'number')
    : [];
}

export function systemsOf(studies: readonly Study[]): System[] {
  const named = (study: Study, chain: StoredChain): StoredChain =>
    studies.length === 1
      ? chain
      : { ...chain, file: join(study.dir, chain.file), batches: () => chain.batches() };
  const members = studies.flatMap((study) =>
    study.chains.map((chain) => ({ study, chain: named(study, chain) })),
  );
  if (members.length === 0) throw new InputError(`no chain of ${studies[0].dir} has begun yet`);
  refuseMixtures(members);
  refuseOtherWeights(members);
  const groups = groupBy(members, ({ chain }) =>
    [systemText(chain), chain.method, chain.protocol ? 0 : chain.thin * chain.stepsPerSweep].join(),
  );
  return groups
    .map((group) => {
      refuseOtherWeights(group);
      const { n, method, customAction } = group[0].chain;
      const convention: ActionName = customAction ? 'custom' : group[0].chain.convention;
      return {
        key: { n, ...parametersOf(group[0].chain), convention, method },
        chains: group.map(({ chain }) => chain),
        twins: twinsAmong(group),
        requestedBetas: ascendingSet(group.flatMap(requestedBetas)),
      };
    })
    .sort(
      (a, b) =>
        (parametersIn(a.key)
          .map(({ name, value }) => value - b.key[name]!)
          .find(Boolean) ??
          0) ||
        a.key.n - b.key.n,
    );
}
