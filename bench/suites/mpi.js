// Ranks against one rank, on this machine: whole mpirun jobs, with one thread on each rank.
import { availableParallelism } from 'node:os';
import { bin, mcmc, report, scratch, timed } from '../measure.js';
import { DE_SITTER, DIAMOND } from './action.js';

/** @typedef {import('../../src/counting/records/results.js').RankWork} RankWork */
/** @typedef {{seconds: number, ranks: RankWork[]}} Measured */

const N = 2 ** 17;
/** Twice the work of N, if that grows as N³. */
const TWICE = Math.round(N * Math.cbrt(2));
const LOCAL = '--oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo';

/** @param {number} ranks @param {string | string[]} line Words are taken as they are, with their own seed. */
export function mpirun(ranks, line) {
  const launch = `${LOCAL}${process.getuid?.() === 0 ? ' --allow-run-as-root' : ''} -n ${ranks}`.split(' ');
  const command = [
    ...(Array.isArray(line) ? line : `${line} --seed bench`.split(' ')),
    '--threads',
    '1',
    '--mpi',
    '--json',
  ];
  const { seconds, stdout } = timed('mpirun', [...launch, process.execPath, bin, ...command]);
  return { seconds, result: JSON.parse(stdout) };
}

/** @param {number} ranks @param {number} n @param {string} regime @returns {Measured} */
function count(ranks, n, regime) {
  const { seconds, result } = mpirun(ranks, `action ${DIAMOND} --n ${n} --regime ${regime}`);
  return { seconds, ranks: result.mpi.ranks };
}

/** @param {Measured} job @param {'seconds' | 'matrix_bytes'} key */
const most = ({ ranks }, key) => Math.max(...ranks.map((rank) => rank[key]));
/** @param {Measured} job @param {'seconds' | 'received_bytes'} key */
const mean = ({ ranks }, key) => ranks.reduce((sum, rank) => sum + rank[key], 0) / ranks.length;
/** @param {{seconds: number}} two @param {{seconds: number}} one */
const against = (two, one) => `${two.seconds.toFixed(2)} s against ${one.seconds.toFixed(2)} s`;

/** @param {string} label @param {{seconds: number}} one @param {{seconds: number}} two @param {number} [atLeast] */
function speedUp(label, one, two, atLeast) {
  report(label, one.seconds / two.seconds, '×', { atLeast, detail: against(two, one) });
}

/**
 * At a size that one machine counts in seconds, a whole job also shows what two ranks cannot halve: starting, linking
 * the replicated matrix on each rank, and copying blocks on the cores that count.
 */
function strongScaling() {
  console.log(`  4D diamond, N = ${TWICE}: two ranks against one`);
  const one = count(1, TWICE, 'replicated');
  const [replicated] = ['replicated', 'split'].map((regime) => {
    const two = count(2, TWICE, regime);
    const [alone, shared] = [one, two].map((job) => ({ seconds: most(job, 'seconds') }));
    speedUp(`  ${regime}, whole job`, one, two, 1.7);
    speedUp(`  ${regime}, counting only`, alone, shared, 1.7);
    report(`  ${regime}, imbalance`, 100 * (shared.seconds / mean(two, 'seconds') - 1), '%', { under: 10 });
    return two;
  });
  return replicated;
}

function planeScaling() {
  const [one, two] = [1, 2].map((ranks) => mpirun(ranks, `action ${DE_SITTER} --n 2^19`));
  speedUp('de Sitter slab, N = 2^19, whole job, 2 ranks', one, two, 1.7);
}

/** @param {Measured} two */
function weakScaling(two) {
  const one = count(1, N, 'replicated');
  const label = `weak: N = ${TWICE} on 2 ranks, 2^17 on 1`;
  report(label, (100 * one.seconds) / two.seconds, '% efficient', { detail: against(two, one) });
  return one;
}

function splitMemory() {
  const [one, ...more] = [1, 2, 4].map((ranks) => count(ranks, N / 2, 'split'));
  const matrix = most(one, 'matrix_bytes');
  for (const job of more) {
    const [ranks, held] = [job.ranks.length, most(job, 'matrix_bytes')];
    const received = `${(mean(job, 'received_bytes') / 1e6).toFixed(0)} MB received`;
    const detail = `${(held / 1e6).toFixed(1)} MB against ${(matrix / 1e6).toFixed(1)} MB; ${received}`;
    report(`split, N = 2^16: matrix on one of ${ranks} ranks`, (ranks * held) / matrix, `/ ${ranks}`, {
      under: 1.3,
      detail,
    });
  }
  return { half: one, traffic: mean(more[1], 'received_bytes') / matrix };
}

function scanScaling() {
  const line =
    'scan --n 40 --epsilon 0.21 --beta 0:0.3:4 --method independent --sweeps 5000 --thin 100 --out';
  const [one, two] = [1, 2].map((ranks) => mpirun(ranks, `${line} ${scratch()}`).result);
  speedUp('scan of 8 chains, sampling on 2 ranks', one, two, 1.7);
}

/** @param {Measured} whole @param {Measured} half @param {number} traffic */
function estimate(whole, half, traffic) {
  const [seconds, bytes] = [most(whole, 'seconds'), most(whole, 'matrix_bytes')];
  const exponent = Math.log2(seconds / most(half, 'seconds'));
  console.log(
    `  An estimate, not a measurement: the 4D diamond, from ${seconds.toFixed(1)} s and ${(bytes / 1e6).toFixed(0)} MB at N = 2^17.\n` +
      `  Time grows between N^${exponent.toFixed(2)}, as from 2^16, and N^3; the matrix as N^2; each rank receives ${traffic.toFixed(1)} matrices, as on 4 ranks.`,
  );
  for (const power of [22, 24]) {
    const growth = 2 ** power / N;
    const [low, high] = [exponent, 3].map((k) => Math.round((seconds * growth ** k) / 3600));
    const terabytes = (bytes * growth ** 2) / 1e12;
    console.log(
      `    N = 2^${power}: ${low} to ${high} core-hours, ${terabytes.toPrecision(2)} TB of matrix over all ranks, ` +
        `${(traffic * terabytes).toPrecision(2)} TB into each rank`,
    );
  }
}

export function run() {
  const { mpi } = mcmc('info').result;
  if (!mpi.library?.startsWith('Open MPI') || availableParallelism() < 2) {
    console.log('  skipped: needs Open MPI and two processors');
    return;
  }
  report('start-up of mpirun and 2 ranks (N = 32)', count(2, 32, 'replicated').seconds, 's');
  const one = weakScaling(strongScaling());
  const { half, traffic } = splitMemory();
  planeScaling();
  scanScaling();
  estimate(one, half, traffic);
}
