// The numbers in the action that a scan may list: ε, and those of its ensemble. With N, they name a system.
import type { Declarations } from '../support/options.js';
import { ENSEMBLES, type BuiltInEnsembles } from './ensemble-list.js';

type NamesIn<Definition> = Definition extends { parameters: infer Own } ? keyof Own & string : never;
export type OwnParameter = NamesIn<BuiltInEnsembles[keyof BuiltInEnsembles]>;
export type ActionParameters = { epsilon: number } & Partial<Record<OwnParameter, number>>;

export interface Parameter {
  name: keyof ActionParameters;
  symbol: string;
  /** In the names of files. */
  stem: string;
}

const EPSILON: Parameter = { name: 'epsilon', symbol: 'ε', stem: 'eps' };

/** Of all ensembles, each with its declaration as an option. */
export const ownParameters = (): (Parameter & { name: OwnParameter; declared: Declarations[string] })[] =>
  Object.values(ENSEMBLES).flatMap(({ parameters = {}, options }) =>
    Object.entries(parameters).map(([name, symbol]) => ({
      name: name as OwnParameter,
      symbol,
      stem: symbol.toLowerCase(),
      declared: options[name],
    })),
  );

export const allParameters = (): Parameter[] => [EPSILON, ...ownParameters()];

/** Those that a model or a row has, but for one. */
export const parametersIn = (
  holder: ActionParameters,
  but?: keyof ActionParameters,
): (Parameter & { value: number })[] =>
  allParameters().flatMap((parameter) => {
    const value = holder[parameter.name];
    return value === undefined || parameter.name === but ? [] : { ...parameter, value };
  });

export const parametersOf = (holder: ActionParameters): ActionParameters =>
  Object.fromEntries(parametersIn(holder).map(({ name, value }) => [name, value])) as ActionParameters;

/** Such as `epsilon = 0.21, coupling = -1`. Systems that share it differ only in N. */
export const parameterText = (holder: ActionParameters, but?: keyof ActionParameters): string =>
  parametersIn(holder, but)
    .map(({ name, value }) => `${name} = ${value}`)
    .join(', ');

/** Such as `eps0.21-j-1`. */
export const parameterStem = (holder: ActionParameters, but?: keyof ActionParameters): string =>
  parametersIn(holder, but)
    .map(({ stem, value }) => `${stem}${value}`)
    .join('-');

export const systemText = (holder: ActionParameters & { n: number }): string =>
  `n = ${holder.n}, ${parameterText(holder)}`;
