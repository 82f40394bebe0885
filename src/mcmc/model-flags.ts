// A stored model as the flags that ask for it again, for the commands that the product suggests.
import { kebabCase } from 'es-toolkit/string';
import { ascendingSet } from '../support/lists.js';
import { partsOf, type Declarations } from '../support/options.js';
import { ENSEMBLES } from './ensemble-list.js';
import { modelOptions, type Model } from './model.js';
import { parametersIn } from './parameters.js';

type Value = string | number | readonly (string | number)[] | undefined;

/** Options without a value are left out. */
export const asFlags = (options: Record<string, Value>): string[] =>
  Object.entries(options).flatMap(([key, value = []]) =>
    String(value) === '' ? [] : [`--${kebabCase(key)}`, String(value)],
  );

/** Its action and its observables are JavaScript, which no command can take. */
export const needsCode = ({ action, observables }: Model): boolean =>
  action === 'function' || observables.length > 0;

/**
 * All that fixes the distribution, for models that differ only in N and their parameters. What no flag can spell, such
 * as a table, is taken from the study in `dir`.
 */
export function modelFlags(models: readonly Model[], dir: string): string[] {
  const [model] = models;
  const { options, moveOptions = [] } = ENSEMBLES[model.ensemble];
  const declared: Declarations = { ...modelOptions, ...options };
  const listed = ['n', ...parametersIn(model).map(({ name }) => name)];
  const others = ['ensemble', 'dim', 'convention', ...Object.keys(options)].filter(
    (name) => ![...listed, ...moveOptions].includes(name) && model[name] !== partsOf(declared[name]).fallback,
  );
  const action = typeof model.action === 'object' ? model.action : undefined;
  const isSpelt = !action?.constant && others.every((name) => typeof model[name] !== 'object');
  const spelt = {
    ...Object.fromEntries(others.map((name) => [name, model[name] as Value])),
    action: action?.weights,
  };
  return asFlags({
    ...(isSpelt ? spelt : { config: dir }),
    ...Object.fromEntries(
      listed.map((name) => [name, ascendingSet(models.map((own) => own[name] as number))]),
    ),
    observables: model.record.filter((name) => name !== 'state' && name !== 'abundances'),
  });
}
