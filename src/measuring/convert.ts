// `mcmc convert`: any set that can be read, in any form that it can take.
import { dimSchema } from '../causal-set/benincasa-dowker.js';
import { describeSpace } from '../causal-set/basics/geometry.js';
import type { CountSource } from '../causal-set/count.js';
import { realise } from '../causal-set/realiser.js';
import { kindOf, toCausalSet, type SourceKind } from '../causal-set/source.js';
import { dimensionOf, openSet, type GivenSet } from '../counting/given-set.js';
import { givenSetOptions, readingOptions } from '../counting/options.js';
import { impliedBy, isNpy, resolveOutput, type OutputOptions } from '../formats/output.js';
import type { OutputFormat } from '../formats/reading/names.js';
import { writeCausalSet } from '../formats/write.js';
import { checkNewFile } from '../io/atomic-file.js';
import { taskOf, taskOptions, type Task } from '../native/work.js';
import { InputError } from '../support/errors.js';
import { option, required, splitOptions, type Given } from '../support/options.js';
import { nameIn, parseOptions, pathSchema } from '../support/validation.js';
import { ownLabels } from './element-names.js';

const FORMS = {
  points: { format: 'points' },
  links: { format: 'edges', edges: 'links' },
  relations: { format: 'edges', edges: 'relations' },
  matrix: { format: 'matrix' },
  permutation: { format: 'permutation' },
} satisfies Record<string, OutputOptions>;
type Form = keyof typeof FORMS;

export const convertOptions = {
  out: required(pathSchema, 'a new file: .npy, .csv, .txt, .arrow, .tex or .dot'),
  to: option(nameIn(FORMS), "what it holds (default: the set's own form, or as its extension says)"),
  ...givenSetOptions,
  dim: option(dimSchema, 'the dimension to record, for a set that is not points'),
  ...taskOptions,
};

export type ConvertOptions = Given<typeof convertOptions>;

export interface Converted {
  out: string;
  format: OutputFormat;
  /** What the file holds. */
  form: Form;
  n: number;
}

/** The form that a format holds, unless it is Arrow, which holds several. */
function formIn({ format, edges }: OutputOptions): Form | undefined {
  if (format === 'edges' || format === 'dot') return edges ?? 'links';
  return format === 'pcauset' ? 'permutation' : format === 'arrow' ? undefined : format;
}

/** An extension such as .csv leaves the form to `to`, and one such as .dot must agree with it. */
function layoutFor(out: string, to: Form | undefined, kind: SourceKind): [Form, OutputOptions] {
  const implied = impliedBy(out, kind);
  const own = formIn(implied) ?? (kind === 'relations' ? 'links' : kind);
  if (!implied.format && !to)
    throw new InputError(
      `cannot tell the format of ${out}; end it in .npy, .csv, .txt, .arrow, .tex or .dot, or give --to`,
    );
  if (implied.format === 'arrow') {
    if (to === 'matrix') throw new InputError('an Arrow file holds no matrix; end the name in .npy or .csv');
    return [to ?? own, { format: 'arrow', ...(to === 'relations' && { edges: to }) }];
  }
  if (!to || (to === own && implied.format)) return [own, implied];
  const isOpen = !implied.format || impliedBy(out, 'points').format !== impliedBy(out, 'permutation').format;
  if (isOpen || (implied.format === 'edges' && FORMS[to].format === 'edges' && /\.edges(\.\w+)?$/i.test(out)))
    return [to, FORMS[to]];
  throw new InputError(`the name ${out} says that it holds ${own}, and --to says ${to}`);
}

type Shaped = { source: CountSource; labels?: readonly string[] };

/** A set without coordinates has them, or is a permutation, only if it is a 2D order. */
async function asTwoDOrder(given: GivenSet, form: Form, { work, note }: Task): Promise<Shaped> {
  const { source } = given;
  const found =
    'permutation' in source ? { ...source, elements: undefined } : realise(await toCausalSet(source, work));
  if (!found) {
    const lack = form === 'points' ? 'has no coordinates, and is' : 'is';
    throw new InputError(
      `this set ${lack} not a 2D order, so it cannot be written as ${form}; choose links, relations or matrix`,
    );
  }
  const { permutation, elements } = found;
  const labels = ownLabels(given);
  if (form === 'permutation') {
    if (elements?.some((element, place) => element !== place))
      note('the elements are numbered anew, by their place in the permutation');
    return {
      source: { permutation },
      labels: labels && Array.from(permutation, (_, place) => labels[elements?.[place] ?? place]),
    };
  }
  note('the points lie in the flat diamond, with the two ranks of the 2D order as their null coordinates');
  const n = permutation.length;
  const coordinates = new Float64Array(2 * n);
  permutation.forEach((v, u) =>
    coordinates.set([(u + v + 1 - n) / (2 * n), (v - u) / (2 * n)], 2 * (elements?.[u] ?? u)),
  );
  return { source: { geometry: { space: 'flat', dim: 2 }, n, coordinates }, labels };
}

/** What the reader of the new file would have to be told. */
function lossesOf({ source, labels }: Shaped, form: Form, format: OutputFormat, out: string): string[] {
  const keepsLabels = !isNpy(out) && (form !== 'permutation' || format === 'arrow');
  const losses =
    labels && !keepsLabels ? [`${out} has no place for the labels; the elements are numbered from 0`] : [];
  if (!isNpy(out)) return losses;
  if (form === 'links' || form === 'relations')
    losses.push(`${out} leaves out isolated elements; read it with --n`);
  if (form === 'points' && 'geometry' in source && source.geometry.space !== 'flat')
    losses.push(
      `${out} does not say that space is ${describeSpace(source.geometry)}; read it with --spacetime`,
    );
  return losses;
}

/** `set` is the path of a file, or of a run for its last state, or a set in memory. */
export async function convert(set: string | CountSource, options: ConvertOptions): Promise<Converted> {
  const checked = parseOptions(convertOptions, options);
  const { out, to } = checked;
  const task = taskOf(checked);
  checkNewFile(out);
  layoutFor(out, to, 'relations');
  const given = await openSet(set, splitOptions(readingOptions, checked)[0], {
    dim: checked.dim,
    signal: task.work.signal,
  });
  given.notes.forEach((line) => task.note(line));
  const dim = (checked.dim ?? given.dim) && dimensionOf(given, checked.dim);
  const kind = kindOf(given.source);
  const [form, layout] = layoutFor(out, to, kind);

  const isRedrawn = (form === 'points' || form === 'permutation') && form !== kind;
  const shaped = isRedrawn
    ? await asTwoDOrder(given, form, task)
    : { source: given.source, labels: ownLabels(given) };
  if (layout.format === 'arrow' && form !== 'points' && form !== 'permutation')
    shaped.source = await toCausalSet(shaped.source, task.work);
  const { format } = resolveOutput(out, kindOf(shaped.source), layout);
  const { seed, parameters, sweep } = given.provenance ?? {};
  // New coordinates lie in no recorded region. A chain's first state would only make the description long.
  const history =
    isRedrawn && form === 'points'
      ? {}
      : {
          dim,
          spacetime: given.spacetime,
          seed,
          parameters: parameters && {
            ...parameters,
            ...(sweep !== undefined && { start: undefined, sweep }),
          },
        };
  await writeCausalSet(out, shaped.source, { ...layout, ...history, labels: shaped.labels, ...task.work });
  lossesOf(shaped, form, format, out).forEach((line) => task.note(line));
  return { out, format, form, n: given.n };
}
