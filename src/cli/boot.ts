// Starts the bundled command, or one of its workers, from V8's cached code. See scripts/bundle-command.js.
import { createRequire } from 'node:module';

// Importing a built-in module would load all its lazy parts too.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync } = require('node:fs') as typeof import('node:fs');
const { Script } = require('node:vm') as typeof import('node:vm');

const [source, cache] = ['command.js', 'command.cache'].map((name) => new URL(name, import.meta.url));

/** V8 ignores a cache that another version made. */
export const script = new Script(readFileSync(source, 'latin1'), {
  filename: source.href,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

const start = script.runInThisContext() as (host: object) => Promise<void>;
await start({ require, import: (name: string) => import(name), url: import.meta.url });
