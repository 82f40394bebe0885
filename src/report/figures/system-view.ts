// What the figures of one system are drawn from.
import type { SystemAnalysis } from '../../analysis/analyze-system.js';
import { METHODS } from '../../mcmc/method-list.js';
import { isCanonical } from '../../storage/study.js';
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
    isCanonical(survey.chain)
      ? betaLabel(beta)
      : `${METHODS[survey.chain.method].noun} ${survey.chain.index}`;
  const groups = groupBy(tracks, ({ beta, survey }) =>
    isCanonical(survey.chain) ? beta : survey.chain.file,
  );
  return groups.map((group, k) => ({
    label: labelOf(group[0]),
    colour: orderedColour(k, groups.length),
    tracks: group,
  }));
}
