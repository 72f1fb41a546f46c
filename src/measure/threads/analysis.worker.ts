import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { runJob, take, type Answer, type Offer } from './job.js';

const port = parentPort!;

for await (const [{ id, job, ticket }] of on(port, 'message') as AsyncIterable<[Offer]>) {
  if (take(ticket)) port.postMessage({ id, outcome: await runJob(job) } satisfies Answer);
}
