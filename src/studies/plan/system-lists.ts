// The lists of N, ε and the ensembles' own parameters, whose combinations are the systems of a study.
import { mapValues, pickBy } from 'es-toolkit/object';
import { modelOptions, sizeSchema } from '../../mcmc/model.js';
import { ownParameters, type OwnParameter } from '../../mcmc/parameters.js';
import { MAX_BETAS } from '../../storage/manifest.js';
import { ascendingSet } from '../../support/lists.js';
import { option, partsOf, splitOptions, type Given } from '../../support/options.js';
import { epsilonSchema, finiteNumber, listOf } from '../../support/validation.js';

const most = { most: MAX_BETAS };
export const numberList = listOf(finiteNumber, most);

const parameterLists = Object.fromEntries(
  ownParameters().map(({ name, declared }) => [
    name,
    option(
      listOf(partsOf(declared).schema as typeof finiteNumber, most),
      `${partsOf(modelOptions[name]).help}, or a list`,
    ),
  ]),
) as Record<OwnParameter, ReturnType<typeof option<typeof numberList>>>;

export const systemLists = {
  n: option(listOf(sizeSchema, most), 'sizes, such as 30,50', modelOptions.n.default),
  epsilon: option(listOf(epsilonSchema, most), 'smearings', modelOptions.epsilon.default),
  ...parameterLists,
};

export interface SystemLists {
  lists: Record<string, number[]>;
  count: number;
  /** Each combination, with N changing slowest. */
  all: () => { n: number }[];
}

/** Calls `load` with the other options and the sizes, as a file may fix N. */
export async function takeSystemLists<Options extends Given<typeof systemLists>>(
  options: Options,
  load: (others: Omit<Options, OwnParameter>) => Promise<Omit<Options, OwnParameter>>,
): Promise<[SystemLists, Omit<Options, keyof typeof systemLists>]> {
  const [own, single] = splitOptions(parameterLists, options);
  const [{ n, epsilon }, others] = splitOptions(systemLists, await load(single));
  const lists = mapValues(pickBy({ n, epsilon, ...own }, Boolean), (values) =>
    ascendingSet(values!),
  ) as SystemLists['lists'];
  const all = () =>
    Object.entries(lists).reduce<object[]>(
      (settings, [name, values]) =>
        settings.flatMap((setting) => values.map((value) => ({ ...setting, [name]: value }))),
      [{}],
    ) as { n: number }[];
  const count = Object.values(lists).reduce((product, { length }) => product * length, 1);
  return [{ lists, count, all }, others as Omit<Options, keyof typeof systemLists>];
}
