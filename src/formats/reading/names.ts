// The formats' names, and the choices that go with them.

/** The most points, labels or entries of a permutation in a file: what a Map holds, and far more than can be counted. */
export const MAX_LISTED_ELEMENTS = 2 ** 24 - 1;

export const TABLE_FORMATS = ['points', 'edges', 'matrix', 'permutation'] as const;
export const OUTPUT_FORMATS = [...TABLE_FORMATS, 'pcauset', 'arrow', 'dot'] as const;
export const INPUT_FORMATS = [...OUTPUT_FORMATS, 'adjacency', 'graphml', 'gml'] as const;
export const MATRIX_DIRECTIONS = ['future', 'past'] as const;
export const EDGE_CHOICES = ['links', 'relations'] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];
export type InputFormat = (typeof INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];
/** `future`: row i marks the elements after i. `past`: it marks those before i. */
export type MatrixDirection = (typeof MATRIX_DIRECTIONS)[number];
export type EdgeChoice = (typeof EDGE_CHOICES)[number];
