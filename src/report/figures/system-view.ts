// What the figures of one system are drawn from.
import type { SystemAnalysis } from '../../analysis/analyze-system.js';
import { METHODS } from '../../mcmc/method-list.js';
import { groupBy } from '../../support/lists.js';
import { orderedColour, type FigureSpec } from '../drawing/figure.js';
import { betaLabel } from '../drawing/labels.js';
import type { Specimen } from './specimens.js';
import type { Trace, Track } from './tracks.js';

export interface SystemView extends SystemAnalysis {
  traces: Trace[];
  tracks: Track[];
  specimens: Specimen[];
}

/** A system's figures share their subject, and the end of their names. */
export type SystemFigure = Omit<FigureSpec, 'subject'>;

/** The tracks at each β, or of each walker, with a label and a colour. */
export function trackGroups({ tracks }: SystemView): { label: string; colour: string; tracks: Track[] }[] {
  const labelOf = ({ beta, survey }: Track) =>
    survey.chain.logWeight ? `${METHODS[survey.chain.method].noun} ${survey.chain.index}` : betaLabel(beta);
  const groups = groupBy(tracks, ({ beta, survey }) => (survey.chain.logWeight ? survey.chain.file : beta));
  return groups.map((group, k) => ({
    label: labelOf(group[0]),
    colour: orderedColour(k, groups.length),
    tracks: group,
  }));
}
