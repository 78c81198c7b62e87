import { summarize } from '../store/records.js';
import type { JobBusEvents } from '../types.js';
import type { Attempt, Outcome } from './attempt.js';
import type { Settings } from './settings.js';
import type { Settler } from './settler.js';

/** What became of an attempt. A retry has its delay. */
export interface Recorded {
  outcome: JobBusEvents['attempt'][0]['outcome'];
  delay?: number;
}

/** Decides what an outcome means for the job, and has the store record it. */
export async function record(
  attempt: Attempt,
  outcome: Outcome,
  settler: Settler,
  { retries, retryDelay }: Settings,
): Promise<Recorded | undefined> {
  const { deliveries } = attempt.taken;
  switch (outcome.kind) {
    case 'lost':
      return { outcome: 'lost' };
    case 'skipped':
      await settler.finish(attempt, undefined);
      return undefined;
    case 'resolved':
      await settler.finish(attempt, { status: 'resolved', result: outcome.result });
      return { outcome: 'resolved' };
    case 'released':
      await settler.finish(attempt, { status: 'released' });
      return { outcome: 'released' };
    case 'rejected':
      await settler.finish(attempt, { status: 'rejected', error: summarize(outcome.error) });
      return { outcome: 'rejected' };
  }
  if (deliveries > retries) {
    // A job that is found stalled is not run again, so this delivery was no attempt.
    const attempts = outcome.kind === 'stalled' ? deliveries - 1 : deliveries;
    await settler.bury(attempt, attempts, outcome.error);
    return { outcome: 'dead' };
  }
  const delay = outcome.kind === 'interrupted' ? 0 : retryDelay(deliveries);
  const [held] = await settler.hold([attempt], delay);
  return held ? { outcome: 'retried', delay } : { outcome: 'lost' };
}
