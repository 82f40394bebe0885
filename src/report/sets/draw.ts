// `mcmc draw`: one causal set as an SVG file.
import { existsSync, statSync, writeFileSync } from 'node:fs';
import * as v from 'valibot';
import type { CountSource } from '../../causal-set/count.js';
import { toCausalSet } from '../../causal-set/source.js';
import { openSet } from '../../counting/given-set.js';
import { givenSetOptions, readingOptions } from '../../counting/options.js';
import { checkNewFile, writeAtomically } from '../../io/atomic-file.js';
import { elementNamed } from '../../measuring/element-names.js';
import { longestChain } from '../../measuring/longest-chain.js';
import { chainSchema, elementSchema } from '../../measuring/options.js';
import { taskOf, taskOptions } from '../../native/work.js';
import { InputError } from '../../support/errors.js';
import { option, required, splitOptions, type Given } from '../../support/options.js';
import { integerIn, oneOf, parseOptions, pathSchema, switchSchema } from '../../support/validation.js';
import { drawingOf, linkCount } from './drawing.js';
import { LAYOUTS, type LayoutName } from './layouts.js';
import { setSvg } from './set-svg.js';

const showSchema = oneOf(['show', 'hide']);
/** Beyond these, a file takes tens of megabytes, and shows a blot. */
const MOST = { elements: 200_000, links: 500_000 };

export const drawOptions = {
  out: required(pathSchema, 'a new .svg file'),
  layout: option(oneOf(LAYOUTS), 'where elements stand (default: spacetime for points and 2D orders)'),
  chain: option(
    chainSchema,
    'mark a longest chain between two elements, such as 3,17, or "longest" for the whole set',
  ),
  cones: option(elementSchema, 'mark the past and the future of this element'),
  labels: option(showSchema, "the elements' labels or numbers (default: shown in a small set)"),
  links: option(showSchema, 'the links', 'show'),
  title: option(
    v.string('text'),
    "written above the drawing (default for a chain's state: its N, beta and S)",
  ),
  width: option(integerIn(100, 20_000), 'in pixels (default: as the set needs)'),
  force: option(switchSchema, 'replace the file if it exists', false),
  ...givenSetOptions,
  ...taskOptions,
};

export type DrawOptions = Given<typeof drawOptions>;

export interface Drawn {
  out: string;
  layout: LayoutName;
  n: number;
  /** Those that are drawn. */
  links: number;
}

/** `set` is the path of a file, or of a run for its last state, or a set in memory. */
export async function draw(set: string | CountSource, options: DrawOptions): Promise<Drawn> {
  const checked = parseOptions(drawOptions, options);
  const { out, width } = checked;
  const { work, note } = taskOf(checked);
  if (!/\.svg$/i.test(out))
    throw new InputError(`out must end in .svg, and ${out} does not; rsvg-convert makes PDF or PNG of that`);
  const replaces = existsSync(out) && statSync(out).isFile();
  if (replaces && !checked.force)
    throw new InputError(`${out} exists; choose another --out, or replace it with --force`);
  if (!replaces) checkNewFile(out);
  const given = await openSet(set, splitOptions(readingOptions, checked)[0], { signal: work.signal });
  given.notes.forEach((line) => note(line));
  const { n } = given;
  if (n > MOST.elements)
    throw new InputError(`a drawing holds at most ${MOST.elements} elements, and this set has ${n}`);
  const apex = checked.cones === undefined ? undefined : elementNamed(given, checked.cones);

  const order = await toCausalSet(given.source, work);
  const links = checked.links === 'show' ? await linkCount(order, work) : 0;
  if (links > MOST.links)
    throw new InputError(
      `a drawing holds at most ${MOST.links} links, and this set has ${links}; --links hide leaves them out`,
    );
  const drawing = drawingOf(given, order, checked);
  const title = checked.title ?? (given.state && (await import('./caption.js')).captionOf(given));
  const nameOf = (element: number) => given.labels?.[element] ?? String(element);
  const { svg, stretched } = setSvg({
    ...{ ...drawing, title, width },
    chain: checked.chain && (await longestChain(order, given, checked.chain, work)),
    cones:
      apex === undefined
        ? undefined
        : { apex, name: nameOf(apex), past: order.past(apex), future: order.future(apex) },
  });
  if (stretched) note('the region is long and thin, so it is stretched, and light does not run at 45°');
  writeAtomically(out, (file) => writeFileSync(file, `${svg}\n`), replaces ? 'replace' : 'new');
  return { out, layout: drawing.layout.name, n, links };
}
