// Formats that are recognised but not read, each with the export that helps.

const AS_CSV = 'save the table as CSV';
const AS_GRAPHML = 'save the graph as GraphML';

/** By their first bytes, as Latin-1. */
// prettier-ignore
const SIGNATURES: [start: string, what: string][] = [
  ['\x1f\x8b', 'a gzip file within a gzip file; unpack it first'],
  ['BZh91AY', 'a bzip2 file; unpack it first'],
  ['\xfd7zXZ', 'an xz file; unpack it first'],
  ['\x28\xb5\x2f\xfd', 'a Zstandard file; unpack it first'],
  ['\xd0\xcf\x11\xe0', `an Excel workbook; ${AS_CSV}`],
  ['MATLAB 5.0 MAT', 'a MAT-file; save it with writematrix'],
  ['MATLAB 7.3 MAT', 'a MAT-file; save it with writematrix'],
  ['\x80\x04\x95', 'a Python pickle; save an array with numpy.save, or a graph as GraphML'],
  ['\x80\x05\x95', 'a Python pickle; save an array with numpy.save, or a graph as GraphML'],
  ['X\n\0\0', 'an R data file; save it with write.csv'],
  ['RDX3\n', 'an R data file; save it with write.csv'],
  ['FEA1', 'a Feather file of version 1; save it as version 2'],
  ['\xff\xff\xff\xff', 'an Arrow stream, not a finished Arrow file'],
  ['\xff\xfe\0\0', 'UTF-32 text; save it as UTF-8'],
];

/** By the first lines of their text. */
const OPENINGS: [pattern: RegExp, what: string][] = [
  [/^\*vertices\s+\d/im, `a Pajek file; ${AS_GRAPHML}`],
  [/^LEDA\.GRAPH/m, `a LEDA file; ${AS_GRAPHML}`],
  [/^>>(?:di)?(?:graph|sparse)6<</, `a graph6 file; ${AS_GRAPHML}`],
  [/^p [a-z]+ \d+ \d+$/m, 'a DIMACS file; keep only the two ends of each edge'],
  [/^(?:\d+(?: \D.*)?\n)+#\n\d+ \d+/, `a Trivial Graph Format file; ${AS_GRAPHML}`],
  [/^\.\.+ +\.\.|^0 .* \.\.\. /m, `a data frame with values left out in print; ${AS_CSV}`],
  [/<gexf[\s>]/, `a GEXF file; ${AS_GRAPHML}`],
  [/^<(?:\?xml|!doctype|html|table|svg)/i, `XML or HTML, but no GraphML; ${AS_GRAPHML}, or ${AS_CSV}`],
  [
    /^\(\d+, \d+\)\t\S+$/m,
    'a printed sparse matrix, which may omit entries; save it with scipy.sparse.save_npz',
  ],
];

export const unreadBinary = (start: string): string | undefined =>
  SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];

export const unreadText = (opening: string): string | undefined =>
  OPENINGS.find(([pattern]) => pattern.test(opening))?.[1];
