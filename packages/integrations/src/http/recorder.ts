import type { ServerResponse } from 'node:http';
import { MAX_WAIT_MS } from './reservation.js';
import { type HeaderFields, isShareable, toFields } from './rules.js';
import { headersIn, spy } from './spy.js';

/** A response as it was written. */
export interface Recording<Head> {
  status: number;
  statusMessage: string;
  /** What was made of the headers that go with `body`. */
  head: Head;
  /** The fields that went out, with those that outer layers added at the last moment. */
  sent: HeaderFields;
  body: Buffer;
  isStreamed: boolean;
}

/** Gives a copy of what is written to a response, or `undefined` once it proves unfit to share. */
export function record<Head>(
  response: ServerResponse,
  maxBytes: number,
  toHead: (headers: object) => Head,
): Promise<Recording<Head> | undefined> {
  return new Promise((resolve) => {
    let chunks: Buffer[] | undefined = [];
    let head: Omit<Recording<Head>, 'body'> | undefined;
    let size = 0;
    let hasEnded = false;
    let timer: NodeJS.Timeout | undefined;

    function stop(recording?: Recording<Head>): void {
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
      const given = headersIn(args);
      // Taken first, to match the bytes seen here: an outer layer may be about to compress them.
      const headers = { ...response.getHeaders(), ...given };
      const own = {
        status: Number(args[0]),
        statusMessage: typeof args[1] === 'string' ? args[1] : (response.statusMessage ?? ''),
        head: toHead(headers),
        isStreamed: !hasEnded,
      };
      const result = proceed();
      head = { ...own, sent: { ...toFields(headers), ...toFields(response.getHeaders()) } };
      // An outer layer may have changed the status. A 304 says nothing against the response.
      const status = response.statusCode === 304 ? own.status : response.statusCode;
      const isWhole = !Array.isArray(given) && !('trailer' in head.sent);
      if (!isWhole || !isShareable({ status, headers: head.sent })) stop();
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
