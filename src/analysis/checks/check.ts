// A check reads one statistic, and holds it against a limit. Where it fails, that is a finding.
import type { Study } from '../../storage/study.js';
import type { Known } from '../chains/known.js';
import type { Point } from '../chains/points.js';
import type { Crossing, TripCounter } from '../chains/round-trips.js';
import type { Survey } from '../chains/survey.js';
import type { Duty } from '../chains/systems.js';
import type { Reweighted } from '../reweighting/reweighted.js';
import type { Quantity } from '../statistics/jackknife.js';
import type { Remedy } from '../tables/results.js';
import type { Peak } from '../transition/peak.js';

/** All that speaks for or against a system's rows. */
export interface Evidence {
  known: Known;
  /** The chains whose rows count. */
  used: readonly Survey[];
  points: readonly Point[];
  /** In ascending order of β. */
  parts: readonly Reweighted[];
  crossings: readonly Crossing[];
  /** The numbers of independent attempts at the same question, where they have no finding. */
  replicates: Duty['replicates'];
}

/** A β at which there are numbers: those of a `point`, or else reweighted ones. */
export interface AtBeta extends Evidence {
  beta: number;
  /** The actions between which most of their weight lies. */
  bulk: readonly number[];
  point?: Point;
  part?: Reweighted;
  /** Absent for a bin of the density of states. */
  action?: Quantity;
}

/** What a check can be about. A finding spoils its subject, and all that rests on it. */
export interface Scopes {
  study: Study;
  chain: { rows: number; isRepeat: boolean };
  system: Evidence;
  beta: AtBeta;
  number: Quantity & { observable: string; at: Partial<AtBeta> };
  /** It is `doubtful` if the rows under it have findings already. */
  maximum: Evidence & {
    peak: Peak;
    counter?: TripCounter;
    doubtful: boolean;
    isDoubtfulAt: (beta: number) => boolean;
  };
}

/** A statistic, and what it is about. It may bring its own limit and remedy. */
export interface Readout {
  statistic: number;
  limit?: number;
  remedy?: Remedy;
  beta?: number;
  observable?: string;
  file?: string;
  /** For the message. */
  detail?: Record<string, number | string>;
}

type Readouts = Readout | false | undefined | readonly Readouts[];

export interface Check {
  code: string;
  /** What has gone wrong, and what is measured. */
  meaning: string;
  statistic: string;
  /** Its limit is one of these. */
  least?: number;
  most?: number;
  /** Without one, a finding is a remark, and casts no doubt. */
  remedy?: Remedy;
  /** A finding about one column spoils the others of its chains too. */
  spreads?: boolean;
  /** A finding shows that the rows remember where they began. */
  againstStarts?: boolean;
  /** After a finding there is no number to give. */
  voids?: boolean;
  reads: { [Scope in keyof Scopes]?: (subject: Scopes[Scope]) => Readouts };
  /** In place of `meaning`. The numbers of the readout come as text. */
  says?(words: Record<string, string | undefined>): string;
}

/** A finding, before it is put into words. */
export type Breach = Readout & { check: Check; limit: number };

/** A statistic that is NaN fails. */
export function breachesOf(check: Check, readouts: Readouts, about: Partial<Readout> = {}): Breach[] {
  const { least, most, remedy } = check;
  return (([readouts] as unknown[]).flat(3).filter(Boolean) as Readout[])
    .map((readout) => ({ check, limit: least ?? most!, remedy, ...about, ...readout }))
    .filter(({ statistic, limit }) => !(least === undefined ? statistic <= limit : statistic >= limit));
}

export const examine = <Scope extends keyof Scopes>(
  checks: readonly Check[],
  scope: Scope,
  subject: Scopes[Scope],
  about?: Partial<Readout>,
): Breach[] => checks.flatMap((check) => breachesOf(check, check.reads[scope]?.(subject), about));

export const longer = (factor = 4): Remedy => ({ kind: 'longer', factor: Math.min(Math.ceil(factor), 32) });
export const OTHER_METHOD: Remedy = { kind: 'method' };
