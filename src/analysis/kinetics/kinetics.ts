// The tables of how chains move in time: relaxation, loops and lifetimes.
import { columnOf } from '../../observables/entries.js';
import { meanOf, varianceOf } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import { favouredAt, knownOf, type Known } from '../chains/known.js';
import { SIGNIFICANCE, probeBeside, type Probing } from '../chains/starts.js';
import type { System } from '../chains/systems.js';
import type { SystemOptions } from '../evidence.js';
import type { KineticTables } from '../tables/results.js';
import { cohortsOf } from './cohorts.js';
import { Course } from './course.js';
import { levelFor, lifetimeOf } from './lifetime.js';
import { loopOf } from './loop.js';
import { relaxationTimeOf } from './relaxation-time.js';

/** The mean actions of a hot and of a cold probe, once they have run for a while, or have come near to `near`. */
async function phasesAt(
  { cohort }: Course,
  beta: number,
  known: Known,
  probing: Probing,
  isNear?: (action: number) => boolean,
): Promise<number[]> {
  const actions: number[] = [];
  for (const start of favouredAt(known, beta) ? ['random', favouredAt(known, beta)!.name] : []) {
    const enough = ({ sweeps, means }: { sweeps: number; means: Record<string, number> }) =>
      isNear?.(means.action) ?? sweeps >= 64;
    const windows = await probeBeside(cohort.chains[0], { beta, start }, enough, probing);
    if (windows) actions.push(windows.at(-1)!.means.action);
  }
  return actions;
}

/** A quench or a ramp is meant to begin in equilibrium. */
async function remarksOnWarmup(course: Course, known: Known, probing: Probing): Promise<string[]> {
  const { sweeps, first, betas, actions, cohort } = course;
  const from = sweeps.findIndex((sweep) => 2 * sweep > cohort.origin);
  const rested =
    from < 0
      ? []
      : actions.flatMap((chain) => Array.from(chain.subarray(from, first + 1))).filter(Number.isFinite);
  if (rested.length < 16) return [];
  const [mean, deviation] = [meanOf(rested), Math.sqrt(varianceOf(rested))];
  const isNear = (action: number) =>
    Math.abs(action - mean) <= SIGNIFICANCE * deviation + 1e-6 * Math.abs(mean);
  const others = (await phasesAt(course, betas[0], known, probing, isNear)).filter(
    (action) => !isNear(action),
  );
  return others
    .slice(0, 1)
    .map(
      (other) =>
        `the warm-up at beta = ${betas[0]} ends at S = ${formatNumber(mean)}, and another start at ${formatNumber(other)}; make sure that --start gives the phase that you mean`,
    );
}

export async function kineticsOf(
  systems: readonly System[],
  options: SystemOptions,
): Promise<{ tables: KineticTables; remarks: string[]; observables: string[] }> {
  const { signal, probing = { until: signal }, observables: chosen } = options;
  const tables: KineticTables = {
    relaxation: [],
    relaxation_times: [],
    loops: [],
    lifetimes: [],
    survival: [],
  };
  const [remarks, observables] = [[] as string[], new Set<string>()];
  for (const cohort of systems.flatMap(cohortsOf)) {
    const [course, known] = [
      await new Course(cohort).read(probing, signal),
      knownOf(cohort.chains[0], probing),
    ];
    const names = course.observables.filter((name) => chosen?.includes(columnOf(name)) ?? true);
    for (const name of course.observables) observables.add(name);
    const means = names.map((name) => course.means(name));
    course.sweeps.forEach((sweep, at) => {
      const when = { ...cohort.key, sweep, time: sweep - cohort.origin, beta: course.betas[at] };
      names.forEach(
        (observable, k) =>
          means[k][at].chains > 0 && tables.relaxation.push({ ...when, observable, ...means[k][at] }),
      );
    });
    if (course.common <= course.first + 1) continue;
    remarks.push(...(await remarksOnWarmup(course, known, probing)));
    if (cohort.chains[0].drive?.ramp) {
      tables.loops.push(...[loopOf(course, known) ?? []].flat());
      continue;
    }
    tables.relaxation_times.push(...names.flatMap((name) => relaxationTimeOf(course, name) ?? []));
    const seeksLevel = options.level === undefined && cohort.chains.length > 1;
    const level = seeksLevel
      ? levelFor(course, await phasesAt(course, course.betas.at(-1)!, known, probing))
      : options.level;
    if (level === undefined) continue;
    const { lifetimes, survival } = await lifetimeOf(course, level, signal);
    tables.lifetimes.push(...lifetimes);
    tables.survival.push(...survival);
  }
  return { tables, remarks, observables: [...observables] };
}
