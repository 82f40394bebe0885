// A run or a scan on disk, as analysis sees it.
import type { RecordBatch } from 'apache-arrow';
import type { Geometry } from '../causal-set/basics/geometry.js';
import type { Convention, Dimension } from '../causal-set/benincasa-dowker.js';
import type { ChainSpec } from '../mcmc/chain-spec.js';
import type { Drive } from '../mcmc/drive.js';
import type { EnsembleName } from '../mcmc/ensemble-list.js';
import { METHODS, type MethodName } from '../mcmc/method-list.js';
import type { Landmark } from '../mcmc/methods/method.js';
import type { ActionParameters } from '../mcmc/parameters.js';
import type { Column } from '../observables/observable.js';
import type { Attempt, Manifest } from './manifest.js';
import type { Probes } from './probe-file.js';

/** One Arrow file: a canonical chain, a whole tempering ladder or a multicanonical walker. */
export interface StoredChain extends ActionParameters {
  /** Relative to the study's folder. */
  file: string;
  /** A plain run is `independent`. */
  method: MethodName;
  ensemble: EnsembleName;
  n: number;
  dim: Dimension;
  convention: Convention;
  /** Its number among the chains of the same parameters, from 0. */
  index: number;
  /** `random` is the hot start; `layers`, `chain` and `antichain` are cold ones; `file` is the user's. */
  start: string;
  /** The one β, the ladder as it stands (ascending), or the two ends of a multicanonical range. */
  betas: number[];
  /** Sweeps between rows. */
  thin: number;
  stepsPerSweep: number;
  complete: boolean;
  /** ln of the weight that the rows were sampled with, unless each has its `beta`. */
  logWeight?: (action: number) => number;
  /** The latest state of each replica, in the form of the `state` column. Tempering: in ladder order. */
  states: number[][];
  /** The logged states of least and greatest action after the warm-up. */
  extremes?: Record<'lowest' | 'highest', { action: number; state: number[] }>;
  /** Of the points in a state, if it holds points. */
  geometry?: Geometry;
  spacetime?: string;
  /** The ensemble's own options, without its parameters and those that choose only its moves. */
  setting?: Record<string, unknown>;
  /** The user's own action replaces the Benincasa-Dowker one, so ε and the convention mean nothing. */
  customAction?: boolean;
  /** Levels that a walker must reach, found without its rows. */
  landmarks?: Landmark[];
  /** What is needed to run more of the same model, and the probes that its study has run. */
  origin?: { spec: ChainSpec; sweeps: number; probes: Probes };
  /** If β changes during the run. */
  drive?: Drive;
  /** In an estimate. */
  attempt?: Attempt;
  /** The columns that `mcmc measure` added, and why any were left out. */
  measured?: { columns: Column[]; warning?: string };
  /** Streams the rows stored when the study was opened, in order; may be called again. */
  batches: () => Iterable<RecordBatch>;
}

export interface Study {
  dir: string;
  kind: Manifest['kind'];
  seed: string;
  /** As in its manifest. */
  parameters: Record<string, unknown>;
  manifest?: Manifest;
  /** Chains that have not begun are left out. */
  chains: StoredChain[];
  /** The files of those chains. */
  missing?: string[];
  probes: Probes;
  complete: boolean;
}

/** Each of its rows was sampled at a β. */
export const isCanonical = ({ method }: StoredChain): boolean => !METHODS[method].weight;

/** Of a chain that samples a single β. */
export const onlyBeta = (chain: StoredChain): number | null =>
  chain.betas.length === 1 && isCanonical(chain) ? chain.betas[0] : null;
