// Elements as the user names them: by the file's labels, or else by their numbers from 0.
import { quote } from '../formats/reading/messages.js';
import { InputError } from '../support/errors.js';

export interface Named {
  n: number;
  labels?: readonly string[];
}

/** Labels that only number the elements from 0 add nothing. */
export const ownLabels = ({ labels }: Named): readonly string[] | undefined =>
  labels?.every((label, element) => label === String(element)) ? undefined : labels;

export function elementNamed(set: Named, name: string | number): number {
  const labels = ownLabels(set);
  const text = String(name);
  const element = labels ? labels.indexOf(text) : /^\d+$/.test(text) ? Number(text) : -1;
  if (labels && labels.lastIndexOf(text) !== element)
    throw new InputError(`several elements have the label ${quote(text)}`);
  if (element >= 0 && element < set.n) return element;
  const known = labels
    ? `its labels are ${labels.slice(0, 5).map(quote).join(', ')}${set.n > 5 ? ' …' : ''}`
    : set.n > 0
      ? `they are numbered from 0 to ${set.n - 1}`
      : 'it is empty';
  throw new InputError(`the set has no element ${quote(text)}; ${known}`);
}
