// The flags of a command, as they follow from the declarations of its options.
import { omit } from 'es-toolkit/object';
import { partsOf, type Declarations } from '../support/options.js';
import type { Spelling } from '../support/validation.js';

export interface Flag extends Required<Pick<Spelling, 'syntax'>>, Pick<Spelling, 'options'> {
  /** The option's name in camel case, and the flag's without its dashes. */
  key: string;
  name: string;
  /** As in `--steps-per-sweep <number>`. */
  usage: string;
  help: string;
  fallback?: string | number;
}

export const isList = ({ syntax }: Pick<Flag, 'syntax'>): boolean =>
  syntax === 'numbers' || syntax === 'texts' || syntax === 'weights';

export function flagsOf(declarations: Declarations): Flag[] {
  return Object.entries(declarations).flatMap(([key, declared]) => {
    const { schema, help: text, fallback } = partsOf(declared);
    if (text === undefined) return [];
    // A union's options are schemas, not choices.
    const { options, syntax: spelt } = (
      schema.type === 'union' ? omit(schema as Spelling, ['options']) : schema
    ) as Spelling;
    const syntax =
      spelt ?? (schema.type === 'number' || typeof options?.[0] === 'number' ? 'number' : 'text');
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const usage = syntax === 'switch' ? `--${name}` : `--${name} <${isList({ syntax }) ? 'list' : syntax}>`;
    const choices = options && syntax !== 'path' ? `: ${options.join(', ')}` : '';
    const help = `${text}${fallback === undefined ? '' : ` (default ${fallback})`}`.replace(
      /( \(default.*)?$/,
      `${choices}$1`,
    );
    return { key, name, usage, syntax, options, help, fallback };
  });
}
