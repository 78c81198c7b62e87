import { printable, refused } from '../failures.js';
import { isRefusal } from '../wire/command-batch.js';

/** Turns the reply of a `plain` socket into the user's. An error inside it becomes a coded one. */
export function decode(reply: unknown, buffers: boolean): unknown {
  // A copy, because the reply is a view of the client's read buffer.
  if (Buffer.isBuffer(reply)) return buffers ? Buffer.from(reply) : reply.toString();
  if (Array.isArray(reply)) return reply.map((item) => decode(item, buffers));
  if (isRefusal(reply)) return refused(printable(reply));
  if (typeof reply !== 'string') return reply;
  return Number.isSafeInteger(Number(reply)) ? Number(reply) : BigInt(reply);
}
