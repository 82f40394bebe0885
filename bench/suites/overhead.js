// What a run at N = 50 spends outside the native core, and how fast the command starts.
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { bin, median, report, scratch, timed } from '../measure.js';

/**
 * @typedef {{id: number, callFrame: {functionName: string, url: string}}} ProfileNode
 * @param {string} flags
 */
function profile(flags) {
  const path = scratch();
  const profiler = [
    '--cpu-prof',
    '--cpu-prof-interval=500',
    `--cpu-prof-dir=${dirname(path)}`,
    `--cpu-prof-name=${basename(path)}`,
  ];
  timed(process.execPath, [...profiler, bin, ...`run ${flags} --seed 1 --out ${scratch()}`.split(' ')]);
  /** @type {{nodes: ProfileNode[], samples: number[], timeDeltas: number[]}} */
  const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(path, 'utf8'));
  const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]));
  const time = { all: 0, native: 0, drawing: 0 };
  samples.forEach((id, k) => {
    const { functionName = '', url = '' } = frames.get(id) ?? {};
    time.all += timeDeltas[k];
    if (functionName === 'advance') time.native += timeDeltas[k];
    if (/^(draw\w*|below|variate)$/.test(functionName) || url.includes('seedrandom'))
      time.drawing += timeDeltas[k];
  });
  return { outside: 100 * (1 - time.native / time.all), drawing: (100 * time.drawing) / time.all };
}

export function run() {
  for (const [label, flags] of [
    ['the main job', '--beta 0.1'],
    ['five times as long', '--beta 0.1 --sweeps 54000'],
  ]) {
    const { outside, drawing } = profile(flags);
    report(`all but the Metropolis loop, ${label}`, outside, '%', {
      under: 20,
      detail: `drawing ${drawing.toFixed(1)} %`,
    });
  }
  const rounds = Array.from({ length: 15 }, () =>
    [
      ['-e', '0'],
      [bin, '--help'],
    ].map((args) => timed(process.execPath, args).seconds),
  );
  const [node, help] = [0, 1].map((k) => 1000 * median(rounds.map((round) => round[k])));
  report('mcmc --help over node -e 0', help / node, '×', {
    detail: `${help.toFixed(0)} ms and ${node.toFixed(0)} ms`,
  });
}
