// The one module that loads native code. Its neighbours in this folder only declare types.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf } from '../support/errors.js';
import { shellWord } from '../support/shell-word.js';

export const KERNELS = ['scalar', 'avx2', 'avx512', 'neon'] as const;
export type Kernel = (typeof KERNELS)[number];

interface MachineBinding {
  /** Slowest first. */
  kernels(): Kernel[];
  compiler: string;
}

export const packageRoot = fileURLToPath(new URL('../..', import.meta.url));
let loaded: unknown;

/** `needs` is what to install first. The build itself names a missing compiler. */
export function load(name: string, needs?: string): unknown {
  const path = `${packageRoot}build/Release/${name}.node`;
  const advice = needs
    ? `install ${needs}, then run \`npm run install\` in ${packageRoot}`
    : `npm 12 and --ignore-scripts skip the build, so run: node ${shellWord(`${packageRoot}scripts/build-native.js`)}`;
  if (!existsSync(path)) throw new Error(`the ${name} addon is not built: ${advice}`);
  try {
    return createRequire(import.meta.url)(path);
  } catch (error) {
    throw new Error(`the ${name} addon does not load (${messageOf(error)}): ${advice}`, { cause: error });
  }
}

/** The addon, seen through the part of its interface that the caller declares. */
export function addon<Binding = MachineBinding>(): Binding {
  return (loaded ??= load('causet')) as Binding;
}

/** The kernel asked for, or the fastest one. */
export function resolveKernel(kernel?: Kernel): Kernel {
  const available = addon().kernels();
  if (kernel === undefined) return available[available.length - 1];
  if (available.includes(kernel)) return kernel;
  throw new InputError(
    `kernel ${String(kernel)} is not available: this processor runs ${available.join(', ')}`,
  );
}
