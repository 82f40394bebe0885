// Why columns that `mcmc measure` added are missing from the means.
import type { StoredChain } from '../../storage/study.js';

export function measuredWarnings(chains: readonly StoredChain[]): string[] {
  const ofFiles = new Set(chains.flatMap(({ measured }) => measured?.warning ?? []));
  if (ofFiles.size > 0) return [...ofFiles];
  const has = ({ measured, origin }: StoredChain, name: string) =>
    [...(measured?.columns ?? []), ...(origin?.spec.columns ?? [])].some((column) => column.name === name);
  const uneven = [
    ...new Set(chains.flatMap(({ measured }) => measured?.columns.map(({ name }) => name) ?? [])),
  ].filter((name) => !chains.every((chain) => has(chain, name)));
  if (uneven.length === 0) return [];
  return [`left out where only some chains are measured: ${uneven.join(', ')}; run \`mcmc measure\` again`];
}
