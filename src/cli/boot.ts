// Starts the bundled command, or one of its workers, from V8's cached code. See scripts/bundle-command.js.
import { createRequire } from 'node:module';

// Importing a built-in module would load all its lazy parts too.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync } = require('node:fs') as typeof import('node:fs');
const { Script } = require('node:vm') as typeof import('node:vm');

/** The script `command` lacks these, so that a run starts sooner. `whole` has everything. */
const ONLY_IN_WHOLE = /^(?:report|measure|convert|draw)$|\/measure-worker\.js$/;
const stem = [import.meta.url, ...process.argv.slice(2)].some((word) => ONLY_IN_WHOLE.test(word))
  ? 'whole'
  : 'command';
const [source, cache] = ['js', 'cache'].map((extension) => new URL(`${stem}.${extension}`, import.meta.url));

/** V8 ignores a cache that another version made. */
export const script = new Script(readFileSync(source, 'latin1'), {
  filename: source.href,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

const start = script.runInThisContext() as (host: object) => Promise<void>;
await start({ require, import: (name: string) => import(name), url: import.meta.url });
