// From a binary file of another program to a causal set.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../native/addon.js';
import { byteLimit, type ByteSource } from '../reading/byte-source.js';
import type { Reading } from '../reading/messages.js';
import type { Found, ReadOptions } from '../reading/read-options.js';
import type { Container } from './containers.js';
import { decodeHere, type Decoded } from './decode.js';
import type { Request } from './named-array.js';
import { readArrays } from './read-arrays.js';

const LEAST_SECONDS = 60;
const BYTES_PER_SECOND = 1e6;

function decodeApart(
  { name }: Container,
  file: Buffer,
  request: Request,
  signal?: AbortSignal,
): Promise<Decoded> {
  const child = fork(join(packageRoot, 'dist/formats/decoder-process.js'), {
    // With the trap handler, WebAssembly reserves 10 GB of addresses, which `ulimit -v` refuses.
    execArgv: [
      '--disable-wasm-trap-handler',
      `--max-old-space-size=${64 + Math.ceil((2 * request.limit) / 2 ** 20)}`,
    ],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', process.env.CAUSET_DEBUG ? 'inherit' : 'ignore', 'ipc'],
    killSignal: 'SIGKILL',
    timeout: Math.ceil(1000 * (LEAST_SECONDS + file.length / BYTES_PER_SECOND)),
    signal,
  });
  return new Promise<Decoded>((resolve, reject) => {
    child.on('message', resolve).on('error', reject);
    child.on('close', () =>
      resolve({
        cause: `the ${name} file is damaged or too large: its decoder crashed, or ran out of memory or time`,
      }),
    );
    // A failure to send shows as the end of the child.
    child.send({ file, request }, () => {});
  }).finally(() => child.kill('SIGKILL'));
}

export async function readContainer(
  container: Container,
  source: ByteSource,
  reading: Reading,
  options: ReadOptions,
): Promise<Found> {
  reading.containers.push(container.name);
  const { datasets, field } = options;
  const request = {
    datasets: datasets && [...new Set([...datasets, ...(field === undefined ? [] : [field])])],
    limit: byteLimit(),
  };
  const decoded = await (container.isolated
    ? decodeApart(container, source.whole(), request, options.signal)
    : decodeHere(source.whole(), request));
  options.signal?.throwIfAborted();
  if ('cause' in decoded) throw reading.error(decoded.cause);
  return readArrays(decoded.arrays, reading, options, container.isTable);
}
