import { summarize } from '../store/records.js';
import type { JobBusEvents } from '../types.js';
import type { AttemptOutcome, JobAttempt } from './attempt.js';
import type { OutcomeWriter } from './outcome-writer.js';
import type { ConsumerSettings } from './settings.js';

/** What became of an attempt. A retry has its delay. */
export interface RecordedOutcome {
  outcome: JobBusEvents['attempt'][0]['outcome'];
  delay?: number;
}

/** Decides what an outcome means for the job, and has the store record it. */
export async function recordOutcome(
  attempt: JobAttempt,
  outcome: AttemptOutcome,
  outcomes: OutcomeWriter,
  { retries, retryDelay }: ConsumerSettings,
): Promise<RecordedOutcome | undefined> {
  const { deliveries } = attempt.taken;
  switch (outcome.kind) {
    case 'lost':
      return { outcome: 'lost' };
    case 'skipped':
      await outcomes.finish(attempt, undefined);
      return undefined;
    case 'resolved':
      await outcomes.finish(attempt, { status: 'resolved', result: outcome.result });
      return { outcome: 'resolved' };
    case 'released':
      await outcomes.finish(attempt, { status: 'released' });
      return { outcome: 'released' };
    case 'rejected':
      await outcomes.finish(attempt, { status: 'rejected', error: summarize(outcome.error) });
      return { outcome: 'rejected' };
  }
  if (deliveries > retries) {
    // A job that is found stalled is not run again, so this delivery was no attempt.
    const attempts = outcome.kind === 'stalled' ? deliveries - 1 : deliveries;
    await outcomes.deadLetter(attempt, attempts, outcome.error);
    return { outcome: 'dead' };
  }
  const delay = outcome.kind === 'interrupted' ? 0 : retryDelay(deliveries);
  const [held] = await outcomes.hold([attempt], delay);
  return held ? { outcome: 'retried', delay } : { outcome: 'lost' };
}
