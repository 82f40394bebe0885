// run.json and scan.json: the parameters of a study, and the chains that follow from them.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { RUN_PURPOSE } from '../mcmc/markov-chain.js';
import { METHODS, type MethodName } from '../mcmc/method-list.js';
import { parseModel, type Model } from '../mcmc/model.js';
import type { ChainSpec } from '../mcmc/simulation.js';
import { InputError, messageOf } from '../support/errors.js';
import { finiteNumber, integerIn, oneOf, parseValue } from '../support/validation.js';
import { VERSION } from '../support/version.js';
import { writeAtomically } from '../io/atomic-file.js';
import { FORMAT_VERSION, checkFormat } from '../io/file-format.js';

export const chainsSchema = integerIn(1, 4096);
export const methodSchema = oneOf(Object.keys(METHODS) as MethodName[]);
export const MAX_BETAS = 1024;
export const MAX_SCAN_CHAINS = 100_000;

export interface RunManifest {
  kind: 'run';
  parameters: Model & { beta: number; chains: number };
}

/** One (N, ε) of a scan. */
export interface ScanPoint {
  model: Model;
  /** Ascending. */
  betas: number[];
}

export interface ScanManifest {
  kind: 'scan';
  /** What was asked for. With `alternate`, odd chains start from layers. */
  parameters: { method: MethodName; chains: number; alternate: boolean; [option: string]: unknown };
  points: ScanPoint[];
}

export type Manifest = RunManifest | ScanManifest;

export interface PlannedChain {
  /** Relative to the study's folder. */
  file: string;
  spec: ChainSpec;
}

export const modelsOf = (manifest: Manifest): Model[] =>
  manifest.kind === 'run' ? [manifest.parameters] : manifest.points.map(({ model }) => model);

export function plannedChains(manifest: Manifest): PlannedChain[] {
  const indices = Array.from({ length: manifest.parameters.chains }, (_, index) => index);
  if (manifest.kind === 'run') {
    const model: Model = { ...manifest.parameters };
    delete model.beta;
    delete model.chains;
    const shared = {
      model,
      method: 'independent' as const,
      betas: [manifest.parameters.beta],
      purpose: RUN_PURPOSE,
    };
    return indices.map((index) => ({ file: `chain-${index}.arrow`, spec: { ...shared, index } }));
  }
  const { method, alternate } = manifest.parameters;
  return manifest.points.flatMap(({ model, betas: all }) => {
    const groups = {
      independent: all.map((beta) => [beta]),
      tempering: [all],
      multicanonical: [[all[0], all[all.length - 1]]],
    }[method];
    return groups.flatMap((betas) => {
      const folder = `n${model.n}-eps${model.epsilon}${method === 'independent' ? `-beta${betas[0]}` : ''}`;
      return indices.map((index): PlannedChain => {
        const started = alternate && index % 2 === 1 ? { ...model, start: 'layers' as const } : model;
        const spec = { model: started, method, betas, purpose: `${method}/${folder}`, index };
        return { file: `${folder}/chain-${index}.arrow`, spec };
      });
    });
  });
}

export function manifestPathIn(dir: string): string | undefined {
  return ['run.json', 'scan.json'].map((name) => join(dir, name)).find((path) => existsSync(path));
}

export function writeManifest(dir: string, manifest: Manifest): void {
  const [{ seed, convention }] = modelsOf(manifest);
  const content = { format: FORMAT_VERSION, version: VERSION, seed, convention, ...manifest };
  writeAtomically(join(dir, `${manifest.kind}.json`), `${JSON.stringify(content, null, 2)}\n`);
}

/** A missing length or seed must not fall back to a default. */
const storedModel = { seed: v.string(), warmup: v.number(), sweeps: v.number() };
const manifestSchema = v.variant('kind', [
  v.object({
    kind: v.literal('run'),
    parameters: v.looseObject({ ...storedModel, beta: finiteNumber, chains: chainsSchema }),
  }),
  v.object({
    kind: v.literal('scan'),
    parameters: v.looseObject({ method: methodSchema, chains: chainsSchema, alternate: v.boolean() }),
    points: v.pipe(
      v.array(
        v.object({
          model: v.looseObject(storedModel),
          betas: v.pipe(
            v.array(finiteNumber),
            v.nonEmpty('a list'),
            v.maxLength(MAX_BETAS, 'a shorter list'),
          ),
        }),
      ),
      v.nonEmpty('a list'),
    ),
  }),
]);

function parseManifest(content: unknown): Manifest {
  const stored = parseValue(manifestSchema, content, 'its content');
  if (stored.kind === 'scan') {
    return {
      ...stored,
      points: stored.points.map(({ model, betas }) => ({ model: parseModel(model), betas })),
    };
  }
  const { beta, chains, ...model } = stored.parameters;
  return { kind: 'run', parameters: { ...parseModel(model), beta, chains } };
}

export function readManifest(dir: string): Manifest {
  const path = manifestPathIn(dir);
  if (!path) {
    const cause = existsSync(dir) ? 'holds no run.json or scan.json' : 'does not exist';
    throw new InputError(`${dir} is not the folder of a run or scan: it ${cause}`);
  }
  const unlessDamaged = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw new InputError(`${path} is damaged: ${messageOf(error)}`);
    }
  };
  const content = unlessDamaged(() => JSON.parse(readFileSync(path, 'utf8')) as { format?: unknown } | null);
  checkFormat(content?.format, path);
  return unlessDamaged(() => parseManifest(content));
}
