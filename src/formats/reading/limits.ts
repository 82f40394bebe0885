/** The most points, labels or entries of a permutation in a file: what a Map holds, and far more than can be counted. */
export const MAX_LISTED_ELEMENTS = 2 ** 24 - 1;
