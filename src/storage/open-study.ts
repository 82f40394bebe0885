// Opens a run or scan for reading. It takes no lock, so it works while the study runs.
import { join } from 'node:path';
import type { RecordBatch } from 'apache-arrow';
import { omit, pick } from 'es-toolkit/object';
import { driveIn, type ChainSpec } from '../mcmc/chain-spec.js';
import { ENSEMBLES } from '../mcmc/ensemble-list.js';
import { METHODS } from '../mcmc/method-list.js';
import { createEnsemble } from '../mcmc/model.js';
import { parametersOf } from '../mcmc/parameters.js';
import { ChainReader, withChainReader } from './chain-reader.js';
import { modelsOf, plannedChains, readManifest, type PlannedChain } from './manifest.js';
import { measuredBeside } from './measured-file.js';
import { readProbes, type Probes } from './probe-file.js';
import type { StoredChain, Study } from './study.js';

export function* batchesThrough(path: string, spec: ChainSpec, lastSweep: number): Generator<RecordBatch> {
  const reader = new ChainReader(path, spec);
  try {
    // A batch never straddles a checkpoint.
    for (const batch of reader.batches()) {
      if (Number(batch.getChild('sweep')?.get(0)) > lastSweep) return;
      yield batch;
    }
  } finally {
    reader.close();
  }
}

function storedChain(dir: string, { file, spec, attempt }: PlannedChain, probes: Probes): StoredChain[] {
  const path = join(dir, file);
  const checkpoint = withChainReader(path, spec, (reader) => reader.checkpoint);
  if (!checkpoint) return [];
  const { model, method, moves, index } = spec;
  const { ensemble, n, dim, convention, thin, stepsPerSweep } = model;
  const { options, moveOptions = [], parameters = {} } = ENSEMBLES[ensemble];
  const chain: StoredChain = {
    ...{ file, method, index, ensemble, n, ...parametersOf(model), dim, convention, thin, stepsPerSweep },
    start: Array.isArray(model.start) ? 'file' : model.start,
    betas: [...checkpoint.betas],
    complete: checkpoint.sweep >= model.warmup + model.sweeps,
    logWeight: METHODS[method].logWeight?.(checkpoint.method),
    states: checkpoint.walkers.map(({ state }) => state),
    extremes: checkpoint.extremes,
    geometry: createEnsemble(model, moves).geometry,
    spacetime: model.spacetime as string | undefined,
    setting: omit(pick(model, Object.keys(options)), [...moveOptions, ...Object.keys(parameters)]),
    customAction: model.action !== undefined,
    landmarks: METHODS[method].landmarks?.(checkpoint.method, spec.betas),
    origin: { spec, sweeps: checkpoint.sweep, probes },
    attempt,
    drive: driveIn(spec),
    ...measuredBeside(path, spec, checkpoint.sweep, () => batchesThrough(path, spec, checkpoint.sweep)),
  };
  return [chain];
}

export function openStudy(dir: string): Study {
  const manifest = readManifest(dir);
  const planned = plannedChains(manifest);
  const probes = readProbes(dir);
  const chains = planned.flatMap((chain) => storedChain(dir, chain, probes));
  const begun = new Set(chains.map(({ file }) => file));
  const isPlanned = manifest.kind !== 'estimate' || manifest.closed;
  return {
    dir,
    kind: manifest.kind,
    seed: modelsOf(manifest)[0].seed,
    parameters: { ...manifest.parameters },
    manifest,
    chains,
    missing: planned.map(({ file }) => file).filter((file) => !begun.has(file)),
    probes,
    complete: isPlanned && chains.length === planned.length && chains.every((chain) => chain.complete),
  };
}
