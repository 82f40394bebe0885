// Sorts the chains of one or more studies into systems: sets of chains that are analysed together.
import { join } from 'node:path';
import type { StoredChain, Study } from '../../storage/study.js';
import { InputError } from '../../support/errors.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import type { ActionName, SystemKey } from '../tables/results.js';

/** Chains of one N, ε and method, whose rows are the same number of proposals apart. */
export interface System {
  key: SystemKey;
  chains: StoredChain[];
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

/** Chains that share their random numbers would pass for independent ones, and shrink the errors. */
function refuseRepeats(members: Member[]): void {
  const identity = ({ study, chain }: Member) =>
    JSON.stringify([study.seed, study.kind, chain.index, chain.betas]);
  for (const [first, ...others] of groupBy(members, identity)) {
    const repeat = others.find(({ study }) => study !== first.study);
    if (!repeat) continue;
    throw new InputError(
      `${first.study.dir} and ${repeat.study.dir} have the same seed and parameters, ` +
        'so their chains are not independent; leave one out',
    );
  }
}

function requestedBetas({ study }: Member): number[] {
  return study.kind === 'scan'
    ? [study.parameters.beta].flat().filter((beta) => typeof beta === 'number')
    : [];
}

export function systemsOf(studies: readonly Study[]): System[] {
  const members = studies.flatMap((study) => study.chains.map((chain) => ({ study, chain })));
  if (members.length === 0) throw new InputError(`no chain of ${studies[0].dir} has begun yet`);
  refuseMixtures(members);
  const groups = groupBy(members, ({ chain }) =>
    [chain.n, chain.epsilon, chain.method, chain.thin * chain.stepsPerSweep].join(),
  );
  return groups
    .map((group) => {
      refuseRepeats(group);
      const { n, epsilon, method, customAction } = group[0].chain;
      const convention: ActionName = customAction ? 'custom' : group[0].chain.convention;
      const named = ({ study, chain }: Member): StoredChain =>
        studies.length === 1
          ? chain
          : { ...chain, file: join(study.dir, chain.file), batches: () => chain.batches() };
      return {
        key: { n, epsilon, convention, method },
        chains: group.map(named),
        requestedBetas: ascendingSet(group.flatMap(requestedBetas)),
      };
    })
    .sort((a, b) => a.key.epsilon - b.key.epsilon || a.key.n - b.key.n);
}
