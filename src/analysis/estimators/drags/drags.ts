// The estimator of steered scans: which drags count, and how far along their path.
import { maxBy, minBy } from 'es-toolkit/array';
import { range, sumBy } from 'es-toolkit/math';
import { PAST_LAST_STATION } from '../../../mcmc/methods/steered/protocol.js';
import { groupBy, endsOf } from '../../../support/lists.js';
import { sharedObservables } from '../../chains/list-columns.js';
import { Reweighted } from '../../reweighting/reweighted.js';
import type { Estimator } from '../estimator.js';
import { DRAG_CHECKS, breachesIn, type WithSpans } from './checks.js';
import { densitiesOf, type Used } from './densities.js';
import { Paths } from './paths.js';
import { spanAt, type Span } from './spans.js';

export interface Dragged extends WithSpans {
  used: Reach[];
}

interface Reach extends Used {
  /** The spans up to the first that fails. The one across the transition is used even then. */
  examined: Span[];
  /** Of the last station that is used. */
  beta: number;
}

const passes = (span: Span) => breachesIn(span).length === 0;

function reachOf(paths: Paths): Reach {
  const all = range(paths.stations.length - 1).map((span) => spanAt(paths, span));
  const failing = all.findIndex((span) => !passes(span));
  // Melting drags bring their states from the next span. If that fails, the directions may agree on the wrong ones.
  const spans = failing < 0 ? all.length : Math.max(failing - 1, 1);
  return { paths, spans, examined: all.slice(0, failing + 1 || undefined), beta: all[spans - 1].beta };
}

/** On each side of β = 0: all drags that cross well, or else those that come nearest to it. */
const choose = (all: readonly Reach[]): Reach[] =>
  groupBy(all, ({ beta }) => Math.sign(beta)).flatMap((side) => {
    const good = side.filter(({ examined }) => passes(examined[0]));
    return good.length > 0 ? good : minBy(side, ({ examined }) => Math.abs(examined[0].hysteresis))!;
  });

export const drags: Estimator = {
  checks: DRAG_CHECKS,
  async reweight(surveys, signal) {
    const observables = sharedObservables(surveys).filter((name) => name !== 'acceptance');
    const all: Reach[] = [];
    for (const same of groupBy(surveys, ({ chain }) =>
      JSON.stringify([chain.origin!.spec.tuning, chain.thin]),
    )) {
      const paths = await new Paths(same, observables).read(signal);
      if (paths.pairs > 0) all.push(reachOf(paths));
    }
    const used = choose(all);
    if (used.length === 0) return [];
    const sideOf = (beta: number) => {
      const own = used.filter((reach) => reach.beta * Math.sign(beta) >= 0);
      return own.length > 0 ? own : used;
    };
    const furthestAt = (beta: number) => maxBy(sideOf(beta), (reach) => Math.abs(reach.beta))!;
    const densities = await densitiesOf(used, signal);
    const chosen = used.flatMap(({ paths }) => paths.surveys);
    const asked = endsOf(chosen.flatMap(({ chain }) => chain.betas));
    const dragged: Dragged = {
      ...{ ...densities, used, surveys: chosen, serial: false },
      ...{ range: asked, sampled: endsOf([0, ...used.map(({ beta }) => beta)]) },
      sources: [{ beta: NaN, range: asked, meanAction: densities.whole.actionMoments(0).action }],
      spansTo(beta) {
        const { examined, spans, beta: reach } = furthestAt(beta);
        return beta / reach > PAST_LAST_STATION ? examined : examined.slice(0, spans);
      },
      describe(beta) {
        const [crossing] = furthestAt(beta).examined;
        return {
          round_trips: sumBy(sideOf(beta), ({ paths }) => paths.pairs),
          ...{ hysteresis: crossing.hysteresis, overlap: crossing.overlap },
          directions_agree: !breachesIn(crossing).some(({ check }) => check.againstStarts),
        };
      },
    };
    return [new Reweighted(dragged)];
  },
};
