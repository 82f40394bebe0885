import * as v from 'valibot';
import { InputError } from './errors.js';
import { spelled } from './validation.js';

const UNIT_SECONDS: Record<string, number> = { ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86400 };
const TERM = /(\d+(?:\.\d+)?)\s*(ms|min|[smhd])\s*/g;

/** Slurm's m:s, h:m:s, d-h, d-h:m and d-h:m:s, as days, hours, minutes and seconds. */
function slurmFields(text: string): string[] | undefined {
  if (/^\d+-\d+(?::\d\d?){0,2}$/.test(text)) return text.split(/[-:]/);
  return /^\d+(?::\d\d?){1,2}$/.test(text) ? ['0', '0', ...text.split(':')].slice(-4) : undefined;
}

function secondsOf(text: string): number {
  const fields = slurmFields(text);
  let seconds = Number(text);
  if (fields) {
    seconds = [86400, 3600, 60, 1].reduce((sum, unit, k) => sum + unit * Number(fields[k] ?? 0), 0);
  } else if (text.replace(TERM, '') === '') {
    seconds = [...text.matchAll(TERM)].reduce(
      (sum, [, count, unit]) => sum + Number(count) * UNIT_SECONDS[unit],
      0,
    );
  }
  return seconds > 0 && Number.isFinite(seconds) ? seconds : NaN;
}

/** Seconds, from a number of seconds, from `90s` or `1h30m`, or from one of Slurm's times. */
export function parseDuration(value: number | string, name: string): number {
  const seconds = secondsOf(String(value).trim());
  if (seconds > 0) return seconds;
  throw new InputError(
    `${name} must be a duration such as 90s, 45m, 12h or 1-12:00:00, not ${JSON.stringify(value)}`,
  );
}

/** What a valid duration without units was taken for. */
export function describeDuration(value: unknown, name: string): string | undefined {
  const text = String(value).trim();
  const [seconds, fields] = [secondsOf(text), slurmFields(text)];
  if (Number.isNaN(seconds) || /[smhdn]/.test(text)) return undefined;
  if (!fields) return `${name} ${text} is ${seconds} s; for minutes, as in Slurm, give ${text}m`;
  const terms = ['d', 'h', 'min', 's'].flatMap((unit, k) =>
    Number(fields[k]) > 0 ? `${Number(fields[k])} ${unit}` : [],
  );
  return `${name} ${text} is ${terms.join(' ')}`;
}

/** In seconds, once it is checked. */
export const durationSchema = (name: string): v.GenericSchema<number | string, number> =>
  spelled(
    v.pipe(
      v.union([v.number(), v.string()], 'a duration'),
      v.transform((value) => parseDuration(value, name)),
    ),
    { syntax: 'duration' },
  );

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  if (seconds < 6000) return `${(seconds / 60).toFixed(0)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86400).toFixed(1)} days`;
}
