// The report on runs and scans.
import { analyzeStudies, type StudyOptions } from '../analysis/analyze-studies.js';
import type { SystemAnalysis } from '../analysis/analyze-system.js';
import { detailTables, resultTables, withConvention } from '../analysis/tables/display-tables.js';
import { answerLines, nextLines, warningLines } from '../analysis/tables/format-analysis.js';
import { kineticTables } from '../analysis/tables/kinetic-tables.js';
import { ensembleName, type Analysis, type SystemKey } from '../analysis/tables/results.js';
import { METHODS } from '../mcmc/method-list.js';
import { ownParameters, parameterStem, parameterText, type ActionParameters } from '../mcmc/parameters.js';
import type { Study } from '../storage/study.js';
import { groupBy } from '../support/lists.js';
import { drawFigure, type FigureSpec } from './drawing/figure.js';
import { betaLabel, parameterLabel, systemSubject } from './drawing/labels.js';
import type { Page, Section } from './drawing/page.js';
import { abundanceFigures } from './figures/abundances.js';
import { correlationFigures } from './figures/correlations.js';
import { densityFigures, histogramFigures } from './figures/distributions.js';
import { dragFigures } from './figures/drags.js';
import { hasseFigures } from './figures/hasse.js';
import { hysteresisFigures } from './figures/hysteresis.js';
import { kineticFigures } from './figures/kinetics.js';
import { listFigures } from './figures/lists.js';
import { curvesOf, observableFigure, type Curves } from './figures/observables.js';
import { parameterDiagram } from './figures/parameter-diagram.js';
import { phaseDiagram } from './figures/phase-diagram.js';
import { scalingFigure } from './figures/scaling.js';
import { chooseSpecimens } from './figures/specimens.js';
import type { SystemFigure, SystemView } from './figures/system-view.js';
import { traceFigures } from './figures/traces.js';
import { followChains } from './figures/tracks.js';
import { commandOf } from './study-command.js';

const MAX_OPEN_SYSTEMS = 3;

/** By the name of the estimator. */
const OWN_FIGURES: Record<string, (view: SystemView) => SystemFigure[]> = { drags: dragFigures };

const SYSTEM_FIGURES = [
  (view: SystemView) => OWN_FIGURES[METHODS[view.key.method].estimator ?? '']?.(view) ?? [],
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
  const where =
    system.readings.length === 1 && system.readings[0].beta !== undefined
      ? `, ${betaLabel(system.readings[0].beta)}`
      : '';
  return { title: `N = ${key.n}, ${parameterLabel(key)}${where}, ${key.method}`, figures };
}

/** What the transitions of several systems show together. */
function diagramsOf(analysis: Analysis): FigureSpec[] {
  const isLocated = (row: { beta_c: number | null }) => row.beta_c !== null;
  const located = analysis.transitions.filter(isLocated);
  const along = <Row extends SystemKey>(name: 'n' | keyof ActionParameters, rows: readonly Row[]) =>
    groupBy(rows, (row) => parameterText(row, name === 'n' ? undefined : name)).filter((own) =>
      own.some((row) => row[name] !== own[0][name]),
    );
  const withSpins = [...located, ...analysis.spin_transitions.filter(isLocated)];
  return [
    ...ownParameters().flatMap((parameter) =>
      along(parameter.name, withSpins).map((rows) => parameterDiagram(rows, parameter, analysis)),
    ),
    ...along('epsilon', located).map((rows) => phaseDiagram(rows, analysis)),
    ...along('n', located).map((rows) => scalingFigure(rows, analysis)),
  ];
}

export async function studyPage(studies: readonly Study[], options: StudyOptions): Promise<Page> {
  const systemSections: Section[] = [];
  const curves: Curves[] = [];
  const stems: string[] = [];
  const onSystem = async (system: SystemAnalysis) => {
    // Folders may hold the same system by different methods.
    const stem = `n${system.key.n}-${parameterStem(system.key)}`;
    const earlier = stems.filter((other) => other === stem).length;
    stems.push(stem);
    const suffix = earlier > 0 ? `${stem}-${earlier + 1}` : stem;
    systemSections.push(await systemSection(system, suffix, options.signal));
    curves.push(...curvesOf(system, options.observables));
  };
  const analysis = await analyzeStudies(studies, { ...options, onSystem });
  const { sources, dim, convention } = analysis;
  const ensemble = ensembleName(analysis);

  const diagrams = diagramsOf(analysis).map(drawFigure);
  const drawable = curves.filter(({ reweighted }) => reweighted[0].estimates.size > 0);
  const observables = groupBy(drawable, ({ key }) => parameterText(key)).map((systems) =>
    drawFigure(observableFigure(systems, ensemble)),
  );
  const results = resultTables(analysis);
  const details = detailTables(analysis);
  const hasResults = results.length > 0;
  const [isAsked, isAnswered] = [analysis.precision !== undefined, analysis.precision_reached];
  const tables = isAsked ? [] : hasResults ? results : details;
  const folded = systemSections.length > MAX_OPEN_SYSTEMS;
  return {
    title: `Causal-set Monte Carlo: ${ensemble}`,
    facts: [
      ...sources.map(({ dir, kind, seed }): [string, string] => [kind, `${dir}, seed ${seed}`]),
      ...studies.flatMap(({ dir, manifest }): [string, string][] => {
        const command = manifest && commandOf(dir, manifest);
        return command ? [['command', command]] : [];
      }),
      [
        'action',
        `${convention === 'custom' ? 'your own' : `Benincasa–Dowker in ${dim} dimensions, ${convention} convention`}; the weight is exp(−βS)`,
      ],
      ...(isAnswered ? [['answer', answerLines(analysis).join(' ')] as [string, string]] : []),
      ...(analysis.chains.length > 0 ? [['start check', analysis.start_check] as [string, string]] : []),
      ['errors', 'one standard error, allowing for autocorrelation'],
    ],
    warnings: [
      ...(isAnswered ? [] : answerLines(analysis)),
      ...warningLines(analysis),
      ...nextLines(analysis),
    ],
    lead: isAsked ? results : [],
    sections: [
      ...(folded
        ? [
            { title: 'Overview', figures: diagrams },
            { title: 'Results', tables },
            { title: 'Observables against β', figures: observables, folded },
          ]
        : [
            {
              title: 'Results',
              tables,
              figures: [...observables, ...diagrams],
            },
          ]),
      {
        title: 'In time',
        tables: withConvention(kineticTables(analysis), analysis),
        figures: kineticFigures(analysis).map(drawFigure),
      },
      ...systemSections.map((section) => ({ ...section, folded })),
      { title: 'Tables', details: hasResults ? details : [], folded },
    ],
  };
}
