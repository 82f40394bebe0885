// Bundles the command into a script, and caches its compiled code. Loading and compiling hundreds of modules would
// cost a short run more time than its sampling. The bundle lies as deep as they do, so their relative URLs still hold.
import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = join(root, 'dist/bundle');
/** What `mcmc run` needs. */
const BUNDLED = [
  'rxjs',
  'apache-arrow',
  'valibot',
  'd3-array',
  'es-toolkit',
  'commander',
  'fastest-levenshtein',
];
/** @type {{dependencies: Record<string, string>}} */
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const outside = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));

/**
 * A script cannot import, so it asks src/cli/boot.ts for all other modules, when it first needs them.
 * @type {import('esbuild').Plugin}
 */
const fromHost = {
  name: 'from-host',
  setup(plugin) {
    plugin.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      isBuiltin(path) || outside.some((name) => `${path}/`.startsWith(`${name}/`))
        ? { path, namespace: 'host' }
        : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'host' }, async ({ path }) => {
      if (isBuiltin(path)) return { contents: `module.exports = host.require('${path}');` };
      const names = Object.keys(await import(path)).filter((name) => /^[\w$]+$/.test(name));
      const lines = names.map((name) => `const _${name} = all.${name}; export { _${name} as ${name} };`);
      return { contents: [`const all = await host.import('${path}');`, ...lines].join('\n') };
    });
  },
};

/**
 * Leaves out what src/cli/boot.ts takes from the whole script.
 * @type {import('esbuild').Plugin}
 */
const withoutSets = {
  name: 'without-sets',
  setup(plugin) {
    const filter = /\/commands\/(report|measure|convert|draw)\.js$|\/measure-worker\.js$/;
    plugin.onLoad({ filter }, () => ({ contents: 'export {};' }));
  },
};

/** @param {import('esbuild').Plugin[]} plugins */
const bundle = (plugins) =>
  build({
    absWorkingDir: root,
    stdin: {
      contents: `if (host.url.endsWith('main.js')) await import('./cli/main.js');
      else if (host.url.endsWith('chain-worker.js')) await import('./studies/workers/chain-worker.js');
      else await import('./measuring/afterwards/measure-worker.js');`,
      resolveDir: join(root, 'dist'),
    },
    write: false,
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: 'none',
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    plugins,
    define: { 'import.meta.url': 'host.url' },
    banner: { js: "(async (host) => { 'use strict';" },
    footer: { js: '})' },
    // Under Node, RxJS resolves to CommonJS, from which nothing can be left out.
    alias: { rxjs: fileURLToPath(new URL('../esm/index.js', import.meta.resolve('rxjs'))) },
    metafile: true,
    logLevel: 'warning',
  });
const [command, whole] = await Promise.all([bundle([fromHost, withoutSets]), bundle([fromHost])]);
/** Node keeps a text this long off the heap, where collections need not copy it. */
const OFF_HEAP_LENGTH = 2 ** 20;
// One character beyond ASCII would double the script's size in memory.
const escaped = (/** @type {string} */ letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir);
for (const [stem, { outputFiles }] of Object.entries({ command, whole }))
  writeFileSync(
    join(outdir, `${stem}.js`),
    outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped).padEnd(OFF_HEAP_LENGTH),
  );
for (const entry of ['main.js', 'chain-worker.js', 'measure-worker.js'])
  copyFileSync(join(root, 'dist/cli/boot.js'), join(outdir, entry));

// V8 compiles a function when it is first called, so the cache is taken after a short job.
const scratch = mkdtempSync(join(tmpdir(), 'causet-build-'));
const TRAINING = { command: 'run --beta 0.1 --n 10 --sweeps 200 --warmup 10', whole: 'measure --n 600' };
for (const [stem, line] of Object.entries(TRAINING)) {
  writeFileSync(
    join(scratch, 'train.mjs'),
    `import { writeFileSync } from 'node:fs';
  const { script } = await import(${JSON.stringify(pathToFileURL(join(outdir, 'main.js')))});
  writeFileSync(${JSON.stringify(join(outdir, `${stem}.cache`))}, script.createCachedData());`,
  );
  spawnSync(process.execPath, ['train.mjs', ...line.split(' ')], {
    cwd: scratch,
  });
}
rmSync(scratch, { recursive: true });

const folders = new Set(
  Object.keys(whole.metafile.inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []),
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
