// The binary formats of other programs. Each decoder, with its library, is loaded only for a file of its kind.
import type { Decoder } from './named-array.js';

export interface Container {
  name: string;
  signature: string;
  /** Its library trusts its input, so it runs in a process of its own, which damage may crash or hang. */
  isolated?: boolean;
  /** Its arrays are named columns. */
  isTable?: boolean;
  load(): Promise<{ decode: Decoder }>;
}

const CONTAINERS: Container[] = [
  { name: '.npy', signature: '\x93NUMPY', load: () => import('./npy.js') },
  { name: '.npz', signature: 'PK\x03\x04', load: () => import('./npz.js') },
  {
    name: 'Feather',
    signature: 'ARROW1\0',
    isolated: true,
    isTable: true,
    load: () => import('./feather.js'),
  },
  {
    name: 'Parquet',
    signature: 'PAR1\x15',
    isolated: true,
    isTable: true,
    load: () => import('./parquet.js'),
  },
  { name: 'HDF5', signature: '\x89HDF', isolated: true, load: () => import('./hdf5.js') },
];

export function containerOf(start: Uint8Array): Container | undefined {
  const text = String.fromCharCode(...start.subarray(0, 8));
  return CONTAINERS.find(({ signature }) => text.startsWith(signature));
}
