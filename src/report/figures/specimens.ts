// Picks, from the states that a system's chains have stored, one of each phase.
import type { SystemAnalysis } from '../../analysis/analyze-system.js';
import { partAt } from '../../analysis/reweighting/reweighted.js';
import { actionOf } from '../../causal-set/benincasa-dowker.js';
import { CausalSet } from '../../causal-set/causal-set.js';
import { toCausalSet } from '../../causal-set/source.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { createEnsemble } from '../../mcmc/model.js';
import type { StoredChain } from '../../storage/study.js';
import { InputError } from '../../support/errors.js';
import { spread } from '../drawing/labels.js';

/** Counting one candidate's intervals takes n³ steps. */
const STEPS_FOR_CANDIDATES = 2 ** 36;
const MAX_CANDIDATES = 64;

export interface Specimen {
  label: string;
  /** Absent if the study has no transition to tell the phases by. */
  phase?: 'hot' | 'cold';
  set: CausalSet;
  abundances: number[];
  /** NaN for the latest state under a user's own action. */
  action: number;
  /** If the state is one. */
  permutation?: number[];
  spins?: readonly number[];
}

async function specimenOf(chain: StoredChain, state: number[], knownAction?: number): Promise<Specimen> {
  const { n, dim, epsilon, convention, geometry, ensemble } = chain;
  const source = ENSEMBLES[ensemble].sourceOf(Float64Array.from(state), n, geometry);
  if (!source) throw new InputError(`${chain.file} is damaged: a state does not describe ${n} elements`);
  const permutation = 'permutation' in source ? Array.from(source.permutation) : undefined;
  const set = await toCausalSet(source);
  const abundances = set.abundances();
  const matter =
    chain.origin && createEnsemble(chain.origin.spec.model).matterAction?.(Float64Array.from(state));
  const action =
    knownAction ??
    (chain.customAction ? NaN : actionOf(n, abundances, { dim, epsilon, convention }) + (matter ?? 0));
  const spins = ENSEMBLES[ensemble].spinsOf?.(state);
  return { label: `last state from the ${chain.start} start`, set, abundances, action, permutation, spins };
}

export async function chooseSpecimens({
  key,
  surveys,
  inquiry,
  range,
  tables,
}: SystemAnalysis): Promise<Specimen[]> {
  const stored = surveys.flatMap(({ chain }) => [
    ...(chain.customAction ? [] : chain.states).map((state) => ({ chain, state, action: undefined })),
    ...Object.values(chain.extremes ?? {}).map((extreme) => ({ chain, ...extreme })),
  ]);
  const transition = tables.transitions.at(0);
  if (!transition) {
    const latest = surveys.filter(({ chain }) => chain.states.length > 0);
    const other = latest.find(({ chain }) => chain.start !== latest[0].chain.start);
    const chosen = [...latest.slice(0, 1), ...(other ? [other] : [])];
    return Promise.all(chosen.map(({ chain }) => specimenOf(chain, chain.states[0])));
  }

  const count = Math.max(Math.min(Math.floor(STEPS_FOR_CANDIDATES / key.n ** 3), MAX_CANDIDATES), 2);
  const candidates: Specimen[] = [];
  for (const { chain, state, action } of spread(stored, count))
    candidates.push(await specimenOf(chain, state, action));
  const middle = (transition.hot_action + transition.cold_action) / 2;
  return (['hot', 'cold'] as const).flatMap((phase, end) => {
    const beta = range[end];
    const typical = partAt(inquiry.evidence.parts, beta).of.whole.actionMoments(beta).action;
    const nearest = candidates
      .filter(({ action }) => action > middle === (phase === 'hot'))
      .sort((a, b) => Math.abs(a.action - typical) - Math.abs(b.action - typical));
    const label = transition.beta_c === null ? `${phase} end of the range` : `${phase} phase`;
    return nearest.slice(0, 1).map((specimen) => ({ ...specimen, label, phase }));
  });
}
