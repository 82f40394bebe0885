// Compiles src/ into dist/, which is the library, and bundles the command from that into dist/bundle/.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

// `npx mcmc` in a checkout runs the install scripts on every call.
if (process.env.npm_command === 'exec' && existsSync(`${root}/dist/bundle/main.js`)) process.exit(0);

// `npm install --global` from a git URL prepares its clone without the dependencies (npm/cli#8440).
if (!existsSync(`${root}/node_modules/typescript`)) {
  const flags = ['--global=false', `--prefix=${root}`, '--include=dev', '--ignore-scripts'];
  if (spawnSync('npm', ['ci', ...flags], { cwd: root, stdio: 'inherit' }).status !== 0) process.exit(1);
}

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
if (spawnSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' }).status !== 0) process.exit(1);
await import('./bundle-command.js');
