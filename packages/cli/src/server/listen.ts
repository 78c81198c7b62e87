import { type AddressInfo, isIP } from 'node:net';
import { BeamstoreError } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import { fastify } from 'fastify';
import { printable, withoutPasswords } from '../text.js';
import { isLoopback } from './access.js';
import { routeNotFound, sendFailure } from './failures.js';
import { invalidArgument, SERVER_OPTIONS, type ServeOptions, settingsOf } from './options.js';
import { beamstoreServer } from './plugin.js';

/** A server that is listening. */
export interface RunningServer {
  /** Of the page, such as `http://127.0.0.1:7420/`. */
  url: string;
  /** Stops listening and drops the clients. The store stays open. */
  close(): Promise<void>;
}

/** A name of 8 KiB is three times that when it is percent-encoded. */
const MAX_HEADER_BYTES = 64 * 1024;
const REQUEST_TIMEOUT_MS = 300_000;

/** One line for each failure of the server's own, with nothing of the request in it. */
function logFailure(line: string): void {
  const { err, msg } = JSON.parse(line) as { err?: { message?: string }; msg?: string };
  process.stderr.write(`${printable(withoutPasswords(err?.message ?? msg ?? line))}\n`);
}

/** The logger's own form appends each cause's message, which ours already quote. */
const plainError = ({ name, message }: Error) => ({ type: name, message, stack: '' });

function listenFailed(cause: unknown, host: string, port: number): BeamstoreError {
  const { code, message } = cause as NodeJS.ErrnoException;
  const reason =
    code === 'EADDRINUSE' ? 'it is in use. Choose another with port (--port)' : message;
  return new BeamstoreError(
    'LISTEN_FAILED',
    `Could not listen on port ${port} of ${host}: ${reason}.`,
    { cause },
  );
}

/** Serves the HTTP API and the page on a port of their own. */
export async function serve(options: ServeOptions): Promise<RunningServer> {
  checkOptions(options, [...SERVER_OPTIONS, 'host', 'port'], 'serve');
  const { host = '127.0.0.1', port = 7420 } = options;
  const settings = settingsOf(options);
  if (typeof host !== 'string' || !(isIP(host) || /^[\w.-]+$/.test(host))) {
    throw invalidArgument('The host must be an IP address or a host name.');
  }
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw invalidArgument('The port must be a whole number from 0 to 65535.');
  }
  if (settings.token === undefined && host !== 'localhost' && !isLoopback(host)) {
    throw invalidArgument(`Listening on ${host} needs a token (--token or BEAMSTORE_TOKEN).`);
  }

  const app = fastify({
    logger: { level: 'error', stream: { write: logFailure }, serializers: { err: plainError } },
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    requestTimeout: REQUEST_TIMEOUT_MS,
    forceCloseConnections: true,
    frameworkErrors: sendFailure,
  });
  app.setNotFoundHandler((request, reply) => sendFailure(routeNotFound(request), request, reply));
  const allowedHosts = [...settings.allowedHosts, ...(isIP(host) ? [] : [host])];
  await app.register(beamstoreServer, { ...settings, allowedHosts });
  try {
    await app.listen({ host, port });
  } catch (error) {
    await app.close();
    throw listenFailed(error, host, port);
  }
  const shown = /^(0\.0\.0\.0|::)$/.test(host)
    ? 'localhost'
    : isIP(host) === 6
      ? `[${host}]`
      : host;
  return {
    url: `http://${shown}:${(app.server.address() as AddressInfo).port}/`,
    close: async () => void (await app.close()),
  };
}
