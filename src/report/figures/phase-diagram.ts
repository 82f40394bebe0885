// β_c against ε for each N, and the same points collapsed onto one curve of εN.
import { ensembleName, type Analysis, type Transition } from '../../analysis/tables/results.js';
import { parameterStem } from '../../mcmc/parameters.js';
import { groupBy } from '../../support/lists.js';
import { logAxis, orderedColour, type FigureSpec, type Panel } from '../drawing/figure.js';
import { parameterLabel } from '../drawing/labels.js';
import { curve, type Datum } from '../drawing/marks.js';
import { transitionMarks } from './scaling.js';

/** `rows` span several ε, share their other parameters, and each has a β_c. */
export function phaseDiagram(rows: readonly Transition[], analysis: Analysis): FigureSpec {
  const { dim, convention } = analysis;
  const sizes = groupBy(
    rows.toSorted((a, b) => a.n - b.n),
    ({ n }) => n,
  );
  const marksOf = (place: (row: Transition, beta: number) => Datum): Panel['marks'] =>
    sizes.flatMap((own, k) => {
      const colour = orderedColour(k, sizes.length);
      const line = own.filter((row) => row.converged).map((row) => place(row, row.beta_c!));
      return [curve(line, colour, { strokeWidth: 1 }), transitionMarks(own, place, colour)];
    });
  const logarithmic = rows.every((row) => row.beta_c! > 0 && (row.beta_low ?? 1) > 0);
  const power = { 2: '²', 3: '^(5/3)', 4: '^(3/2)' }[dim];
  return {
    name: ['phase-diagram', parameterStem(rows[0], 'epsilon')].filter(Boolean).join('-'),
    title: 'Phase diagram',
    subject: [ensembleName(analysis), parameterLabel(rows[0], 'epsilon'), `${convention} convention`]
      .filter(Boolean)
      .join(', '),
    caption: `The cold phase lies beyond each line. The action of two layers goes as ε${power} N², so the second panel would be one curve if only εN mattered.${rows.some((row) => !row.converged) ? ' Rings are not converged.' : ''}`,
    legend: sizes.map(([{ n }], k) => ({
      label: `N = ${n}`,
      colour: orderedColour(k, sizes.length),
      symbol: 'dot',
    })),
    panels: [
      {
        axes: {
          x: { label: 'ε' },
          y: logarithmic
            ? logAxis(
                'β_{c}',
                rows.map((row) => row.beta_c!),
              )
            : { label: 'β_{c}' },
        },
        marks: marksOf((row, beta) => ({ x: row.epsilon, y: beta })),
      },
      {
        axes: { x: { label: 'εN' }, y: { label: `ε${power} N β_{c}` } },
        marks: marksOf((row, beta) => ({
          x: row.epsilon * row.n,
          y: row.epsilon ** (1 + 2 / dim) * row.n * beta,
        })),
      },
    ],
  };
}
