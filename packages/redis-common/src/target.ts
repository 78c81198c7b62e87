import { isUtf8 } from 'node:buffer';
import { BeamstoreError, type Duration } from '@beamstore/core';
import { checkOptions, type StoreOptions } from '@beamstore/core/adapter';

/** Options that both Redis adapters take. */
export interface RedisDriverOptions extends StoreOptions {
  /** How long a command may take, waiting for a connection included. The default is 5000 ms. */
  timeout?: Duration | undefined;
}

/** An adapter's constructor arguments, sorted out. */
export interface Target {
  /** The user's own client, of any library. */
  client: object | undefined;
  /** Without a client, the options to make one with. A URL is at `url`. */
  clientOptions: Record<string, unknown>;
  /** What is meant for the driver. */
  options: RedisDriverOptions;
}

// A URL can hold a password, so no message here shows one.
function checkUrl(text: unknown): void {
  try {
    const { protocol, hostname, pathname, username, password } = new URL(text as string);
    decodeURIComponent(username + password);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname)) return;
  } catch {
    // Refused below, without this error, which carries its input.
  }
  throw new BeamstoreError(
    'INVALID_ARGUMENT',
    'A Redis URL must look like redis[s]://[user:password@]host[:port][/database], with special characters in the password percent-encoded.',
  );
}

/** Tells a URL, client options and a client apart. `adapter` names the caller in errors. */
export function readTarget(adapter: string, target: unknown, given: RedisDriverOptions): Target {
  checkOptions(given, ['timeout', 'closeTimeout'], adapter);
  const source = typeof target === 'string' ? { url: target } : target;
  if (typeof source !== 'object' || source === null || Array.isArray(source)) {
    const message = `${adapter} takes a URL, client options or a client as its first argument.`;
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
  if ('sendCommand' in source || 'then' in source) {
    return { client: source, clientOptions: {}, options: given };
  }

  // Neither client has an option by these names.
  const { timeout, closeTimeout, ...clientOptions } = source as RedisDriverOptions & {
    url?: unknown;
  };
  if (clientOptions.url !== undefined) checkUrl(clientOptions.url);
  const options = {
    timeout: given.timeout ?? timeout,
    closeTimeout: given.closeTimeout ?? closeTimeout,
  };
  return { client: undefined, clientOptions, options };
}

/** A client's `keyPrefix` option as text. */
export function readKeyPrefix(prefix: unknown): string {
  if (prefix === undefined || prefix === null) return '';
  if (typeof prefix === 'string') return prefix;
  if (Buffer.isBuffer(prefix) && isUtf8(prefix)) return prefix.toString();
  throw new BeamstoreError('INVALID_ARGUMENT', `The client's keyPrefix must be UTF-8 text.`);
}
