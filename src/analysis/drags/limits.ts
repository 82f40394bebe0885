// What drags must show before their numbers carry no warning.

const MIN_PAIRS = 16;
/** In perfectly reversible pairs. */
const MIN_OVERLAP = 6;
/** With less overlap for each pair, slower drags are cheaper than more of them. */
const LEAST_SHARE = 0.1;
/** In standard errors, for any one sign that tells a freezing drag from a melting one. */
export const MAX_ASYMMETRY = 4;
/** The same at a station, where fewer signs are tried. Past the transition a false alarm costs only the coldest rows. */
export const MAX_UNREST = { crossing: 3.5, cooling: 3 };
/** A rest that keeps more of its action than this has not mixed, even if both directions fell into the same valleys. */
export const MAX_STICKINESS = 0.6;
/** Of N(N−1)/2 proposals, in one drag. A shorter one rests too briefly for those signs to show. */
export const MIN_SWEEPS = 100;
const USUAL_OBSERVABLES = 6;

/** Keeps the rate of false alarms where a study has many more observables. */
export const limitAmong = (observables: number, usual: number): number =>
  Math.sqrt(usual ** 2 + 2 * Math.log(Math.max(observables / USUAL_OBSERVABLES, 1)));
/** In ln Z. Overlap is cheapest near here: faster drags lose it, and slower ones are fewer. */
const BEST_HYSTERESIS = 5;

/** By what factor drags with this hysteresis should slow down. */
export const slowingFor = (hysteresis: number): number =>
  Math.max(Math.ceil(hysteresis / BEST_HYSTERESIS), 2);

export const pairsNeeded = (pairs: number, overlap: number): number =>
  Math.max(MIN_PAIRS, Math.ceil((pairs * MIN_OVERLAP) / overlap));

export const areApart = (pairs: number, overlap: number): boolean =>
  overlap < Math.min(LEAST_SHARE * pairs, MIN_OVERLAP);
