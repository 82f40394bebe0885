// Compiles src/ into dist/.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

// `npx mcmc` in a checkout runs the install scripts on every call.
if (process.env.npm_command === 'exec' && existsSync(`${root}/dist/cli/main.js`)) process.exit(0);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
process.exit(spawnSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' }).status ?? 1);
