// What our own files say about themselves: as JSON in Arrow's metadata, and as comment lines in text.
import { attempt } from 'es-toolkit/util';
import * as v from 'valibot';
import { dimSchema } from '../../causal-set/benincasa-dowker.js';
import { FileFormat } from '../../io/file-format.js';
import { integerIn, positiveNumber } from '../../support/validation.js';
import type { Reading } from './messages.js';
import { MATRIX_DIRECTIONS, MAX_LISTED_ELEMENTS, TABLE_FORMATS } from './names.js';
import type { Contents } from './read-options.js';

/** Of a set's file, as Arrow or as text. */
export const SET_FORMAT = new FileFormat();

export interface Line {
  /** From 1. */
  line: number;
  text: string;
}

export const listedSizeSchema = integerIn(0, MAX_LISTED_ELEMENTS);

export const geometrySchema = v.variant('space', [
  v.object({ space: v.picklist(['flat', 'half-space', 'sphere']), dim: dimSchema }),
  v.object({
    space: v.literal('torus'),
    dim: dimSchema,
    period: positiveNumber,
  }),
  v.object({ space: v.literal('black-hole'), dim: v.literal(2), mass: positiveNumber }),
]);

const declarationSchema = v.object({
  content: v.picklist(TABLE_FORMATS),
  n: listedSizeSchema,
  dim: v.optional(dimSchema),
  spacetime: v.optional(v.string()),
  geometry: v.optional(geometrySchema),
  matrix: v.optional(v.picklist(MATRIX_DIRECTIONS)),
  /** Text only: the table has a header and the user's own labels. */
  labelled: v.optional(v.boolean()),
  /** Text only: the labels that no edge mentions. */
  isolated: v.optional(v.array(v.string())),
  /** Arrow only: every element's label. */
  labels: v.optional(v.array(v.string())),
  seed: v.optional(v.string()),
  parameters: v.optional(v.record(v.string(), v.unknown())),
});

export type Declaration = v.InferOutput<typeof declarationSchema>;

/** Checks a description from one of our files. */
export function parseDescription<S extends v.GenericSchema>(
  schema: S,
  description: object,
  reading: Reading,
  line?: number,
): v.InferOutput<S> {
  const result = v.safeParse(schema, description);
  if (result.success) return result.output;
  const field = result.issues[0].path?.[0].key;
  throw reading.error(`the file's description of itself is damaged, at "${field as string}"`, line);
}

export const parseDeclaration = (description: object, reading: Reading, line?: number): Declaration =>
  parseDescription(declarationSchema, SET_FORMAT.upgrade(description, reading.path), reading, line);

// The comments hold key=value pairs without commas or quotes, so that they survive a spreadsheet.
const encode = (value: string | number) => encodeURIComponent(Buffer.from(String(value)).toString());
const NUMBERS = ['format', 'n', 'dim', 'period', 'mass'];

/** The comment lines, without their mark. */
export function commentsOf(declaration: Declaration): string[] {
  const { geometry, labelled, isolated = [], seed, parameters = {}, ...plain } = declaration;
  const pairs = (fields: object) =>
    Object.entries(fields).flatMap(([key, value]) =>
      value === undefined ? [] : `${key}=${encode(value as string)}`,
    );
  // A word stands bare, unless it would then read back as a number or the like.
  const textOf = (value: unknown) =>
    typeof value === 'string' && parseSetting(value) === value ? value : JSON.stringify(value);
  const settings = pairs(
    Object.fromEntries(Object.entries(parameters).map(([key, value]) => [encode(key), textOf(value)])),
  );
  const fields = {
    format: SET_FORMAT.version,
    ...plain,
    ...geometry,
    labelled: labelled ? 'yes' : undefined,
    seed,
  };
  return [
    `causet: ${pairs(fields).join(' ')}`,
    ...isolated.map((label) => `causet: isolated=${encode(label)}`),
    ...(settings.length > 0 ? [`causet parameters: ${settings.join(' ')}`] : []),
  ];
}

function pairsIn({ line, text }: Line, reading: Reading): [key: string, value: string][] {
  return (text.match(/(?<=\s)[^\s,;=]+=[^\s,;]*/g) ?? []).map((pair) => {
    try {
      return pair.split('=', 2).map(decodeURIComponent) as [string, string];
    } catch {
      throw reading.error("the file's description of itself is damaged", line);
    }
  });
}

function parseSetting(text: string): unknown {
  const [error, value] = attempt((): unknown => JSON.parse(text));
  return error ? text : value;
}

export function declarationFromComments(
  comments: readonly Line[],
  reading: Reading,
): Declaration | undefined {
  const own = comments.filter(({ text }) => /^\s*(?:[#%]|\/\/) causet: (?:format|isolated)=/.test(text));
  if (own.length === 0) return undefined;
  const repeated = own.filter(({ text }) => text.includes('format=')).at(1);
  if (repeated) throw reading.error('a second causal set; keep one in a file', repeated.line);

  const pairs = own.flatMap((comment) => pairsIn(comment, reading));
  const { space, period, mass, labelled, ...fields } = Object.fromEntries(
    pairs.map(([key, value]) => [key, NUMBERS.includes(key) ? Number(value || NaN) : value]),
  );
  const settings = comments
    .filter(({ text }) => /^\s*(?:[#%]|\/\/) causet parameters:/.test(text))
    .flatMap((comment) => pairsIn(comment, reading))
    .map(([key, value]) => [key, parseSetting(value)] as const);
  const description = {
    ...fields,
    geometry: space === undefined ? undefined : { space, dim: fields.dim, period, mass },
    labelled: labelled === 'yes',
    isolated: pairs.filter(([key]) => key === 'isolated').map(([, label]) => label),
    parameters: settings.length > 0 ? Object.fromEntries(settings) : undefined,
  };
  return parseDeclaration(description, reading, own[0].line);
}

/** What a result repeats of the declaration. */
export function recordedIn(declared?: Declaration): Omit<Contents, 'source'> {
  const { dim, spacetime, seed, parameters } = declared ?? {};
  return { dim, spacetime, provenance: declared && { seed, parameters } };
}
