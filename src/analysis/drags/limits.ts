// What drags must show before their numbers carry no warning.

export const MIN_PAIRS = 16;
/** In pairs: the number of perfectly reversible ones that would fix the free energy as well. */
export const MIN_OVERLAP = 10;
/** In standard errors, for any one sign that tells a freezing drag from a melting one. */
export const MAX_ASYMMETRY = 4;
