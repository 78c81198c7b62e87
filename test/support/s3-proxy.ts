import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** What the proxy does to a request. Without any of these, it passes it on. */
export interface S3Fault {
  /** Waits this many milliseconds first. */
  delay?: number;
  /** Answers with this status itself, and S3's error `code`, or with `body` and `headers`. */
  status?: number;
  code?: string;
  body?: string;
  headers?: Record<string, string>;
  /** Neither reads the request nor answers it. */
  silent?: boolean;
  /** Lets the server carry the request out, and closes the connection in place of the reply. */
  dropReply?: boolean;
  /** Sends this many bytes of the reply's body, and then nothing more. */
  stallAfter?: number;
  /** Sends this many bytes of the reply's body, and then closes the connection. */
  cutAfter?: number;
  /** Passes both bodies on at about this rate. */
  bytesPerSecond?: number;
  /** Which requests it hits, such as `({ method }) => method === 'PUT'`. By default, all. */
  when?: (request: { method: string; url: string }) => boolean;
  /** How many requests it hits. By default, all until `heal`. */
  times?: number;
}

function throttled(bytesPerSecond = Infinity) {
  const step = Math.ceil(bytesPerSecond / 50);
  return async function* (source) {
    if (bytesPerSecond === Infinity) return yield* source;
    for await (const chunk of source) {
      for (let at = 0; at < chunk.length; at += step) {
        const part = chunk.subarray(at, at + step);
        yield part;
        await sleep((part.length / bytesPerSecond) * 1000);
      }
    }
  };
}

async function answer(incoming, outgoing, { status, code = 'InternalError', body, headers }) {
  await once(incoming.resume(), 'end');
  outgoing.writeHead(status, { 'content-type': 'application/xml', ...headers });
  outgoing.end(body ?? `<Error><Code>${code}</Code><Message>A fault.</Message></Error>`);
}

/** An HTTP proxy on loopback in front of an S3 server. It records requests, and makes faults. */
export async function startS3Proxy(target: string) {
  const agent = new Agent({ keepAlive: true });
  const { hostname: host, port: targetPort } = new URL(target);
  let current: S3Fault & { times: number } = { times: 0 };

  async function handle(incoming, outgoing) {
    const { method, url, headers } = incoming;
    proxy.requests.push({ method, url, headers });
    const isHit = (current.when?.({ method, url }) ?? true) && current.times-- > 0;
    const fault: S3Fault = isHit ? current : {};
    if (fault.delay) await sleep(fault.delay);
    if (fault.silent) return;
    if (fault.status) return answer(incoming, outgoing, fault);
    // The Host header stays as it is, since it is signed.
    const forwarded = request({ host, port: targetPort, method, path: url, headers, agent });
    outgoing.once('close', () => outgoing.writableFinished || forwarded.destroy());
    const [[reply]] = await Promise.all([
      once(forwarded, 'response'),
      pipeline(incoming, throttled(fault.bytesPerSecond), forwarded),
    ]);
    if (fault.dropReply) return outgoing.destroy();
    outgoing.writeHead(reply.statusCode, reply.headers);
    const limit = fault.stallAfter ?? fault.cutAfter;
    if (limit === undefined) return pipeline(reply, throttled(fault.bytesPerSecond), outgoing);
    const part = Buffer.concat(await reply.toArray()).subarray(0, limit);
    outgoing.write(part, () => fault.cutAfter !== undefined && outgoing.destroy());
  }

  const server = createServer({ keepAliveTimeout: 60_000 }, (incoming, outgoing) =>
    handle(incoming, outgoing).catch(() => outgoing.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();

  const proxy = {
    endpoint: `http://127.0.0.1:${port}`,
    /** Every request so far. Empty it to count from now. */
    requests: [],
    /** Replaces the fault. */
    fail(fault: S3Fault) {
      current = { times: Infinity, ...fault };
    },
    /** Closes every connection and refuses new ones, until `heal`. */
    async goAway() {
      if (!server.listening) return;
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
    /** Ends the fault, and listens again on the same port. */
    async heal() {
      current = { times: 0 };
      if (!server.listening) await once(server.listen(port, '127.0.0.1'), 'listening');
    },
    async stop() {
      await proxy.goAway();
      agent.destroy();
    },
  };
  return proxy;
}
