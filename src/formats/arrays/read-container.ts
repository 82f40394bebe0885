// From a binary file of another program to its arrays.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../native/addon.js';
import { byteLimit, type ByteSource } from '../reading/byte-source.js';
import type { Reading } from '../reading/messages.js';
import { decodeHere, type Container, type Decoded } from './containers.js';
import type { Arrays, Request } from './named-array.js';

const LEAST_SECONDS = 60;
const BYTES_PER_SECOND = 1e6;

function decodeApart(file: Buffer, request: Request, signal?: AbortSignal): Promise<Decoded> {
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
    const cause = `the ${request.container} file is damaged or too large: its decoder crashed, or ran out of memory or time`;
    // While it starts, the child cannot yet ignore a hang-up.
    child.on('close', (_, ending) =>
      resolve(ending === 'SIGHUP' ? decodeApart(file, request, signal) : { cause }),
    );
    // A failure to send shows as the end of the child.
    child.send({ file, request }, () => {});
  }).finally(() => child.kill('SIGKILL'));
}

export async function readContainer(
  { name, isolated }: Container,
  source: ByteSource,
  reading: Reading,
  { signal, ...choice }: Pick<Request, 'datasets' | 'flag'> & { signal?: AbortSignal },
): Promise<Arrays> {
  reading.containers.push(name);
  const request = { ...choice, container: name, limit: byteLimit() };
  const decoded = await (isolated ? decodeApart : decodeHere)(source.whole(), request, signal);
  signal?.throwIfAborted();
  if ('cause' in decoded) throw reading.error(decoded.cause);
  return decoded;
}
