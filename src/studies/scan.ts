// `scan`: many sizes, ε and β in one folder, sampled and then analysed.
import { makeFolder } from '../io/atomic-file.js';
import { ensembleIn } from '../mcmc/model.js';
import { allParameters } from '../mcmc/parameters.js';
import type { Communicator } from '../parallel/communicator.js';
import {
  manifestPathIn,
  modelsOf,
  readManifest,
  writeManifest,
  type ScanManifest,
} from '../storage/manifest.js';
import {
  lockFolder,
  makeDefaultFolder,
  refuseExistingStudy,
  withManifestLock,
} from '../storage/study-folder.js';
import { InputError } from '../support/errors.js';
import { option, type Given } from '../support/options.js';
import { parseValue, pathSchema, refuseUnknownKeys } from '../support/validation.js';
import {
  planOptions,
  planScan,
  requestScan,
  type ScanPlanOptions,
  type ScanRequest,
} from './plan/scan-plan.js';
import { sampleStudy } from './sample-study.js';
import type { ScanResult } from './scan-summary.js';
import { controlOptions, sharingOptions, withControls, type Controls } from './workers/controls.js';

export const scanOptions = {
  ...planOptions,
  out: option(pathSchema, 'the folder to create, the same for all shards (default: a new one under runs/)'),
  ...controlOptions,
  ...sharingOptions,
};

export type ScanOptions = Given<typeof scanOptions>;

/** The scan that another shard has begun, if it is the one asked for. Its seed serves if none is given. */
async function joinScan(dir: string, options: ScanPlanOptions): Promise<ScanManifest> {
  const found = readManifest(dir);
  const { parameters, starts } = await requestScan(
    { ...options, seed: options.seed ?? modelsOf(found)[0].seed },
    () => {},
  );
  // Moves that the user left open are those of the shard that came first, which may be an earlier release.
  const open = ensembleIn(options)[0].moveOptions?.filter(
    (name) => options[name as keyof ScanPlanOptions] === undefined,
  );
  const [asked, stored]: Record<string, unknown>[] = [
    { ...parameters, starts },
    { ...found.parameters, starts: 'starts' in found ? found.starts : undefined },
  ];
  const different = Object.keys({ ...asked, ...stored }).find(
    (key) => !open?.includes(key) && JSON.stringify(asked[key]) !== JSON.stringify(stored[key]),
  );
  if (found.kind === 'scan' && !different) return found;
  throw new InputError(
    `${dir} already holds a ${found.kind} with another ${different}: choose another --out`,
  );
}

/** In `--beta 0,25` the comma may have been meant as a decimal one. */
function valuesTaken({ parameters }: ScanRequest): string {
  const listed = allParameters()
    .map(({ name }) => name)
    .filter((name) => parameters[name] !== undefined);
  const lists = ['n', ...listed, 'beta'].map((name) => {
    if (parameters[name] === undefined) return `${name} to be chosen`;
    const values = [parameters[name]].flat() as number[];
    const shown = values.length > 12 ? [...values.slice(0, 3), '…', values.at(-1)] : values;
    return `${name} = ${shown.join(', ')}${values.length > 1 ? ` (${values.length} values)` : ''}`;
  });
  return `scanning ${lists.join('; ')}`;
}

async function scanOnRoot(comm: Communicator, controls: Controls, asked: ScanPlanOptions, out?: string) {
  const shared = controls.shard !== undefined;
  if (shared && out === undefined)
    throw new InputError('shard needs out: the folder that all shards write to');
  const request = await requestScan(asked, controls.note);

  const dir =
    parseValue(scanOptions.out, out, 'out') ?? makeDefaultFolder(`scan-${request.parameters.method}`);
  makeFolder(dir);
  const create = async () => {
    try {
      refuseExistingStudy(dir);
      controls.note(valuesTaken(request));
      const manifest = await planScan(request, asked, controls);
      refuseExistingStudy(dir, manifest);
      writeManifest(dir, manifest, 'new');
      return manifest;
    } catch (error) {
      // The first shard to publish fixes the plan and the seed.
      if (shared && error instanceof InputError && manifestPathIn(dir)) return joinScan(dir, asked);
      throw error;
    }
  };
  const unlock = lockFolder(dir, controls.shard);
  try {
    const manifest = await (shared ? withManifestLock(dir, create, controls.signal) : create());
    return await sampleStudy(comm, controls, asked, { dir, manifest });
  } finally {
    unlock();
  }
}

/** Resolves when the scan is finished, and also when `signal` or `maxTime` stops it: see `stopped`. */
export async function scan(options: ScanOptions = {}): Promise<ScanResult> {
  refuseUnknownKeys(options, scanOptions);
  const result = await withControls(options, (comm, controls, { out, ...asked }) =>
    comm.isRoot ? scanOnRoot(comm, controls, asked, out) : sampleStudy(comm, controls, asked),
  );
  return result as ScanResult;
}
