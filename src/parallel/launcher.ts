// What mpirun or srun tells a process through its environment. It needs no MPI library, and imports nothing.

function firstSet(names: string[]): number | undefined {
  return names.map((name) => Number(process.env[name] || NaN)).find(Number.isInteger);
}

/** This process's rank, or 0 if no launcher started it. Rank 0 is the one that should print. */
export const mpiRank = (): number =>
  firstSet(['OMPI_COMM_WORLD_RANK', 'PMIX_RANK', 'PMI_RANK', 'SLURM_PROCID']) ?? 0;

export const launchedRanks = (): number =>
  firstSet(['OMPI_COMM_WORLD_SIZE', 'PMI_SIZE', 'SLURM_STEP_NUM_TASKS']) ?? 1;
