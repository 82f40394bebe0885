// The report on runs and scans.
import { analyzeStudies, type StudyOptions } from '../analysis/analyze-studies.js';
import type { SystemAnalysis } from '../analysis/analyze-system.js';
import { detailTables, systemName, verdictTables } from '../analysis/tables/display-tables.js';
import { ensembleName } from '../analysis/tables/results.js';
import type { Study } from '../storage/study.js';
import { groupBy } from '../support/lists.js';
import { drawFigure } from './drawing/figure.js';
import { systemSubject } from './drawing/labels.js';
import type { Page, Section } from './drawing/page.js';
import { abundanceFigures } from './figures/abundances.js';
import { correlationFigures } from './figures/correlations.js';
import { densityFigures, histogramFigures } from './figures/distributions.js';
import { dragFigures } from './figures/drags.js';
import { hasseFigures } from './figures/hasse.js';
import { hysteresisFigures } from './figures/hysteresis.js';
import { listFigures } from './figures/lists.js';
import { curvesOf, observableFigure, type Curves } from './figures/observables.js';
import { phaseDiagram } from './figures/phase-diagram.js';
import { scalingFigure } from './figures/scaling.js';
import { chooseSpecimens } from './figures/specimens.js';
import { traceFigures } from './figures/traces.js';
import { followChains } from './figures/tracks.js';

const MAX_OPEN_SYSTEMS = 3;

const SYSTEM_FIGURES = [
  dragFigures,
  traceFigures,
  correlationFigures,
  hysteresisFigures,
  histogramFigures,
  densityFigures,
  hasseFigures,
  abundanceFigures,
  listFigures,
];

async function systemSection(system: SystemAnalysis, suffix: string, signal?: AbortSignal): Promise<Section> {
  const { key } = system;
  const view = {
    ...system,
    ...(await followChains(system, signal)),
    specimens: await chooseSpecimens(system),
  };
  const subject = systemSubject(key, ensembleName(system.surveys[0].chain));
  const figures = SYSTEM_FIGURES.flatMap((figuresOf) => figuresOf(view)).map((figure) =>
    drawFigure({ ...figure, subject, name: `${figure.name}-${suffix}` }),
  );
  return { title: `N = ${key.n}, ε = ${key.epsilon}, ${key.method}`, figures };
}

export async function studyPage(studies: readonly Study[], options: StudyOptions): Promise<Page> {
  const systemSections: Section[] = [];
  const curves: Curves[] = [];
  const stems: string[] = [];
  const onSystem = async (system: SystemAnalysis) => {
    // Folders may hold the same N and ε by different methods.
    const stem = `n${system.key.n}-eps${system.key.epsilon}`;
    const earlier = stems.filter((other) => other === stem).length;
    stems.push(stem);
    const suffix = earlier > 0 ? `${stem}-${earlier + 1}` : stem;
    systemSections.push(await systemSection(system, suffix, options.signal));
    curves.push(...curvesOf(system));
  };
  const analysis = await analyzeStudies(studies, { ...options, onSystem });
  const { sources, dim, convention, transitions } = analysis;
  const ensemble = ensembleName(analysis);

  const located = transitions.filter((row) => row.beta_c !== null);
  const diagrams = [
    ...(located.some(({ epsilon }) => epsilon !== located[0].epsilon)
      ? [phaseDiagram(located, analysis)]
      : []),
    ...groupBy(located, (row) => row.epsilon)
      .filter((rows) => rows.some(({ n }) => n !== rows[0].n))
      .map((rows) => scalingFigure(rows, analysis)),
  ].map(drawFigure);
  const observables = groupBy(curves, ({ key }) => key.epsilon).map((systems) =>
    drawFigure(observableFigure(systems, ensemble)),
  );
  const verdicts = verdictTables(analysis);
  const details = detailTables(analysis);
  const hasVerdict = verdicts.length > 0;
  const folded = systemSections.length > MAX_OPEN_SYSTEMS;
  return {
    title: `Causal-set Monte Carlo: ${ensemble}`,
    facts: [
      ...sources.map(({ dir, kind, seed }): [string, string] => [kind, `${dir}, seed ${seed}`]),
      [
        'action',
        `${convention === 'custom' ? 'your own' : `Benincasa–Dowker in ${dim} dimensions, ${convention} convention`}; the weight is exp(−βS)`,
      ],
      ['errors', 'one standard error, allowing for autocorrelation'],
    ],
    warnings: [
      ...analysis.warnings,
      ...transitions.flatMap((row) => (row.warning ? `${systemName(row)}: ${row.warning}` : [])),
    ],
    sections: [
      ...(folded
        ? [
            { title: 'Overview', figures: diagrams },
            { title: 'Results', tables: hasVerdict ? verdicts : details },
            { title: 'Observables against β', figures: observables, folded },
          ]
        : [
            {
              title: 'Results',
              tables: hasVerdict ? verdicts : details,
              figures: [...observables, ...diagrams],
            },
          ]),
      ...systemSections.map((section) => ({ ...section, folded })),
      { title: 'Tables', details: hasVerdict ? details : [], folded },
    ],
  };
}
