import type { BeamstoreError } from '@beamstore/core';
import type { ListNode } from '@beamstore/core/adapter';
import type { Command } from '../transport.js';

/** Which of a server's connections a batch needs. The last two have `plain` sockets. */
export type ConnectionKind = 'small' | 'bulky' | 'plain' | 'blocking';

/** The connection that a batch went out on. */
export interface BatchSession {
  end(reason: unknown): void;
}

/** Commands for one connection. A batch ends with exactly one of `finish`, `lose` and `returnUnsent`. */
export interface CommandBatch {
  readonly kind: ConnectionKind;
  /** Whether the commands that `start` gave may change something. */
  readonly writes: boolean;
  /** Whether nobody waits for it any more. */
  readonly abandoned: boolean;
  /** Its number among the batches of the connection that has it. Only that connection uses this. */
  turn?: ListNode<number> | undefined;
  /** The commands to send right now, one after the other. With none, the batch is returned unsent. */
  start(session: BatchSession): Command[];
  /** A reply for each command. A refusal is an `Error`. */
  finish(replies: unknown[]): void;
  /** It was sent, and no reply will come. */
  lose(cause: Error): void;
  /** It was not sent. Without an error, nothing speaks against trying elsewhere. */
  returnUnsent(error?: BeamstoreError): void;
}

export const isRefusal = (reply: unknown): reply is Error => reply instanceof Error;

/** Makes commands harmless wherever a client still holds them. */
export function withdraw(commands: readonly Command[]): void {
  for (const command of commands) command.splice(0, command.length, 'PING');
}
