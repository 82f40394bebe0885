// What `mcmc measure` found in sets, as people read it.
import { describeParameters } from '../counting/records/format-results.js';
import { FEWEST_JUDGED, type Likeness } from '../observables/geometry/manifold-like.js';
import { OBSERVABLES } from '../observables/registry.js';
import { formatEstimate, formatNumber, textTable } from '../support/text-table.js';
import type { LongestChain, MeasuredMeans, MeasuredSet, MeasuredValue, Measures } from './results.js';
import { elementColumns, setColumns, type Columns } from './table-file.js';

const SHOWN_ENTRIES = 24;

const numberText = (value: number | null) =>
  Number.isSafeInteger(value) ? String(value) : formatNumber(value, 5);
/** A label must not move the terminal's cursor. */
const labelText = (label: string) => label.replace(/\p{Cc}/gu, '?');

function cellText(value: MeasuredValue | string | (string | number)[]): string {
  if (!Array.isArray(value)) return typeof value === 'string' ? labelText(value) : numberText(value);
  const more = value.length > SHOWN_ENTRIES ? ` ... (--json gives all ${value.length})` : '';
  return (value.slice(0, SHOWN_ENTRIES).map(cellText).join(' ') || '-') + more;
}

export const valueRows = (set: MeasuredSet, names: readonly string[]): string[][] =>
  ['n', ...names].map((name) => [name, cellText(set[name] as MeasuredValue)]);

const distanceText = ({ dim, distance, limit }: Likeness) =>
  `${formatNumber(distance, 2)} from those of a flat ${dim}D diamond, where a sprinkling stays within ${formatNumber(limit, 2)}`;

/** With a wider limit, regions of other shapes and dimensions may pass too. */
const SHARP_LIMIT = 0.1;

function passText(part: Likeness, where: string): string {
  const apart = `the abundances lie ${distanceText(part)}.`;
  return part.limit < SHARP_LIMIT
    ? `Manifold-like${where}, in ${part.dim} dimensions: ${apart}`
    : `Manifold-like${where}, as far as so few elements can tell: ${apart} Other shapes and dimensions may pass too.`;
}

export function verdictText({ whole, interval }: NonNullable<MeasuredSet['likeness']>): string {
  if (!whole)
    return `With under ${FEWEST_JUDGED} elements, the set is too small to tell whether it is manifold-like.`;
  if (whole.passes) return passText(whole, '');
  if (interval?.passes) {
    const inside = passText(interval, ` inside an interval of ${interval.n} elements`);
    return `${inside} The whole set is no flat diamond, so its Myrheim-Meyer dimension may mislead.`;
  }
  const apart = `the abundances lie ${distanceText(whole)}.`;
  return interval
    ? `Not manifold-like: ${apart} Inside an interval of ${interval.n} elements, they lie ${distanceText(interval)}.`
    : `Not manifold-like as a whole: ${apart} It has no interval of ${FEWEST_JUDGED} elements to test alone, ` +
        'so a thin or sparse piece of spacetime would fail too.';
}

function chainText(chain: LongestChain | null): string {
  if (!chain) return 'The set has no relation, and so no chain of two elements.';
  return textTable([
    ['longest chain', cellText(chain.elements)],
    ['ends', cellText([chain.elements[0], chain.elements.at(-1)!])],
    ['links', String(chain.links)],
    ['elements between the ends', String(chain.interval)],
    ['proper time, from the chain', formatEstimate(chain.proper_time, chain.proper_time_error)],
    ['proper time, from the volume', formatNumber(chain.proper_time_from_volume)],
  ]);
}

function columnsText(columns: Columns): string {
  const all = Object.values(columns);
  return textTable([
    Object.keys(columns),
    ...all[0].map((_, row) => all.map((column) => cellText(column[row]))),
  ]);
}

function meansText({ n, samples, observables }: MeasuredMeans): string {
  const rows = Object.entries(observables).map(([name, { mean, error, samples: having }]) => [
    name,
    formatEstimate(mean, error) + (having < samples ? ` (${having} of the sets)` : ''),
  ]);
  return textTable([[`n = ${formatNumber(n, 10)}`, `mean ± error of ${samples} sets`], ...rows]);
}

export function formatMeasures(measures: Measures): string {
  const { sets, means, names, parameters, seed, dim, epsilon, convention, out } = measures;
  const [{ density, elements }] = sets;
  const heading = [describeParameters(parameters) + (seed === null ? '' : `, dim ${dim}, seed ${seed}`)];
  if (names.includes('action'))
    heading.push(
      `Benincasa-Dowker action in ${dim} dimensions, epsilon ${epsilon}, convention ${convention}`,
    );
  if (density !== undefined && sets.every((set) => set.density === density))
    heading.push(
      `${dim} dimensions, density ${formatNumber(density, 6)}${elements ? `, epsilon ${epsilon}` : ''}`,
    );
  const ofSet = (set: MeasuredSet) => [
    names.length > 0 && textTable(valueRows(set, names)),
    set.likeness && verdictText(set.likeness),
    set.longest_chain !== undefined && chainText(set.longest_chain),
  ];
  const ofMany = () => [
    ...(names.length > 0 ? means!.map(meansText) : []),
    'longest_chain' in sets[0] && columnsText(setColumns({ ...measures, names: [] })),
  ];
  return [
    heading.join('\n'),
    ...(means ? ofMany() : sets.flatMap(ofSet)),
    names.flatMap((name) => OBSERVABLES[name].caution ?? []).join('\n'),
    elements && columnsText(elementColumns(measures)),
    out !== undefined && `wrote ${out}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
