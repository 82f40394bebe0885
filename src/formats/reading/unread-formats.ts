// Files that are not read. All get the same advice.

export const unread = (what: string): string =>
  `${what} is not read. What is read, also in gzip: a table of points, edges, a matrix or a permutation, as text, ` +
  '.npy, .npz, HDF5, Feather, Parquet or Matrix Market; an adjacency list; GraphML, GML or DOT; \\pcauset';

/** By the first lines of their text, which could pass for a table. */
const OPENINGS: [pattern: RegExp, what: string][] = [
  [/^\*vertices\s+\d/im, 'a Pajek file'],
  [/^p [a-z]+ \d+ \d+$/m, 'a DIMACS file'],
  [/^(?:\d+(?: \D.*)?\n)+#\n\d+ \d+/, 'a Trivial Graph Format file'],
  [/^\.\.+ +\.\.|^0 .* \.\.\. /m, 'a data frame with values left out in print'],
  [/^<(?:\?xml|!doctype|html|table|svg|gexf)/i, 'XML other than GraphML, such as GEXF or HTML,'],
  [/^\(\d+, \d+\)\t(?:[-\d.]+|True)$/m, 'a printed sparse matrix, unlike one from scipy.sparse.save_npz,'],
];

export const unreadText = (opening: string): string | undefined =>
  OPENINGS.find(([pattern]) => pattern.test(opening))?.[1];
