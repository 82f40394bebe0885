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
