// Bundles the command. Loading the hundreds of files of RxJS and Arrow one by one would cost a short run more time
// than its sampling. The bundle lies as deep as the modules it holds, so their relative URLs still hold.
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = join(root, 'dist/bundle');
const BUNDLED = ['rxjs', 'apache-arrow', 'valibot', 'd3-array', 'es-toolkit'];
/** @type {{dependencies: Record<string, string>}} */
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: { main: 'dist/cli/main.js', 'chain-worker': 'dist/studies/workers/chain-worker.js' },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // Under Node, RxJS resolves to CommonJS, from which nothing can be left out.
  alias: { rxjs: fileURLToPath(new URL('../esm/index.js', import.meta.resolve('rxjs'))) },
  metafile: true,
  logLevel: 'warning',
});

const folders = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []),
);
const notices = [...folders].flatMap((folder) =>
  readdirSync(join(root, folder))
    .filter((name) => /^(licen[sc]e|notice)/i.test(name))
    .map(
      (name) =>
        `==== ${folder.split('/').at(-1)}: ${name}\n\n${readFileSync(join(root, folder, name), 'utf8')}`,
    ),
);
writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES.txt'), notices.join('\n\n'));
