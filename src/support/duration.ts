import * as v from 'valibot';
import { InputError } from './errors.js';
import { spelled } from './validation.js';

const UNIT_SECONDS: Record<string, number> = { ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86400 };
const TERM = /(\d+(?:\.\d+)?)\s*(ms|min|[smhd])\s*/g;

/** Seconds, from a number of seconds, from `90s` or `1h30m`, or from Slurm's `[days-]hh:mm:ss`. */
export function parseDuration(value: number | string, name: string): number {
  const text = String(value).trim();
  const clock = /^(?:(\d+)-)?(\d+):(\d\d):(\d\d)$/.exec(text);
  let seconds = Number(text);
  if (clock) {
    seconds = [86400, 3600, 60, 1].reduce((sum, unit, k) => sum + unit * Number(clock[k + 1] ?? 0), 0);
  } else if (text.replace(TERM, '') === '') {
    seconds = [...text.matchAll(TERM)].reduce(
      (sum, [, count, unit]) => sum + Number(count) * UNIT_SECONDS[unit],
      0,
    );
  }
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  throw new InputError(
    `${name} must be a duration such as 90s, 45m, 12h or 1-12:00:00, not ${JSON.stringify(value)}`,
  );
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
