import type { ServerResponse } from 'node:http';
import { MAX_WAIT_MS } from './reservation.js';
import { type HeaderFields, isShareable, type ResponseHead, toFields } from './rules.js';

/** A response as the handler wrote it. */
export interface Recording extends ResponseHead {
  body: Buffer;
  /** The fields that went out, with those that outer layers added at the last moment. */
  sent: HeaderFields;
}

function spy(
  response: ServerResponse,
  name: 'writeHead' | 'write' | 'end',
  around: (args: unknown[], proceed: () => unknown) => unknown,
): void {
  const original = response[name];
  Object.assign(response, {
    [name]: (...args: unknown[]) => around(args, () => Reflect.apply(original, response, args)),
  });
}

/** Gives a copy of what is written to a response, or `undefined` once it proves unfit to share. */
export function record(response: ServerResponse, maxBytes: number): Promise<Recording | undefined> {
  return new Promise((resolve) => {
    let chunks: Buffer[] | undefined = [];
    let head: Omit<Recording, 'body'> | undefined;
    let size = 0;
    let hasEnded = false;
    let timer: NodeJS.Timeout | undefined;

    function stop(recording?: Recording): void {
      chunks = undefined;
      clearTimeout(timer);
      resolve(recording);
    }

    function collect([chunk, encoding]: unknown[]): void {
      if (!chunks || hasEnded || !(typeof chunk === 'string' || chunk instanceof Uint8Array))
        return;
      const charset = typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined;
      size += Buffer.byteLength(chunk, charset);
      if (size > maxBytes) stop();
      else
        chunks.push(typeof chunk === 'string' ? Buffer.from(chunk, charset) : Buffer.from(chunk));
    }

    // Middleware may put off the head until after `end`, so either can come last.
    function finish(): void {
      if (chunks && head && hasEnded) stop({ ...head, body: Buffer.concat(chunks) });
    }

    spy(response, 'writeHead', (args, proceed) => {
      const given = args.find((arg) => typeof arg === 'object') ?? {};
      // Taken first, to match the bytes seen here: an outer layer may be about to compress them.
      const headers = { ...toFields(response.getHeaders()), ...toFields(given) };
      const result = proceed();
      const sent = { ...headers, ...toFields(response.getHeaders()) };
      head = { status: response.statusCode, headers, sent };
      if (Array.isArray(given) || !isShareable({ ...head, headers: sent })) stop();
      else if (chunks) timer ??= setTimeout(stop, MAX_WAIT_MS).unref();
      finish();
      return result;
    });
    spy(response, 'write', (args, proceed) => {
      collect(args);
      return proceed();
    });
    spy(response, 'end', (args, proceed) => {
      collect(args);
      hasEnded = true;
      const result = proceed();
      finish();
      return result;
    });
    if (response.destroyed) stop();
    else response.once('close', () => stop());
  });
}
