// A folder of src/ imports only from those after it in this list, types included, and nothing imports in a circle.
const LAYERS = [
  ...[
    'cli',
    'report',
    'measuring',
    'studies',
    'analysis',
    'counting',
    'storage',
    'mcmc',
    'observables',
    'generators',
  ],
  ...['spacetimes', 'formats', 'causal-set', 'parallel', 'io', 'native', 'support'],
];

module.exports = {
  forbidden: [
    ...LAYERS.map((layer, k) => ({
      name: 'imports-point-down',
      from: { path: `^src/${layer}/` },
      to: { path: '^src/', pathNot: `^src/(${LAYERS.slice(k).join('|')})/` },
    })),
    { name: 'folder-without-a-layer', from: {}, to: { path: `^src/(?!(${LAYERS.join('|')})/)` } },
    { name: 'no-cycle', from: {}, to: { circular: true } },
    { name: 'no-cycle-of-folders', scope: 'folder', from: { path: '^src/' }, to: { circular: true } },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: { includeOnly: '^src/', tsPreCompilationDeps: true },
};
