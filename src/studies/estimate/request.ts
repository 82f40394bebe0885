// Turns the options of `estimate` into its question and its models.
import { partition } from 'es-toolkit/array';
import { omit, pickBy } from 'es-toolkit/object';
import { fluctuationNames } from '../../analysis/statistics/fluctuations.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { ensembleIn, modelOf, modelOptions } from '../../mcmc/model.js';
import { refuseRounding } from '../../mcmc/rounding.js';
import { splitObservables } from '../../mcmc/user-code.js';
import { precisionSchema, type EstimateManifest } from '../../storage/manifest.js';
import { InputError } from '../../support/errors.js';
import { ascendingSet } from '../../support/lists.js';
import { requireMemory } from '../../support/memory.js';
import { option, partsOf, refuseOptions, splitOptions, type Given } from '../../support/options.js';
import { drawSeed } from '../../support/random-stream.js';
import { oneOf, parseValue, spelled, type Spelling } from '../../support/validation.js';
import { withFilesRead } from '../plan/model-files.js';
import { numberList, systemLists, takeSystemLists } from '../plan/system-lists.js';

const PRECISION = { transition: 0.002, means: 0.01 };
const MAX_SYSTEMS = 1024;

const ofQuestion = {
  beta: option(numberList, 'give the means at these values, or FROM:TO:COUNT (default: find the transition)'),
  precision: option(
    precisionSchema,
    `the relative error to reach (default ${PRECISION.transition} for beta_c, and ${PRECISION.means} for means)`,
  ),
  side: option(oneOf(['positive', 'negative']), 'the sign of the beta_c to find (default positive)'),
};

const OF_SAMPLING = ['warmup', 'sweeps', 'stepsPerSweep', 'thin', 'start'] as const;
const ofMoves = Object.values(ENSEMBLES).flatMap(({ moveOptions = [] }) => moveOptions) as never[];
const { schema: observablesSchema } = partsOf(modelOptions.observables);
const fluctuations = Object.keys(ENSEMBLES).flatMap((name) =>
  fluctuationNames(name as keyof typeof ENSEMBLES),
);

export const questionOptions = {
  ...ofQuestion,
  ...omit(modelOptions, [...OF_SAMPLING, ...ofMoves]),
  ...systemLists,
  observables: option(
    spelled(modelOptions.observables.wrapped, {
      syntax: 'texts',
      options: [...new Set([...(observablesSchema as Spelling).options!, ...fluctuations])],
    }),
    'more columns, or fluctuations',
  ),
};

export type QuestionOptions = Given<typeof questionOptions>;

export async function requestEstimate(
  options: QuestionOptions,
  note: (line: string) => void,
): Promise<EstimateManifest> {
  const [{ beta, precision, side }, ofModels] = splitOptions(ofQuestion, options);
  if (beta) refuseOptions({ side }, 'means, whose values of beta have their own signs');
  const [systems, common] = await takeSystemLists(ofModels, (given) => withFilesRead(given, note));
  if (systems.count > MAX_SYSTEMS)
    throw new InputError(`these lists make ${systems.count} systems; the limit is ${MAX_SYSTEMS}`);
  const [ensemble] = ensembleIn(common);
  const known = fluctuationNames(parseValue(modelOptions.ensemble, common.ensemble, 'ensemble'));
  const [names, own] = splitObservables(common);
  const [ofMoments, ofColumns] = partition(names, (name) => known.includes(name));
  const shared = {
    seed: drawSeed(),
    ...pickBy(common, (value) => value !== undefined),
    observables: [...ofColumns, ...own],
  };
  const models = systems
    .all()
    .map((system) => modelOf({ ...shared, ...ensemble.crossingMoves?.(system.n), ...system }));
  for (const model of models) refuseRounding(model, beta ?? [0]);
  requireMemory(ensemble.walkerBytes(models.at(-1)!.n), 'one chain');
  const parameters = {
    precision: precision ?? PRECISION[beta ? 'means' : 'transition'],
    beta: beta && ascendingSet(beta),
    sign: side === 'negative' ? -1 : 1,
    fluctuations: [...new Set(ofMoments)],
  };
  return { kind: 'estimate', parameters, models, attempts: [], closed: false };
}
