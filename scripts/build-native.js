// Builds the addon with cmake-js, from headers that npm installed: nothing is downloaded.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

// `npx mcmc` in a checkout runs the install scripts on every call.
if (process.env.npm_command === 'exec' && existsSync(`${root}/build/Release/causet.node`)) process.exit(0);

// To install from a git URL, npm first prepares a throwaway clone, which needs no addon.
if (process.env._PACOTE_NO_PREPARE_ && existsSync(`${root}/.git`)) process.exit(0);

/** @param {string} command */
const runs = (command) => spawnSync(command, ['--version'], { stdio: 'ignore' }).status === 0;

const compilers = process.env.CXX ? [process.env.CXX.split(' ')[0]] : ['c++', 'g++', 'clang++'];
const missing = [
  !compilers.some(runs) && `a C++20 compiler (tried ${compilers.join(', ')})`,
  !runs('cmake') && 'CMake',
  !['ninja', 'make'].some(runs) && 'make or Ninja',
].filter(Boolean);
if (missing.length > 0) {
  console.error(
    `causet-mcmc cannot build its native core without ${missing.join(' and ')}.\n` +
      '  Debian, Ubuntu:  sudo apt-get install g++ cmake make\n' +
      '  Fedora, RHEL:    sudo dnf install gcc-c++ cmake make\n' +
      '  macOS:           xcode-select --install && brew install cmake',
  );
  process.exit(1);
}

// Older compilers accept the flag for C++20, but lack its library. CMake would remember such a compiler.
const PROBE = `#include <algorithm>
#include <bit>
#include <numbers>
#include <span>
int probe(std::span<unsigned> words) {
  std::ranges::sort(words);
  return std::popcount(std::bit_ceil(words[0])) * std::numbers::pi;
}`;
if (!existsSync(`${root}/build/Release/causet.node`)) {
  const [compiler, ...flags] = process.env.CXX?.split(' ').filter(Boolean) ?? [];
  const chosen = compiler ?? compilers.find(runs);
  const words = [
    ...flags,
    ...(process.env.CXXFLAGS?.match(/\S+/g) ?? []),
    '-std=c++2a',
    '-fsyntax-only',
    '-xc++',
    '-',
  ];
  const probe = spawnSync(chosen, words, { input: PROBE, encoding: 'utf8' });
  if (probe.status !== 0) {
    console.error(
      `causet-mcmc needs the C++20 library of GCC 10 or later, which ${chosen} lacks: ${/error.*/.exec(probe.stderr)?.[0] ?? ''}\n` +
        '  RHEL, Rocky, Alma 8:  sudo dnf install gcc-toolset-12 && source /opt/rh/gcc-toolset-12/enable\n' +
        '  a cluster:            module load gcc\n' +
        '  or name another compiler in CXX',
    );
    process.exit(1);
  }
}

const cmakeJs = createRequire(import.meta.url).resolve('cmake-js/bin/cmake-js');
const jobs = String(Math.min(availableParallelism(), 8));
const build = spawnSync(process.execPath, [cmakeJs, 'build', '--log-level', 'warn', '--parallel', jobs], {
  cwd: root,
  stdio: 'inherit',
});
if (build.status !== 0) {
  console.error('causet-mcmc: the native core did not build. It needs CMake 3.16 and a C++20 compiler.');
  process.exit(1);
}
