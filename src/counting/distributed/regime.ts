// Chooses by memory whether each rank holds the whole matrix or a part of it.
import { generalCountBytes, planeCountBytes } from '../../causal-set/basics/footprint.js';
import type { RankShare } from '../../parallel/resources.js';
import { InputError } from '../../support/errors.js';
import { formatBytes } from '../../support/memory.js';

export type Regime = '2d' | 'replicated' | 'split';

export interface RegimeQuery {
  n: number;
  /** A set known by its relations cannot be split, as every rank has read all of them. */
  form: 'plane' | 'points' | 'relations';
  forced?: Exclude<Regime, '2d'>;
}

/** The pasts of all elements, at worst. */
export const matrixBytes = (n: number): number => (n * n) / 14;

/** The most of the matrix of futures that one piece takes. */
export const piecePart = (ranks: number): number => 1 / Math.max(4 * ranks, 8);

/** A rank's own blocks, and those on their way in and out, over an even share. */
const SPLIT_EXCESS = 1.5;

export function rankBytes(regime: Regime, n: number, ranks: number, threads: number): number {
  if (regime === '2d') return planeCountBytes(n, threads);
  const held = regime === 'split' ? SPLIT_EXCESS / ranks : 1;
  return generalCountBytes(n, threads) + matrixBytes(n) * (held + piecePart(ranks) - 1);
}

/** Throws an InputError, with the memory it needs, if no regime fits. */
export function chooseRegime({ n, form, forced }: RegimeQuery, shares: RankShare[]): Regime {
  if (form === 'relations' && forced === 'split') {
    throw new InputError('regime split needs points or a permutation: each rank holds any other set whole');
  }
  const splits = form === 'points' && shares.length > 1;
  const general: Regime[] = splits ? ['replicated', 'split'] : ['replicated'];
  const candidates: Regime[] = form === 'plane' ? ['2d'] : forced ? [forced] : general;
  const need = (regime: Regime, { threads }: RankShare) => rankBytes(regime, n, shares.length, threads);
  const tooSmall = (regime: Regime) => shares.find((share) => need(regime, share) > share.memory);
  const last = candidates[candidates.length - 1];
  const chosen = candidates.find((regime) => !tooSmall(regime)) ?? last;
  const share = tooSmall(chosen);
  if (!share) return chosen;
  const spread = shares.length > 1 ? ` on each of ${shares.length} ranks (${chosen})` : '';
  throw new InputError(
    `counting the intervals of ${n} elements needs ${formatBytes(need(chosen, share))} of memory${spread}, ` +
      `and ${formatBytes(share.memory)} is available`,
  );
}
