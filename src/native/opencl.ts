// The optional OpenCL addon.
import { load } from './addon.js';
import type { Job, JobArguments, MatrixArguments, PointArguments } from './causal-sets.js';

/** A device as its driver describes it. Sizes are in bytes. */
export interface OpenClDevice {
  /** The value of `deviceIndex` that chooses it. */
  index: number;
  name: string;
  platform: string;
  type: 'gpu' | 'accelerator' | 'cpu' | 'other';
  /** Such as `OpenCL C 1.2`. */
  language: string;
  /** It is available, has a compiler, and orders bytes as the host does. */
  usable: boolean;
  doublePrecision: boolean;
  computeUnits: number;
  globalMemory: number;
  maxAllocation: number;
  localMemory: number;
  maxWorkGroup: number;
}

/** How a job is laid out on a device. core/opencl/layout.hpp explains the fields. */
export interface DeviceLayout {
  device: number;
  tile: number;
  slots: number;
  lanes: number;
  bins: number;
  flushAt: number;
}

/** What a job asked of the device. */
export interface DeviceUsage {
  allocatedBytes: number;
  largestAllocation: number;
  launches: number;
  /** Tiles linked or uploaded. It exceeds the matrix's tiles when they do not all fit. */
  tilesLoaded: number;
  /** How often the device's 32-bit counters were added to the host's. */
  flushes: number;
}

type Counting = Job<{ abundances: Float64Array; usage: DeviceUsage }>;
type OnDevice = [DeviceLayout, ...JobArguments];

interface OpenClBinding {
  /** Undefined where there is no platform. */
  devices(): OpenClDevice[] | undefined;
  linkPoints(
    ...args: [...PointArguments, ...OnDevice]
  ): Job<{ matrix: Uint32Array; elements: Int32Array; usage: DeviceUsage }>;
  countPoints(...args: [...PointArguments, ...OnDevice]): Counting;
  countMatrix(...args: [...MatrixArguments, ...OnDevice]): Counting;
  countPermutation(permutation: Int32Array, ...args: OnDevice): Counting;
}

const NEEDS = "OpenCL's headers and loader (Debian, Ubuntu: ocl-icd-opencl-dev) and your device's driver";
let loaded: OpenClBinding | undefined;

export const openCl = (): OpenClBinding => (loaded ??= load('causet_opencl', NEEDS) as OpenClBinding);
