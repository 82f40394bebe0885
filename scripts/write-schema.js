// Writes the JSON Schema of run files from the declarations of the options: `npm run schema`, after a build.
import { writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { COMMANDS } from '../dist/cli/command-list.js';
import { flagsOf } from '../dist/cli/flags.js';

/** A number may be text too, such as "2^15" or "0.2:0.4:11". @param {import('../dist/cli/flags.js').Flag} flag */
function valueOf({ syntax, options }) {
  const number = { type: ['number', 'string'] };
  if (syntax === 'switch') return { type: 'boolean' };
  if (syntax === 'path') return { type: ['string', 'array', 'object'], examples: options };
  if (syntax === 'numbers') return { anyOf: [number, { type: 'array', items: number }] };
  if (syntax === 'weights') {
    const weights = { type: ['array', 'string'], items: number };
    const properties = { weights, constant: number };
    return {
      anyOf: [weights, { type: 'object', properties, required: ['weights'], additionalProperties: false }],
    };
  }
  if (syntax === 'texts') return { anyOf: [{ type: 'string' }, { type: 'array', items: { enum: options } }] };
  return options ? { enum: options } : number;
}

/** @type {Record<string, object>} */
const definitions = {};
for (const [name, entry] of Object.entries(COMMANDS)) {
  const flags = flagsOf((await entry.load()).command.options);
  if (flags.length === 0) continue;
  const described = flags.map((flag) => [
    flag.name,
    { description: flag.help, ...valueOf(flag), default: flag.fallback },
  ]);
  // As patterns, so that editors accept camel case without offering each option twice.
  const camelCase = flags
    .filter((flag) => flag.key !== flag.name)
    .map((flag) => [`^${flag.key}$`, { $ref: `#/definitions/${name}/properties/${flag.name}` }]);
  definitions[name] = {
    description: `mcmc ${name}: ${entry.summary}`,
    type: 'object',
    properties: { $schema: { type: 'string' }, description: {}, ...Object.fromEntries(described) },
    patternProperties: Object.fromEntries(camelCase),
    additionalProperties: false,
  };
}

const schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'A run file for mcmc --config',
  anyOf: Object.keys(definitions).map((name) => ({ $ref: `#/definitions/${name}` })),
  definitions,
};
writeFileSync(
  process.argv[2] ?? new URL('../schemas/run-file.schema.json', import.meta.url),
  await format(JSON.stringify(schema), { parser: 'json', printWidth: 110 }),
);
