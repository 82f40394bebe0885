// The only place where findings become verdicts: the flags of a row, `converged`, `start_check` and the remedy to take.
import { maxBy, uniqBy } from 'es-toolkit/array';
import { mapValues } from 'es-toolkit/object';
import { ascendingSet, finiteOrNull, groupBy, someOf } from '../support/lists.js';
import { formatNumber } from '../support/text-table.js';
import type { Breach } from './checks/check.js';
import type { Finding, Flags, Remedy, StartCheck, SystemKey } from './tables/results.js';

type Breaches = readonly Breach[];

/** From the weakest. A stronger remedy makes a weaker one needless, or pointless. */
const REMEDIES: Remedy['kind'][] = ['none', 'longer', 'range', 'slower', 'method', 'resume'];

/** The others are remarks. */
export const doubtsAmong = (breaches: Breaches): Breach[] => breaches.filter(({ remedy }) => remedy);

export const isVoid = (breaches: Breaches): boolean => breaches.some(({ check }) => check.voids);

function messageOf({ check, statistic, limit, beta, observable, file, detail }: Breach): string {
  const words = mapValues({ statistic, limit, beta, observable, file, ...detail }, (value) =>
    typeof value === 'number' ? formatNumber(value, Number.isInteger(value) ? 16 : 3) : value,
  );
  return check.says?.(words) ?? check.meaning;
}

/** Every reason, once. One that was found at another β than the row's says so. */
export function flagsOf(breaches: Breaches, beta?: number | null, prefix = ''): Flags {
  const reasons = uniqBy(breaches, ({ check }) => check);
  const sentences = reasons.map((reason) => {
    const isElsewhere = reason.beta !== undefined && reason.beta !== beta && !reason.check.voids;
    return (isElsewhere ? `at beta = ${formatNumber(reason.beta)}, ` : '') + messageOf(reason);
  });
  const warning = reasons.length > 0 ? prefix + sentences.join('; ') : null;
  return { warning, warning_codes: reasons.map(({ check }) => check.code) };
}

/** For the row of a maximum. */
export const convergenceOf = (breaches: Breaches, name: string): Flags & { converged: boolean } => ({
  converged: breaches.length === 0,
  ...flagsOf(breaches, null, isVoid(breaches) ? `no ${name} found: ` : 'not converged: '),
});

/** Errors that cannot be trusted cannot show agreement, so that needs chains without any doubt. */
export function startCheckOf(ofChains: Breaches, compared: boolean): StartCheck {
  if (ofChains.some(({ check }) => check.againstStarts)) return 'disagrees';
  return compared && doubtsAmong(ofChains).length === 0 ? 'agrees' : 'unchecked';
}

/** As they are published: the doubts, each once. */
export function findingsOf(breaches: Breaches, key?: SystemKey): Finding[] {
  const subjectOf = ({ check, beta, observable, file }: Breach) =>
    [check.code, beta, observable, file].join();
  return uniqBy(doubtsAmong(breaches), subjectOf).map((breach) => {
    const { check, beta = null, observable = null, file = null, statistic, limit, remedy } = breach;
    const head = { code: check.code, message: messageOf(breach), ...key, beta, observable, file };
    return { ...head, statistic: finiteOrNull(statistic), limit, remedy: remedy! };
  });
}

/** One for the chains, and one for each observable. The rows tell the rest. */
export function remarksOf(breaches: Breaches): string[] {
  const remarks = breaches.filter(({ remedy }) => !remedy);
  return groupBy(remarks, ({ observable }) => observable).map(
    (same) => `${same[0].observable ?? someOf(same.map(({ file }) => file!))}: ${flagsOf(same).warning}`,
  );
}

/** The one step that does most for these findings. */
export function remedyFor(findings: readonly { remedy?: Remedy }[]): Required<Remedy> {
  const remedies = findings.flatMap(({ remedy }) => remedy ?? []);
  const { kind } = maxBy(remedies, (remedy) => REMEDIES.indexOf(remedy.kind)) ?? { kind: 'none' };
  const factor = remedies.reduce((most, own) => Math.max(most, (own.kind === kind && own.factor) || 0), 2);
  return { kind, factor, beta: ascendingSet(remedies.flatMap(({ beta = [] }) => beta)) };
}
