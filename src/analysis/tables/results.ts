// What `analyze` returns: flat tables, the same in JSON, Arrow and CSV. docs/analysis.md explains each column.
import type { Convention, Dimension } from '../../causal-set/benincasa-dowker.js';
import type { MethodName } from '../../mcmc/method-list.js';
import type { ActionParameters } from '../../mcmc/parameters.js';

/** A number that is not known is null. */
type Numbers<Name extends string, Value = number | null> = Record<Name, Value>;
export type WithError<Name extends string, Value = number | null> = Numbers<Name | `${Name}_error`, Value>;

export type StartCheck = 'agrees' | 'disagrees' | 'unchecked';

/** The columns that open a table. The convention `custom` stands for a user's own action. */
export interface SystemKey extends ActionParameters {
  n: number;
  convention: Convention | 'custom';
  method: MethodName;
}

/** What to do about a finding. `factor` is for the sweeps, and `beta` is what another range must hold. */
export interface Remedy {
  kind: 'longer' | 'slower' | 'range' | 'method' | 'resume' | 'none';
  factor?: number;
  beta?: number[];
}

/** A check that failed. docs/warnings.md explains each code. */
export interface Finding extends Partial<SystemKey>, Numbers<'beta' | 'statistic'> {
  code: string;
  message: string;
  observable: string | null;
  file: string | null;
  limit: number;
  remedy: Remedy;
}

/** All reasons not to trust a row, in words and as codes. */
export interface Flags {
  warning: string | null;
  warning_codes: string[];
}

/** `error` is one standard error, `tau` is 1 + 2 Σ ρ(t) in rows, and `ess` is rows / τ. */
export type Average = Numbers<'mean' | 'error' | 'tau' | 'ess' | 'rhat'>;
export type Summary = Average & { warning?: string; warning_codes?: string[] };

type Row = SystemKey & Flags;

/** One Arrow file. `beta` is null unless it has only one, and `rows` are those used, for each walker. */
export interface ChainRow extends Row, Numbers<'beta' | 'tau' | 'ladder_trips' | 'exchange_acceptance'> {
  file: string;
  start: string;
  thin: number;
  rows: number;
  cut_sweeps: number;
  /** False if there is any doubt about its rows. */
  thermalized: boolean;
}

/** A plain average over the chains or rungs at one β. */
export interface AverageRow extends Row, Average {
  beta: number;
  /** A column, or a fluctuation such as `action_variance` or `susceptibility`. */
  observable: string;
}

/** A mean that `estimate` was asked for. */
export type EstimateRow = Omit<AverageRow, 'tau' | 'ess' | 'rhat'>;

/** A canonical average from all rows of a system. */
export interface ReweightedRow extends EstimateRow {
  effective_samples: number;
  /** Trust neither the mean nor the error, for the reason in `warning`. */
  extrapolated: boolean;
}

/** The mean action from hot and from cold starts. */
export interface HysteresisRow extends SystemKey, Numbers<'hot_error' | 'cold_error'> {
  beta: number;
  hot: number;
  cold: number;
  differs: boolean;
}

interface Maximum extends Row {
  /** Null if there is none inside the range. Only a rough place unless `converged`. */
  beta_c: number | null;
  /** Null unless `converged`, as is every result that has an error. */
  error: number | null;
  converged: boolean;
}

/** The maximum of Var(S). */
export interface Transition
  extends
    Maximum,
    WithError<'variance_peak' | 'beta_c_specific_heat' | 'specific_heat_peak' | 'latent_heat' | 'barrier'>,
    Numbers<'hot_action' | 'cold_action' | 'trip_high' | 'trip_low' | 'round_trips', number>,
    Numbers<'beta_equal_height' | 'published_beta_c' | 'range_edge'>,
    Numbers<'beta_low' | 'beta_high' | 'hysteresis' | 'overlap'> {
  /** `first-order` where P(S) has two peaks. */
  kind: 'first-order' | 'maximum';
  directions_agree: boolean | null;
}

/** The maximum of the susceptibility, on the side of β = 0 whose range ends at `towards`. */
export interface SpinTransition extends Maximum, WithError<'susceptibility_peak' | 'beta_binder'> {
  towards: number;
}

/** The fits β_c = b/N + c/N² and β_c = (log_a ln N + log_b)/N, to transitions that differ only in N. */
export interface ScalingFit
  extends
    Omit<SystemKey, 'n' | 'method'>,
    WithError<'b' | 'c' | 'log_a' | 'log_b', number>,
    WithError<'published_b' | 'published_c'>,
    Numbers<'sizes' | 'degrees_of_freedom' | `${'' | 'log_'}${'covariance' | 'chi_squared'}`, number> {
  maximum_of: 'action_variance' | 'specific_heat';
  /** Of the largest size. */
  kind: Transition['kind'];
  /** χ² is too large, or the form changes its sign at a larger N. */
  rejected: boolean;
  log_rejected: boolean;
}

/** `log_g` is ln of the bin's share of the β = 0 measure, among the bins that were visited. */
export type DensityRow = Row & Numbers<'action' | 'bin_width' | 'rows', number> & Numbers<'log_g' | 'error'>;

/** Chains that began alike and were treated alike. Times are in sweeps of their `moves`. */
export interface CohortKey extends SystemKey {
  start: string;
  /** The quench or the ramp, in words. */
  drive: string;
  moves: string;
}

type OfCohort = CohortKey & { chains: number; note: string | null };

/** The mean over the chains. Sweep 0 is the start, and `time` counts from the quench or the ramp. */
export type RelaxationRow = CohortKey &
  Numbers<'sweep' | 'time' | 'beta' | 'chains', number> &
  Numbers<'mean' | 'error'> & { observable: string };

export type RelaxationTime = OfCohort &
  Numbers<'beta' | 'initial', number> &
  WithError<'final' | 'time'> & { observable: string };

/** `level` is the action between the phases, and `area` is ∮ S dβ. */
export type Loop = OfCohort &
  Numbers<'level'> &
  WithError<'beta_freezing' | 'beta_melting' | 'area'> & { sweeps: number };

/** The mean time to the first row at or past `level`. */
export type Lifetime = OfCohort &
  Numbers<'beta' | 'level' | 'censored', number> &
  WithError<'lifetime'> & { exponential: boolean | null };

export type SurvivalRow = CohortKey & Numbers<'beta' | 'time' | 'share' | 'error', number>;

export interface KineticTables {
  relaxation: RelaxationRow[];
  relaxation_times: RelaxationTime[];
  loops: Loop[];
  lifetimes: Lifetime[];
  survival: SurvivalRow[];
}

export const SYSTEM_TABLES = [
  'transitions',
  'spin_transitions',
  'averages',
  'reweighted',
  'hysteresis',
  'chains',
  'density_of_states',
] as const;
export const KINETIC_TABLES = ['relaxation', 'relaxation_times', 'loops', 'lifetimes', 'survival'] as const;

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

export interface Analysis extends Tables, KineticTables {
  sources: { dir: string; kind: 'run' | 'scan' | 'estimate'; seed: string; complete: boolean }[];
  ensemble: string;
  /** Of the `sprinkled` ensemble. */
  spacetime: string | null;
  dim: Dimension;
  convention: SystemKey['convention'];
  tau_convention: string;
  /** Present if all chains share one N, ε and β. */
  observables?: Record<string, Summary>;
  /** Whether opposite starts agree at every β, or the walkers cross between them. */
  start_check: StartCheck;
  /** In words: what concerns whole studies, chains and columns. */
  warnings: string[];
  findings: Finding[];
  /** What was left out or assumed. They cast no doubt on the numbers. */
  remarks: string[];
  /** The arguments of the `mcmc` command to run now, or null if there is nothing to do. */
  next: string[] | null;
  /** Of an estimate: what was asked, and whether every number has it, with no finding and a replicate that agrees. */
  precision?: number;
  precision_reached?: boolean;
  estimates?: EstimateRow[];
  /** The option `observables`. */
  chosen_observables?: string[];
  /** The tables that `out` wrote. */
  files?: string[];
}

/** Such as `2d-order`, or `sprinkled in de-sitter-slab`. */
export const ensembleName = (named: { ensemble: string; spacetime?: string | null }): string =>
  named.spacetime ? `${named.ensemble} in ${named.spacetime}` : named.ensemble;
