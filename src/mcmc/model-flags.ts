// A stored model as the flags that ask for it again, for the commands that the product suggests.
import { pick, pickBy } from 'es-toolkit/object';
import { kebabCase } from 'es-toolkit/string';
import { ascendingSet } from '../support/lists.js';
import { partsOf, type Declarations } from '../support/options.js';
import { ENSEMBLES } from './ensemble-list.js';
import { modelOptions, type Model } from './model.js';
import { parametersIn } from './parameters.js';
import type { IntervalWeights } from './user-code.js';

type Value = string | number | readonly (string | number)[] | undefined;

/** Options without a value are left out. */
export const asFlags = (options: Record<string, Value>): string[] =>
  Object.entries(options).flatMap(([key, value = []]) =>
    String(value) === '' ? [] : [`--${kebabCase(key)}`, String(value)],
  );

/** Its action and its observables are JavaScript, which no command can take. */
export const needsCode = ({ action, observables }: Model): boolean =>
  action === 'function' || observables.length > 0;

/** The options that fix a model's distribution, without those of the user's code. */
export function distributionOf(model: Model): Record<string, unknown> {
  const { options, moveOptions = [] } = ENSEMBLES[model.ensemble];
  const own = Object.keys(options).filter((name) => !moveOptions.includes(name));
  const names = [
    'ensemble',
    'n',
    'epsilon',
    'dim',
    'convention',
    ...own,
    ...(needsCode(model) ? [] : ['action']),
  ];
  return pickBy(pick(model, names), (value) => value !== undefined);
}

/** For models that differ only in N and their parameters. What no flag can spell, such as a table, is taken from `dir`. */
export function modelFlags(
  models: readonly Model[],
  dir: string,
  moreObservables: readonly string[] = [],
): string[] {
  const [model] = models;
  const declared: Declarations = { ...modelOptions, ...ENSEMBLES[model.ensemble].options };
  const { action, ...others } = distributionOf(model) as Record<string, Value> & { action?: IntervalWeights };
  const isSpelt = !action?.constant && Object.values(others).every((value) => typeof value !== 'object');
  const unusual = pickBy(others, (value, name) => value !== partsOf(declared[name]).fallback);
  const listed = ['n', ...parametersIn(model).map(({ name }) => name)];
  return asFlags({
    ...(isSpelt ? { ...unusual, action: action?.weights as number[] } : { config: dir }),
    ...Object.fromEntries(
      listed.map((name) => [name, ascendingSet(models.map((own) => own[name] as number))]),
    ),
    observables: [
      ...model.record.filter((name) => name !== 'state' && name !== 'abundances'),
      ...moreObservables,
    ],
  });
}
