// `npm run bench [-- suite ...]`. Each file in suites/ exports `run`, and `optional` if it runs only when named.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const named = process.argv.slice(2);
const unknown = named.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are ${suites.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of named.length > 0 ? named : suites) {
  /** @type {{run: () => void | Promise<void>, optional?: boolean}} */
  const suite = await import(`./suites/${name}.js`);
  const skipped = suite.optional && named.length === 0;
  console.log(skipped ? `\n${name}: runs on request, with \`npm run bench -- ${name}\`` : `\n${name}`);
  if (!skipped) await suite.run();
}
