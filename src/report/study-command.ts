// The command that makes a study again, from its manifest.
import { pick } from 'es-toolkit/object';
import { ENSEMBLES } from '../mcmc/ensemble-list.js';
import { METHODS } from '../mcmc/method-list.js';
import { asFlags, modelFlags, needsCode } from '../mcmc/model-flags.js';
import { modelsOf, type Manifest } from '../storage/manifest.js';
import { commandLine, pathWord } from '../support/shell-word.js';

type Flags = Parameters<typeof asFlags>[0];

function samplingFlags(manifest: Exclude<Manifest, { kind: 'estimate' }>): Flags {
  const [{ parameters, starts }, [model]] = [manifest, modelsOf(manifest)];
  const isScan = manifest.kind === 'scan';
  const ofMethod = Object.keys((isScan && METHODS[manifest.parameters.method].options) || {});
  // A scan chooses the moves for each size, unless they are given.
  const ensemble = ENSEMBLES[model.ensemble];
  const { moveOptions = [] } = ensemble;
  const chosen =
    (isScan && METHODS[manifest.parameters.method].crosses && ensemble.crossingMoves?.(model.n)) || {};
  const isChosen = moveOptions.every((name) => model[name] === (chosen as Flags)[name] || !(name in chosen));
  const moves = isChosen && Object.keys(chosen).length > 0 ? [] : moveOptions;
  const names = [
    'ramp' in parameters ? 'ramp' : 'beta',
    'warmupBeta',
    'method',
    'chains',
    'warmup',
    'sweeps',
    'thin',
    'precision',
    ...ofMethod,
    ...moves,
  ];
  return {
    ...(pick(parameters, names) as Flags),
    stepsPerSweep: model.stepsPerSweep === (model.n * (model.n - 1)) / 2 ? undefined : model.stepsPerSweep,
    start: (starts ?? model.start) as string,
  };
}

/** Undefined if the study has JavaScript, or began from a file. */
export function commandOf(dir: string, manifest: Manifest): string | undefined {
  const models = modelsOf(manifest);
  const [model] = models;
  if (
    needsCode(model) ||
    [model.start, ...(('starts' in manifest && manifest.starts) || [])].some(Array.isArray)
  )
    return undefined;
  const {
    precision,
    beta,
    sign,
    fluctuations = [],
  } = manifest.kind === 'estimate' ? manifest.parameters : {};
  const own =
    manifest.kind === 'estimate'
      ? { beta, precision, side: sign! < 0 ? 'negative' : undefined }
      : samplingFlags(manifest);
  const ofModel = modelFlags(models, pathWord(dir), fluctuations);
  const record = model.record.filter((name) => name === 'state' || name === 'abundances');
  return commandLine([manifest.kind, ...ofModel, ...asFlags({ ...own, record, seed: model.seed })]);
}
