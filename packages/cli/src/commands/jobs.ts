import { BeamstoreError, JobBus } from '@beamstore/core';
import { Command } from 'commander';
import type { Session } from '../session.js';
import { table } from '../text.js';

interface Options {
  dead?: boolean;
}

async function chosen(bus: JobBus, name: string | undefined): Promise<string[]> {
  const names = await bus.queues();
  if (name === undefined) return names;
  if (names.includes(name)) return [name];
  throw new BeamstoreError('QUEUE_NOT_FOUND', `There is no queue ${JSON.stringify(name)}.`);
}

async function showBacklogs({ output }: Session, bus: JobBus, names: string[]): Promise<void> {
  const queues = await Promise.all(
    names.map(async (name) => ({ name, ...(await bus.queue(name).stats()) })),
  );
  const rows = queues.flatMap(({ name, length, deadLetters, groups }) =>
    (groups.length > 0 ? groups : [{ name: '-', waiting: '-', pending: '-' }]).map((group) =>
      [name, length, deadLetters, group.name, group.waiting, group.pending].map(String),
    ),
  );
  const heading = ['QUEUE', 'JOBS', 'DEAD', 'GROUP', 'WAITING', 'PENDING'];
  output.result(queues, rows.length > 0 ? table([heading, ...rows]) : ['No queues.']);
}

async function showDead({ output, signal }: Session, bus: JobBus, names: string[]): Promise<void> {
  const letters = [];
  for (const queue of names) {
    for await (const { id, route, group, attempts, at, error } of bus.queue(queue).deadLetters()) {
      signal.throwIfAborted();
      letters.push({ queue, id, route, group, attempts, at, error });
    }
  }
  const rows = letters.map(({ queue, id, group, attempts, at, error }) =>
    [queue, id, group, attempts, at.toISOString(), error.message].map(String),
  );
  const heading = ['QUEUE', 'ID', 'GROUP', 'ATTEMPTS', 'AT', 'ERROR'];
  output.result(letters, rows.length > 0 ? table([heading, ...rows]) : ['No dead letters.']);
}

export function jobsCommand(session: Session): Command {
  return new Command('jobs')
    .description('show how far each queue of jobs is behind')
    .argument('[queue]', 'only this queue')
    .option('--dead', 'list the jobs that were given up on')
    .action((queue: string | undefined, { dead }: Options) =>
      session.withDriver('existing', async (site) => {
        const bus = new JobBus(site);
        await (dead ? showDead : showBacklogs)(session, bus, await chosen(bus, queue));
      }),
    );
}
