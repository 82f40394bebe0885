// The worker thread that runs chains.
import { runChainJob } from './chain-job.js';
import { serveJobs } from './job-thread.js';

serveJobs(runChainJob);
