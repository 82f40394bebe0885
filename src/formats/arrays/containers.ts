// The binary formats of other programs. Each decoder, with its library, is loaded only for a file of its kind.
import { InputError, messageOf } from '../../support/errors.js';
import type { ByteSource } from '../reading/byte-source.js';
import type { Arrays, Decoder, Request } from './named-array.js';

export interface Container {
  name: string;
  signature: string;
  /** Its library trusts its input, so it runs in a process of its own, which damage may crash or hang. */
  isolated?: boolean;
  load(): Promise<{ decode: Decoder }>;
}

const CONTAINERS: Container[] = [
  { name: '.npy', signature: '\x93NUMPY', load: () => import('./npy.js') },
  { name: '.npz', signature: 'PK\x03\x04', load: () => import('./npz.js') },
  { name: 'Feather', signature: 'ARROW1\0', isolated: true, load: () => import('./feather.js') },
  { name: 'Parquet', signature: 'PAR1\x15', isolated: true, load: () => import('./parquet.js') },
  { name: 'HDF5', signature: '\x89HDF', isolated: true, load: () => import('./hdf5.js') },
];

export function containerOf(source: ByteSource): Container | undefined {
  const found = CONTAINERS.find(({ signature }) => source.textAt(0).startsWith(signature));
  // HDF5 may follow a user block, whose size is a power of two.
  for (let at = 512, text; !found && (text = source.textAt(at)); at *= 2)
    if (text.startsWith('\x89HDF\r\n')) return CONTAINERS.find(({ name }) => name === 'HDF5');
  return found;
}

export type Decoded = Arrays | { cause: string };

/** Runs a decoder, and turns whatever goes wrong into a cause. */
export async function decodeHere(file: Buffer, request: Request): Promise<Decoded> {
  const { decode } = await CONTAINERS.find(({ name }) => name === request.container)!.load();
  try {
    return await decode(file, request);
  } catch (error) {
    if (error instanceof InputError) return { cause: error.message };
    // HDF5 gives a whole stack of errors, with the cause last.
    const [detail] = /[ -~]{0,100}/.exec(messageOf(error).split('(): ').at(-1)!)!;
    return { cause: `the ${request.container} file is damaged or of a kind that is not read (${detail})` };
  }
}
