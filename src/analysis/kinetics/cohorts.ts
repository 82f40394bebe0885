// Cohorts: chains that began alike and were treated alike, so that their mean at each time means something.
import { METHODS } from '../../mcmc/method-list.js';
import { walkersOf } from '../../mcmc/chain-spec.js';
import type { StoredChain } from '../../storage/study.js';
import { groupBy } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import type { System } from '../chains/systems.js';
import type { CohortKey } from '../tables/results.js';

export interface Cohort {
  key: CohortKey;
  chains: StoredChain[];
  /** The sweep from which times count: the end of a driven run's warm-up, and otherwise the start. */
  origin: number;
}

function driveText({ drive }: StoredChain): string {
  const quench = drive?.warmupBeta === undefined ? [] : [`quench from ${drive.warmupBeta}`];
  const ramp = drive?.ramp ? [`ramp ${drive.ramp.join(' → ')} in ${drive.rampSweeps} sweeps`] : [];
  return [...quench, ...ramp].join(', ') || 'none';
}

function movesText({ origin, stepsPerSweep }: StoredChain): string {
  const used = Object.entries(origin!.spec.moves).filter(([, share]) => share > 0);
  const shares = used.map(([name, share]) => (share < 1 ? `${name} ${formatNumber(share, 3)}` : name));
  return `${stepsPerSweep} proposals: ${shares.join(', ')}`;
}

/** A scan's lone chain at a β is no cohort, and neither is an estimate's choice of starts. */
export function cohortsOf({ key, chains, studies }: System): Cohort[] {
  const plain = chains.filter(
    (chain) => chain.origin && !chain.attempt && !METHODS[chain.method].crosses && walkersOf(chain) === 1,
  );
  // Chains of one stream would share their random numbers, which no error allows for.
  const streamOf = ({ origin, index }: StoredChain) =>
    [origin!.spec.model.seed, origin!.spec.stream, index].join();
  const keyOf = (chain: StoredChain) => ({
    ...key,
    start: chain.start,
    drive: driveText(chain),
    moves: movesText(chain),
  });
  const originOf = ({ drive, origin }: StoredChain) => (drive ? origin!.spec.model.warmup : 0);
  return groupBy(plain, (chain) => JSON.stringify([keyOf(chain), chain.betas, originOf(chain)]))
    .map((same) => groupBy(same, streamOf).map(([chain]) => chain))
    .filter(({ length }) => length > 1 || studies.every(({ kind }) => kind === 'run'))
    .map((same) => ({ key: keyOf(same[0]), chains: same, origin: originOf(same[0]) }));
}
