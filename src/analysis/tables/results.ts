// What `analyze` returns: flat tables, the same in JSON, Arrow and CSV. A number that is not known is null.
import type { Convention, Dimension } from '../../causal-set/benincasa-dowker.js';
import type { MethodName } from '../../mcmc/method-list.js';
import type { ActionParameters } from '../../mcmc/parameters.js';
import type { Summary } from '../statistics/summarize.js';

export type StartCheck = 'agrees' | 'disagrees' | 'unchecked';

/** `custom` stands for a user's own action. */
export type ActionName = Convention | 'custom';

/** The columns that open a table. */
export interface SystemKey extends ActionParameters {
  n: number;
  convention: ActionName;
  method: MethodName;
}

/** One Arrow file. */
export interface ChainRow extends SystemKey {
  file: string;
  start: string;
  /** Null for a ladder or a multicanonical walker. */
  beta: number | null;
  /** Sweeps between rows: τ × thin is in sweeps. */
  thin: number;
  /** Rows used, for each rung. */
  rows: number;
  /** Sweeps dropped after the warm-up. */
  cut_sweeps: number;
  /** False if there is any sign against it, or there are no rows to judge by. `warning` says which. */
  thermalized: boolean;
  /** Of the action, in rows; for a ladder, of its sum over the rungs. */
  tau: number | null;
  /** Tempering: trips of replicas from one end of the ladder to the other and back. */
  ladder_trips: number | null;
  /** Tempering: of the neighbours that exchange least. */
  exchange_acceptance: number | null;
  warning: string | null;
}

/** A plain average over the chains or rungs at one β. */
export interface AverageRow extends SystemKey, Omit<Summary, 'warning'> {
  beta: number;
  /** A column, or a fluctuation such as `action_variance` or `susceptibility`. */
  observable: string;
  warning: string | null;
}

/** A canonical average from all rows of a system. */
export interface ReweightedRow extends SystemKey {
  beta: number;
  observable: string;
  mean: number | null;
  error: number | null;
  effective_samples: number;
  /** Trust neither the mean nor the error, for the reason in `warning`. */
  extrapolated: boolean;
  warning: string | null;
}

/** The mean action from hot and from cold starts. */
export interface HysteresisRow extends SystemKey {
  beta: number;
  hot: number;
  hot_error: number | null;
  cold: number;
  cold_error: number | null;
  differs: boolean;
}

export interface Transition extends SystemKey {
  /** The maximum of Var(S); null if there is none inside the range. Only a rough place unless `converged`. */
  beta_c: number | null;
  /** Null unless `converged`, as are all results from `variance_peak` to `barrier_error`. */
  error: number | null;
  /** In a steered scan, the pairs of drags. */
  round_trips: number;
  converged: boolean;
  variance_peak: number | null;
  variance_peak_error: number | null;
  /** The maximum of β² Var(S). */
  beta_c_specific_heat: number | null;
  beta_c_specific_heat_error: number | null;
  specific_heat_peak: number | null;
  specific_heat_peak_error: number | null;
  /** Where the two peaks of P(S) are equally high. Null, like the next four, without a significant double peak. */
  beta_equal_height: number | null;
  /** The distance in S between the peaks. */
  latent_heat: number | null;
  latent_heat_error: number | null;
  /** ln(peak / valley). */
  barrier: number | null;
  barrier_error: number | null;
  /** The typical action of each phase. */
  hot_action: number;
  cold_action: number;
  /** The actions between which round trips are counted. */
  trip_high: number;
  trip_low: number;
  /** Only for the ensemble, dimension, ε and N that the fit was made for. */
  published_beta_c: number | null;
  /** Steered scans: bounds on `beta_c` from each direction alone. They hold whether or not it is converged. */
  beta_low: number | null;
  beta_high: number | null;
  /** Steered scans: the mean work of freezing less that of melting, in ln Z. */
  hysteresis: number | null;
  /** Steered scans: how many perfectly reversible pairs of drags would tell as much. */
  overlap: number | null;
  /** Steered scans: false if more drags of the same speed would not help. */
  directions_agree: boolean | null;
  /** The end of the range at which Var(S) is largest, if it is at one. */
  range_edge: number | null;
  /** Why it is not converged, and what to do. */
  warning: string | null;
}

/** Where the spins order, on one side of β = 0. */
export interface SpinTransition extends SystemKey {
  /** The end of the range on that side. */
  towards: number;
  /** The maximum of the susceptibility; null if there is none inside the range. Only a rough place unless `converged`. */
  beta_c: number | null;
  /** Null unless `converged`, as are all results that follow. */
  error: number | null;
  converged: boolean;
  susceptibility_peak: number | null;
  susceptibility_peak_error: number | null;
  /** Where the order parameter's Binder cumulant is 1/3, halfway from disorder to order. Null if it stays below. */
  beta_binder: number | null;
  beta_binder_error: number | null;
  warning: string | null;
}

/** The fit β_c = b/N + c/N², and one with a logarithm, to the converged transitions that differ only in N. */
export interface ScalingFit extends ActionParameters {
  convention: ActionName;
  maximum_of: 'action_variance' | 'specific_heat';
  sizes: number;
  b: number;
  b_error: number;
  c: number;
  c_error: number;
  /** Of b and c. */
  covariance: number;
  chi_squared: number;
  degrees_of_freedom: number;
  published_b: number | null;
  published_b_error: number | null;
  published_c: number | null;
  published_c_error: number | null;
  /** χ² is too large for the form to describe the data. */
  rejected: boolean;
  /** The same for the fit β_c = (a ln N + b)/N. */
  log_a: number;
  log_a_error: number;
  log_b: number;
  log_b_error: number;
  log_covariance: number;
  log_chi_squared: number;
  log_rejected: boolean;
}

export interface DensityRow extends SystemKey {
  /** The mean over the states of the bin. */
  action: number;
  bin_width: number;
  /** ln of the bin's share of the β = 0 measure, among the bins that were visited. Null across a gap. */
  log_g: number | null;
  error: number | null;
  rows: number;
  warning: string | null;
}

export interface Tables {
  transitions: Transition[];
  spin_transitions: SpinTransition[];
  scaling: ScalingFit[];
  averages: AverageRow[];
  reweighted: ReweightedRow[];
  hysteresis: HysteresisRow[];
  chains: ChainRow[];
  density_of_states: DensityRow[];
}

export interface Analysis extends Tables {
  sources: { dir: string; kind: 'run' | 'scan'; seed: string; complete: boolean }[];
  ensemble: string;
  /** Of the `sprinkled` ensemble. */
  spacetime: string | null;
  dim: Dimension;
  convention: ActionName;
  tau_convention: string;
  /** As in the summary of a run. Present if all chains share one N, ε and β. */
  observables?: Record<string, Summary>;
  /** Whether opposite starts agree at every β, or the walkers and ladders cross between them. */
  start_check: StartCheck;
  warnings: string[];
  /** The tables that `out` wrote. */
  files?: string[];
}

/** Such as `2d-order`, or `sprinkled in de-sitter-slab`. */
export const ensembleName = ({
  ensemble,
  spacetime,
}: {
  ensemble: string;
  spacetime?: string | null;
}): string => (spacetime ? `${ensemble} in ${spacetime}` : ensemble);
