// Recognises the format of a text file by its first lines, and reads it. Whatever has no mark of its own is a table.
import { isAdjacencyList, readAdjacency } from './edges/read-adjacency.js';
import { hasCausetMacro, readPcauset } from './permutation/read-permutation.js';
import { readTable } from './read-table.js';
import type { Reading } from './reading/messages.js';
import type { Found, ReadOptions } from './reading/read-options.js';
import { unread, unreadText } from './reading/unread-formats.js';
import { isComment } from './table/cells.js';
import { tableOf, type Lines } from './table/open-table.js';

/** After any comments. Not an edge from the label "graph", with NetworkX's attributes. */
const DOT_OPENING =
  /^(?:\s|\/\*(?:(?!\*\/)[^])*\*\/)*(?:strict\s+)?(?:digraph\b[^{]*|graph\s*(?:(?:"[^"]*"|\w+)\s*)?)\{(?!\}\n|')/i;
const GML_OPENING = /(?:^|["\d] )graph\s*\[\s*(?:[A-Za-z_]\w*[\s["]|#|$)/m;

const READERS = {
  graphml: async () => (await import('./graphs/read-graphml.js')).readGraphml,
  dot: async () => (await import('./graphs/read-dot.js')).readDot,
  gml: async () => (await import('./graphs/read-gml.js')).readGml,
  pcauset: () => readPcauset,
};
type TextFormat = keyof typeof READERS;

/** `opening` is the start of the text, without comments and indentation. */
function markedFormat(opening: string, { sample }: Lines): TextFormat | undefined {
  if (/^<(?:[^]*<)?(?:\w+:)?graphml[\s>]/.test(opening)) return 'graphml';
  if (DOT_OPENING.test(opening)) return 'dot';
  if (GML_OPENING.test(opening)) return 'gml';
  return hasCausetMacro(sample) ? 'pcauset' : undefined;
}

const OPENING_CHARACTERS = 1 << 13;

export async function readText(lines: Lines, reading: Reading, options: ReadOptions): Promise<Found> {
  const { format: named } = options;
  const table = () => readTable(tableOf(lines, reading, options.signal), options);
  if (lines.sample.some(({ text }) => text.startsWith('# causet: '))) return table();
  if (lines.sample.some(({ text }) => /^\s*%%MatrixMarket/i.test(text)))
    return (await import('./arrays/matrix-market.js')).readMatrixMarket(lines, reading, options);

  const opening = lines.sample
    .map(({ text }) => text.slice(0, OPENING_CHARACTERS).trim())
    .filter((text) => text === '#' || (text !== '' && !isComment(text)))
    .join('\n')
    .slice(0, OPENING_CHARACTERS);
  const marked = named && named in READERS ? (named as TextFormat) : markedFormat(opening, lines);
  const other = !named && !marked && unreadText(opening);
  if (other) throw reading.error(unread(other));
  if (!marked) {
    if (named ? named !== 'adjacency' : !isAdjacencyList(lines)) return table();
    return { ...(await readAdjacency(lines, reading, options)), format: 'adjacency' };
  }
  if (named && named !== marked && named !== (marked === 'pcauset' ? 'permutation' : 'edges'))
    throw reading.error(`the file's format is ${marked}, which cannot be read as ${named}`);
  const read = await READERS[marked]();
  return { ...(await read(lines, reading, options)), format: marked };
}
