// The job bus's records. docs/jobs.md describes them.

import { toStorable } from '../../encoding/plain-data.js';
import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import { checkLimit, show } from '../../errors.js';
import type { Completion, JobError, JobStatus } from '../types.js';

const MAX_DATA_BYTES = 512 * 1024;

/** Who waits for a job: the sender's id, how long to keep its completions, and the groups. */
export type ReplyTo = [sender: string, ttl: number, groups: string[]];

/** A job as it lies in its queue. */
export interface JobEnvelope {
  id: string;
  sentAt: number;
  data: unknown;
  /** The name that its properties are under, if it was sent with any. Otherwise they take its id. */
  slot: string | null;
  reply: ReplyTo | null;
  deadline: number | null;
  /** A dead letter that is sent again is for this group alone. */
  only: string | null;
}

type EnvelopeSlots = [
  string,
  number,
  unknown,
  string | null,
  ReplyTo | null,
  number | null,
  string | null,
];

export function encodeEnvelope({
  id,
  sentAt,
  data,
  slot,
  reply,
  deadline,
  only,
}: JobEnvelope): Buffer {
  const stored = toStorable(data, `A job's data`, 'INVALID_ARGUMENT');
  return pack([id, sentAt, stored, slot, reply, deadline, only] satisfies EnvelopeSlots);
}

export function decodeEnvelope(record: Buffer): JobEnvelope {
  const [id, sentAt, data, slot = null, reply = null, deadline = null, only = null] =
    unpack<EnvelopeSlots>(record, 'A job');
  if (typeof id !== 'string' || typeof sentAt !== 'number') throw corrupt('A job');
  if (reply !== null && !Array.isArray(reply[2])) throw corrupt('A job');
  return { id, sentAt, data, slot, reply, deadline, only };
}

/** A job that cannot be read still has to be tried, given up on and listed. It gets a stand-in. */
export function openEnvelope(entry: number, record: Buffer): JobEnvelope & { failure?: unknown } {
  try {
    return decodeEnvelope(record);
  } catch (failure) {
    const nothing = { slot: null, reply: null, deadline: null, only: null };
    return { id: String(entry), sentAt: 0, data: undefined, ...nothing, failure };
  }
}

export function checkSize(record: Buffer, what: string): Buffer {
  checkLimit(what, record.length, MAX_DATA_BYTES);
  return record;
}

/** How a job ended in a group. `result` is a record. */
export interface FinalStatus {
  status: JobStatus;
  error?: JobError;
  result?: Buffer | undefined;
}

export const encodeResult = (result: unknown) =>
  checkSize(pack([toStorable(result, 'A result', 'INVALID_ARGUMENT')]), 'A result');

export function summarize(error: unknown): JobError {
  const { name, message, code } = Object(error) as Record<string, unknown>;
  const text = typeof error === 'string' ? error : message;
  const cut = (whole: string, length: number) => whole.slice(0, length).toWellFormed();
  return {
    name: cut(typeof name === 'string' ? name : 'Error', 100),
    message: cut(typeof text === 'string' ? text : show(error), 1000),
    ...(typeof code === 'string' && { code: cut(code, 100) }),
  };
}

/** The error of a job that was dropped. */
export const lostJob = (why: string): JobError => ({
  name: 'BeamstoreError',
  message: `JOB_LOST: ${why}`,
  code: 'JOB_LOST',
});

export type CompletionSlots = [
  id: string,
  group: string,
  status: JobStatus,
  attempts: number,
  at: number,
  error: JobError | null,
  result?: Buffer | null,
];

export function toCompletion<Result>(slots: CompletionSlots): Completion<Result> {
  const [id, group, status, attempts, at, error, result] = slots;
  return {
    ...{ id, group, status, attempts, at: new Date(at) },
    ...(error && { error }),
    ...(result && { result: unpack<[Result]>(result, 'A result')[0] }),
  };
}

export type DeadSlots = [
  envelope: Buffer,
  entry: number,
  group: string,
  attempts: number,
  at: number,
  error: JobError,
  slot: string,
];
