// Recognises the format of a text file by its first lines, and reads it. Whatever has no mark of its own is a table.
import { isAdjacencyList, readAdjacency } from './edges/read-adjacency.js';
import { hasCausetMacro, readPcauset } from './permutation/read-permutation.js';
import { readTable } from './read-table.js';
import { declarationFromComments, recordedIn } from './reading/declaration.js';
import type { Reading } from './reading/messages.js';
import type { InputFormat } from './reading/names.js';
import type { Contents, Found, ReadOptions } from './reading/read-options.js';
import { unreadText } from './reading/unread-formats.js';
import { isComment } from './table/cells.js';
import { tableOf, type Lines } from './table/open-table.js';

type Reader = (lines: Lines, reading: Reading, options: ReadOptions) => Contents | Promise<Contents>;

interface TextFormat {
  format: InputFormat;
  /** What else `--format` may call it. */
  holds: InputFormat;
  /** `opening` is the start of the text, without comments and indentation. */
  recognises(opening: string, lines: Lines): boolean;
  load(): Reader | Promise<Reader>;
}

const TEXT_FORMATS: TextFormat[] = [
  {
    format: 'graphml',
    holds: 'edges',
    recognises: (opening) => /<(?:\w+:)?graphml[\s>]/.test(opening),
    load: async () => (await import('./graphs/read-graphml.js')).readGraphml,
  },
  {
    format: 'gml',
    holds: 'edges',
    recognises: (opening) => /^graph\s*\[/m.test(opening) && !/graph\b.*\n?\{/i.test(opening),
    load: async () => (await import('./graphs/read-gml.js')).readGml,
  },
  {
    format: 'dot',
    holds: 'edges',
    recognises: (opening) => /^(?:strict\s+)?(?:di)?graph\b[^[\n]*\n?\{/im.test(opening),
    load: async () => (await import('./graphs/read-dot.js')).readDot,
  },
  {
    format: 'pcauset',
    holds: 'permutation',
    recognises: (_, { sample }) => hasCausetMacro(sample),
    load: () => (lines, reading) => ({
      ...recordedIn(declarationFromComments(lines.sample, reading)),
      source: { permutation: readPcauset(lines.all, reading) },
    }),
  },
];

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
  const known =
    TEXT_FORMATS.find(({ format }) => format === named) ??
    TEXT_FORMATS.find((entry) => entry.recognises(opening, lines));
  if (known) {
    const { format, holds } = known;
    if (named && named !== format && named !== holds)
      throw reading.error(`the file's format is ${format}, which cannot be read as ${named}`);
    return { ...(await (await known.load())(lines, reading, options)), format };
  }
  const unread = !named && unreadText(opening);
  if (unread) throw reading.error(`this is ${unread}`);
  if (named ? named !== 'adjacency' : !isAdjacencyList(lines)) return table();
  return { ...(await readAdjacency(lines, reading, options)), format: 'adjacency' };
}
