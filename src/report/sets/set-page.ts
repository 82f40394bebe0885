// The report on one causal set: its portrait.
import { DIMENSIONS } from '../../causal-set/benincasa-dowker.js';
import type { CausalSet } from '../../causal-set/causal-set.js';
import { toCausalSet } from '../../causal-set/source.js';
import { shapeOf, type GivenSet } from '../../counting/given-set.js';
import { valueRows, verdictText } from '../../measuring/format-measures.js';
import { Measurement, namesIn } from '../../measuring/measurement.js';
import type { MeasuredSet } from '../../measuring/results.js';
import { stages } from '../../measuring/stages.js';
import type { WorkOptions } from '../../native/work.js';
import { entriesOf } from '../../observables/entries.js';
import { flatDistance } from '../../observables/geometry/flat-distance.js';
import { OBSERVABLES } from '../../observables/registry.js';
import { resolveThreads } from '../../support/machine.js';
import { drawFigure, type Figure } from '../drawing/figure.js';
import { curve, points } from '../drawing/marks.js';
import type { Page } from '../drawing/page.js';
import { COLOURS } from '../drawing/style.js';
import { abundancePlot } from '../figures/abundances.js';
import { listPanel } from '../figures/lists.js';
import { drawingOf } from './drawing.js';
import { setSvg } from './set-svg.js';

/** A page with more would be slow to open. */
const MOST = { elements: 10_000, links: 30_000 };
const LISTS = ['layers', 'past_links', 'future_links', 'interval_dimensions'];

function picture(given: GivenSet, set: CausalSet, links: number): Figure[] {
  if (set.n === 0 || set.n > MOST.elements) return [];
  const drawing = drawingOf(given, set, { links: links > MOST.links ? 'hide' : 'show' });
  const where = drawing.layout.name === 'hasse' ? 'on the level of their rank' : 'in their spacetime';
  const lines = links > MOST.links ? `its ${links} links are left out` : 'lines are links';
  const caption = `Elements stand ${where}, ${lines}, and time runs upwards.`;
  return [{ name: 'set', title: 'The set', caption, svg: setSvg(drawing).svg }];
}

function curves(measured: MeasuredSet): Figure[] {
  const { n, relations } = measured;
  if (!relations) return [];
  const subject = `N = ${n}`;
  const abundances = measured.abundances as number[];
  const distanceIn = (dim: (typeof DIMENSIONS)[number]) =>
    flatDistance({ n, abundances: Float64Array.from(abundances) }, dim);
  const [nearest] = DIMENSIONS.toSorted((a, b) => distanceIn(a) - distanceIn(b));
  const panels = LISTS.flatMap((name) => {
    const data = (measured[name] as (number | null)[]).map((y, k) => ({
      x: entriesOf(name)!.place(k),
      y: y ?? NaN,
    }));
    const marks = [curve(data, COLOURS.cold, { strokeWidth: 0.7 }), points(data, COLOURS.cold, { r: 1.8 })];
    return data.some(({ y }) => !Number.isNaN(y)) ? listPanel(name, marks) : [];
  });
  return [
    drawFigure({
      ...{ name: 'abundances', title: 'Interval abundances', subject },
      caption: 'Beside the mean for as many points in a flat diamond, of the dimension that comes nearest.',
      ...abundancePlot([{ label: 'this set', colour: COLOURS.cold, abundances }], n, nearest),
    }),
    drawFigure({
      ...{ name: 'profiles', title: 'Layers, links and dimension', subject, panels },
      caption: 'The dimension is that of Myrheim and Meyer, inside a sample of the intervals of each size.',
    }),
  ];
}

export async function setPage(path: string, given: GivenSet, work: WorkOptions): Promise<Page> {
  const { n } = given;
  const shape = { n, ...shapeOf(given.source) };
  const names = [...new Set([...namesIn(shape.geometry), ...LISTS, 'abundances'])];
  const measurement = new Measurement(names, { elements: false }, { dim: 2, epsilon: 1, convention: 'bd' });
  measurement.assertFits(shape, resolveThreads(), shape.geometry === undefined);
  const next = stages(work, 10);
  const set = await toCausalSet(given.source, next(1));
  const measured = await measurement.of({ source: set, n, density: 1 }, shape, next(9));
  const numbers = names.filter((name) => !OBSERVABLES[name].type.endsWith('[]'));
  const [summary, ...notes] = given.notes;
  const seed = given.provenance?.seed;
  return {
    title: `A causal set of ${n} elements`,
    facts: [
      ['file', summary ?? path],
      ...(given.spacetime ? [['spacetime', given.spacetime] as [string, string]] : []),
      ...(seed === undefined ? [] : [['seed', seed] as [string, string]]),
      ['verdict', verdictText(measured.likeness!)],
    ],
    warnings: notes,
    sections: [
      {
        title: 'Portrait',
        tables: [
          {
            title: 'Measures',
            rows: [['observable', 'value'], ...valueRows(measured, numbers)],
            notes: numbers.flatMap((name) => OBSERVABLES[name].caution ?? []),
          },
        ],
      },
      { title: 'Figures', figures: [...picture(given, set, measured.links as number), ...curves(measured)] },
    ],
  };
}
