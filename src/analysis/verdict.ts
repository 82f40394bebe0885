// The only place where findings become verdicts: the flags of a row, `converged`, `start_check` and the remedy to take.
import { maxBy, uniqBy } from 'es-toolkit/array';
import { mapValues } from 'es-toolkit/object';
import { ascendingSet, finiteOrNull, groupBy, someOf } from '../support/lists.js';
import { formatNumber } from '../support/text-table.js';
import type { Failure } from './checks/check.js';
import type { Finding, Flags, Remedy, StartCheck, SystemKey } from './tables/results.js';

type Failures = readonly Failure[];

/** From the weakest. A stronger remedy makes a weaker one needless, or pointless. */
const REMEDIES: Remedy['kind'][] = ['none', 'longer', 'range', 'slower', 'method', 'resume'];

/** The others are remarks. */
export const doubtsAmong = (failures: Failures): Failure[] => failures.filter(({ remedy }) => remedy);

export const isVoid = (failures: Failures): boolean => failures.some(({ check }) => check.voids);

function messageOf({ check, statistic, limit, beta, observable, file, detail }: Failure): string {
  const words = mapValues({ statistic, limit, beta, observable, file, ...detail }, (value) =>
    typeof value === 'number' ? formatNumber(value, Number.isInteger(value) ? 16 : 3) : value,
  );
  return check.says?.(words) ?? check.meaning;
}

/** Every reason, once. One that was found at another β than the row's says so. */
export function flagsOf(failures: Failures, beta?: number | null, prefix = ''): Flags {
  const reasons = uniqBy(failures, ({ check }) => check);
  const sentences = reasons.map((reason) => {
    const isElsewhere = reason.beta !== undefined && reason.beta !== beta && !reason.check.voids;
    return (isElsewhere ? `at beta = ${formatNumber(reason.beta)}, ` : '') + messageOf(reason);
  });
  const warning = reasons.length > 0 ? prefix + sentences.join('; ') : null;
  return { warning, warning_codes: reasons.map(({ check }) => check.code) };
}

/** For the row of a maximum. */
export const convergenceOf = (failures: Failures, name: string): Flags & { converged: boolean } => ({
  converged: failures.length === 0,
  ...flagsOf(failures, null, isVoid(failures) ? `no ${name} found: ` : 'not converged: '),
});

/** Errors that cannot be trusted cannot show agreement, so that needs chains without any doubt. */
export function startCheckOf(ofChains: Failures, compared: boolean): StartCheck {
  if (ofChains.some(({ check }) => check.againstStarts)) return 'disagrees';
  return compared && doubtsAmong(ofChains).length === 0 ? 'agrees' : 'unchecked';
}

/** As they are published: the doubts, each once. */
export function findingsOf(failures: Failures, key?: SystemKey): Finding[] {
  const subjectOf = ({ check, beta, observable, file }: Failure) =>
    [check.code, beta, observable, file].join();
  return uniqBy(doubtsAmong(failures), subjectOf).map((failure) => {
    const { check, beta = null, observable = null, file = null, statistic, limit, remedy } = failure;
    const head = { code: check.code, message: messageOf(failure), ...key, beta, observable, file };
    return { ...head, statistic: finiteOrNull(statistic), limit, remedy: remedy! };
  });
}

/** Each remark once, after what it is about. */
export const remarksOf = (failures: Failures): string[] =>
  groupBy(
    failures.filter(({ remedy }) => !remedy),
    messageOf,
  ).map(
    (same) =>
      `${someOf([...new Set(same.map(({ file, observable }) => file ?? observable!))])}: ${messageOf(same[0])}`,
  );

/** The one step that does most for these findings. */
export function remedyFor(findings: readonly Finding[]): Required<Remedy> {
  const remedies = findings.map(({ remedy }) => remedy);
  const { kind } = maxBy(remedies, (remedy) => REMEDIES.indexOf(remedy.kind)) ?? { kind: 'none' };
  const factor = remedies.reduce((most, own) => Math.max(most, (own.kind === kind && own.factor) || 0), 2);
  return { kind, factor, beta: ascendingSet(remedies.flatMap(({ beta = [] }) => beta)) };
}
