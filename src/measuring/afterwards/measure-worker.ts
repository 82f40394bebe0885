// The worker thread that measures logged states.
import { serveJobs } from '../../studies/workers/job-thread.js';
import { measureRows, type RowsJob } from './measure-rows.js';

serveJobs((job: RowsJob) => Promise.resolve(job).then(measureRows));
