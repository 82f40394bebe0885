// The analysis that ends an estimate.
import { analyzeStudies, unfinishedAmong } from '../../analysis/analyze-studies.js';
import type { AttemptOptions } from '../../analysis/questions/attempts.js';
import type { Analysis } from '../../analysis/tables/results.js';
import { needsCode } from '../../mcmc/model-flags.js';
import type { EstimateManifest } from '../../storage/manifest.js';
import { openStudy } from '../../storage/open-study.js';
import { writeProbes } from '../../storage/probe-file.js';
import { pathWord } from '../../support/shell-word.js';
import type { SessionResult } from '../workers/session.js';

/** If a signal stopped it, or no chain has begun, it has only the keys that are not optional. */
export interface EstimateResult extends SessionResult, Partial<Analysis> {
  kind: 'estimate';
  seed: string;
  precision_reached: boolean;
  transitions: Analysis['transitions'];
  findings: Analysis['findings'];
  next: Analysis['next'];
}

export async function summarizeEstimate(
  session: SessionResult,
  options: AttemptOptions,
): Promise<EstimateResult> {
  const study = openStudy(session.out);
  const { models, parameters } = study.manifest as EstimateManifest;
  const head = {
    kind: 'estimate' as const,
    ...session,
    seed: study.seed,
    convention: models[0].convention,
    precision_reached: false,
  };
  if (session.stopped === 'signal' || study.chains.length === 0) {
    const next = needsCode(models[0]) ? null : ['resume', pathWord(session.out)];
    const none = { transitions: [], ...(parameters.beta && { estimates: [] }) };
    return { ...head, start_check: 'unchecked', ...none, findings: unfinishedAmong([study]), next };
  }
  const analysis = await analyzeStudies([study], options);
  writeProbes(session.out, study.probes);
  return { ...head, ...analysis };
}
