// The free energy of each window, and the weight of each row, from the work of drags in both directions.
//
// By Crooks' theorem, a path with the work w is e^(w − ΔF) times as likely forwards as backwards. That fixes ΔF
// between two stations (Bennett), and makes all paths a weighted sample of the forward ones (Minh and Adib).
// Jarzynski's equality then holds for them at every slot.
import { range } from 'es-toolkit/math';
import { logSumExp, meanOf, sumOf, varianceOf } from '../../../support/lists.js';
import type { Paths } from './paths.js';

/** One way to turn the rows into equilibrium samples. The weights in each slot add up to `count`. */
export interface Weighing {
  count: number;
  /** −ln Z of each slot's window. At β = 0 it is 0. */
  freeEnergies: Float64Array;
  weightOf(drag: number, slot: number): number;
}

const BISECTIONS = 64;
/** In standard errors of the mean work. */
const BOUND_MARGIN = 2;

/** ln of the chance that each path was run forwards, given its work and that half of those `kept` were. */
export function logForwardChances(works: readonly number[], kept?: readonly boolean[]): number[] {
  const own = works.filter((_, drag) => kept?.[drag] !== false).sort((a, b) => a - b);
  const logChance = (excess: number) => Math.min(excess, 0) - Math.log1p(Math.exp(-Math.abs(excess)));
  // The upper half's chances to be backward must balance the lower half's to be forward. In logarithms, that
  // has a root even where the halves lie far apart.
  const [lower, upper] = [own.slice(0, own.length / 2), own.slice(own.length / 2)];
  let [low, high] = [own[0], own[own.length - 1]];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    const forward = logSumExp(lower.map((work) => logChance(work - middle)));
    if (forward > logSumExp(upper.map((work) => logChance(middle - work)))) low = middle;
    else high = middle;
  }
  return works.map((work, drag) => (kept?.[drag] === false ? -Infinity : logChance(work - low)));
}

/** One for each choice of the drags that are kept. Only the first `spans` spans are used. */
export function twoWayWeighings(paths: Paths, spans: number, choices: readonly boolean[][]): Weighing[] {
  const { drags, stations, pairs } = paths;
  const spanAt = range(stations[spans] + 1).map((slot) => paths.spanOf(slot));
  const works = range(spans).map((span) => paths.worksIn(span));
  const logChances = works.map((ofSpan) => logForwardChances(ofSpan));
  /** From the span's first station to each slot. */
  const rises = new Float64Array(spanAt.length);
  const weights = spanAt.map((span, slot) => {
    const logs = Float64Array.from(
      drags,
      ({ work }, drag) => logChances[span][drag] - (work[slot] - work[stations[span]]),
    );
    rises[slot] = Math.log(pairs) - logSumExp(logs);
    return logs.map((log) => Math.exp(log + rises[slot]));
  });

  return choices.map((kept) => {
    const count = kept.filter(Boolean).length / 2;
    const ratios = works.map((ofSpan, span) =>
      logForwardChances(ofSpan, kept).map((log, drag) => Math.exp(log - logChances[span][drag])),
    );
    const freeEnergies = new Float64Array(spanAt.length);
    const scales = spanAt.map((span, slot) => {
      let total = 0;
      for (let drag = 0; drag < drags.length; drag++) total += weights[slot][drag] * ratios[span][drag];
      const scale = total > 0 ? count / total : 0;
      if (slot > 0) freeEnergies[slot] = freeEnergies[stations[span]] + rises[slot] + Math.log(scale || 1);
      return scale;
    });
    const weightOf = (drag: number, slot: number) =>
      weights[slot][drag] * ratios[spanAt[slot]][drag] * scales[slot];
    return { count, freeEnergies, weightOf };
  });
}

/** The mean work of melting lies below the free energy, and that of freezing above. Each gets a margin for its noise. */
export function oneWayWeighings({ drags, stations, pairs }: Paths, spans: number): Weighing[] {
  const directions = [false, true].map((forward) => drags.filter((drag) => drag.freezes === forward));
  const bounds = directions.map(() => new Float64Array(stations[spans] + 1));
  for (let slot = 0; slot <= stations[spans]; slot++) {
    const works = directions.map((own) => own.map(({ work }) => work[slot]));
    const means = works.map(meanOf);
    // A few drags can scatter too little by chance. Near equilibrium the variance equals the gap.
    const variance = Math.max(sumOf(works.map(varianceOf)) / 2 || 0, Math.abs(means[1] - means[0]));
    const margin = BOUND_MARGIN * Math.sqrt(variance / pairs);
    [bounds[0][slot], bounds[1][slot]] = [Math.min(...means) - margin, Math.max(...means) + margin];
  }
  return bounds.map((freeEnergies, direction) => ({
    count: pairs,
    freeEnergies,
    weightOf: (drag) => Number(drags[drag].freezes === Boolean(direction)),
  }));
}
