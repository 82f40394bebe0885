// What drags must show before their numbers carry no warning.

export const MIN_PAIRS = 16;
/** In pairs: the number of perfectly reversible ones that would fix the free energy as well. */
export const MIN_OVERLAP = 6;
/** In standard errors, for any one sign that tells a freezing drag from a melting one. */
export const MAX_ASYMMETRY = 4;
/** In ln Z. Overlap is cheapest near here: faster drags lose it, and slower ones are fewer. */
const BEST_HYSTERESIS = 5;

/** By what factor drags with this hysteresis should slow down. */
export const slowingFor = (hysteresis: number): number =>
  Math.max(Math.ceil(hysteresis / BEST_HYSTERESIS), 2);
