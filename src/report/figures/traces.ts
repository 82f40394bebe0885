// The action against time: thermalization from hot and cold starts, and passages between the phases.
import * as Plot from '@observablehq/plot';
import { temperatureOf } from '../../analysis/chains/starts.js';
import { walkersOf } from '../../mcmc/chain-spec.js';
import { METHODS } from '../../mcmc/method-list.js';
import { groupBy } from '../../support/lists.js';
import { COLOURS, type LegendEntry, type Panel } from '../drawing/figure.js';
import { betaLabel } from '../drawing/labels.js';
import { DASHED, curve } from '../drawing/marks.js';
import type { SystemFigure, SystemView } from './system-view.js';
import type { Trace } from './tracks.js';

function colourOf({ survey: { chain } }: Trace): string {
  return METHODS[chain.method].crosses ? COLOURS.cold : COLOURS[temperatureOf(chain) ?? 'green'];
}

function titleOf({ survey: { chain }, replica }: Trace): string {
  const { noun, crosses } = METHODS[chain.method];
  if (!crosses) return betaLabel(chain.betas[replica]);
  return `${noun} ${chain.index}, ${walkersOf(chain) > 1 ? `replica ${replica}` : `from the ${chain.start} start`}`;
}

function tracePanel(traces: Trace[], time: 'even' | 'logarithmic', levels: number[]): Panel {
  const [{ warmupSweeps, survey }] = traces;
  const warmup = warmupSweeps > 0 ? [{ from: survey.chain.thin, to: warmupSweeps }] : [];
  const cuts = traces.filter((trace) => trace.survey.cut > 0);
  return {
    title: titleOf(traces[0]),
    axes: {
      x: { label: 'sweep', inset: 0, ...(time === 'even' ? { tickFormat: '~s' } : { type: 'log' }) },
      y: { label: 'action S' },
    },
    marks: [
      Plot.rect(warmup, { x1: 'from', x2: 'to', fill: COLOURS.faint, fillOpacity: 0.2 }),
      ...traces.map((trace) =>
        curve(trace[time], colourOf(trace), { strokeWidth: time === 'even' ? 0.5 : 0.9, strokeOpacity: 0.8 }),
      ),
      Plot.ruleY(levels, { stroke: COLOURS.ink, ...DASHED }),
      ...cuts.map((trace) =>
        Plot.ruleX([trace.warmupSweeps + trace.survey.cut * trace.survey.chain.thin], {
          stroke: colourOf(trace),
          ...DASHED,
        }),
      ),
    ],
  };
}

export function traceFigures({ key, traces, tables }: SystemView): SystemFigure[] {
  const groups = groupBy(
    traces.filter((trace) => trace.even.length > 0),
    titleOf,
  );
  if (groups.length === 0) return [];
  const independent = !METHODS[key.method].crosses;
  const starts = groupBy(independent ? traces : [], (trace) => trace.survey.chain.start).map(([trace]) => {
    const { chain } = trace.survey;
    const temperature = temperatureOf(chain);
    return {
      label: temperature ? `${temperature} start (${chain.start})` : 'start from a file',
      colour: colourOf(trace),
    };
  });
  const warmup: LegendEntry = { label: 'warm-up', colour: COLOURS.faint, symbol: 'band' };
  const legend = groups.some(([trace]) => trace.warmupSweeps > 0) ? [...starts, warmup] : starts;
  const cutNote = traces.some((trace) => trace.survey.cut > 0)
    ? ' A dashed upright line marks a thermalization cut.'
    : '';
  const levels = tables.transitions.flatMap((row) =>
    row.beta_c === null ? [] : [row.trip_high, row.trip_low],
  );
  const phaseEntry: LegendEntry = {
    label: 'levels of a round trip',
    colour: COLOURS.ink,
    symbol: 'dashed',
  };
  const passages: SystemFigure = {
    name: 'traces',
    title: 'Traces of the action',
    caption: `Thinned evenly.${levels.length > 0 ? ' A round trip goes from one level to the other and back.' : ''}${cutNote}`,
    legend: levels.length > 0 ? [...legend, phaseEntry] : legend,
    panels: groups.map((group) => tracePanel(group, 'even', levels)),
  };
  const thermalization: SystemFigure = {
    name: 'thermalization',
    title: 'Thermalization',
    caption: `On a logarithmic time axis.${starts.length > 1 ? ' Chains from different starts must meet before the warm-up ends.' : ''}${cutNote}`,
    legend,
    panels: groups.map((group) => tracePanel(group, 'logarithmic', [])),
  };
  return independent ? [thermalization, passages] : [passages];
}
