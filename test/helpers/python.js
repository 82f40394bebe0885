// The scientific Python that tests compare with: that of scripts/python-env.sh, or the one that CAUSET_PYTHON names.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const installer = fileURLToPath(new URL('../../scripts/python-env.sh', import.meta.url));

export const python =
  process.env.CAUSET_PYTHON ?? execFileSync(installer, ['--where'], { encoding: 'utf8' }).trim();

const FIND = 'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))';

/** For a suite's `missing`: what to install, or undefined if Python has all of `modules`. */
export function missingPython(...modules) {
  if (spawnSync(python, ['-c', FIND, ...modules]).status === 0) return undefined;
  return `Python with ${modules.join(', ')}, which scripts/python-env.sh installs`;
}
