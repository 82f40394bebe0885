// probes.json keeps the longer probes of a study, so that they are not run again. Deleting it loses nothing.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { omit } from 'es-toolkit/object';
import * as v from 'valibot';
import { replaceFile } from '../io/atomic-file.js';
import { FileFormat } from '../io/file-format.js';
import type { ChainSpec } from '../mcmc/chain-spec.js';
import type { ProbeWindow } from '../mcmc/probe.js';

export type Probes = Map<string, ProbeWindow[]>;

const PROBES_FORMAT = new FileFormat();
const probesSchema = v.object({
  probes: v.record(
    v.string(),
    v.array(v.object({ sweeps: v.number(), means: v.record(v.string(), v.number()) })),
  ),
});

/** All that fixes a probe. */
export const probeKey = ({ model, moves }: ChainSpec, beta: number, start: string): string =>
  createHash('sha256')
    .update(JSON.stringify([omit(model, ['sweeps']), moves, beta, start]))
    .digest('hex');

export function readProbes(dir: string): Probes {
  const path = join(dir, 'probes.json');
  try {
    const content = PROBES_FORMAT.upgrade(JSON.parse(readFileSync(path, 'utf8')) as object, path);
    return new Map(Object.entries(v.parse(probesSchema, content).probes));
  } catch {
    return new Map();
  }
}

export function writeProbes(dir: string, probes: Probes): void {
  if (probes.size === 0) return;
  replaceFile(
    join(dir, 'probes.json'),
    JSON.stringify({ format: PROBES_FORMAT.version, probes: Object.fromEntries(probes) }),
  );
}
