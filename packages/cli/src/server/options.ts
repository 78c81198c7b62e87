import { BeamstoreError, type MediaStore, type Relations } from '@beamstore/core';
import { LIMITS } from '@beamstore/core/adapter';

/** What to serve, and to whom. */
export interface ServerOptions {
  media: MediaStore;
  /** Without it, no item has a relationship graph. */
  relations?: Relations | undefined;
  /** What every request for data must carry. Without one, only this machine is answered. */
  token?: string | undefined;
  /** Takes `POST` and `PUT`. It needs a `token`. */
  write?: boolean | undefined;
  /** Names that the `Host` header may give, besides `localhost` and IP addresses. */
  allowedHosts?: readonly string[] | undefined;
  /** The largest body of a request. The default is 64 MiB. */
  maxBodyBytes?: number | undefined;
}

/** The same, and where to listen. */
export interface ServeOptions extends ServerOptions {
  /** The default is `127.0.0.1`. Any but a loopback address needs a `token`. */
  host?: string | undefined;
  /** The default is 7420. With 0 the system picks one. */
  port?: number | undefined;
}

export const SERVER_OPTIONS = [
  'media',
  'relations',
  'token',
  'write',
  'allowedHosts',
  'maxBodyBytes',
] as const;

export const invalidArgument = (message: string) => new BeamstoreError('INVALID_ARGUMENT', message);

/** Checks the options and fills in their defaults. No message repeats the token. */
export function settingsOf(options: ServerOptions) {
  const { media, relations, token, write = false } = options;
  const { allowedHosts = [], maxBodyBytes = 64 * 2 ** 20 } = options;
  if (typeof media?.getFormat !== 'function') throw invalidArgument('media must be a MediaStore.');
  if (relations !== undefined && typeof relations?.lineage !== 'function') {
    throw invalidArgument('relations must be a Relations.');
  }
  if (token !== undefined && (typeof token !== 'string' || !/^[!-~]{1,1024}$/.test(token))) {
    throw invalidArgument('The token must be 1 to 1024 ASCII characters, without spaces.');
  }
  if (typeof write !== 'boolean') throw invalidArgument('write must be true or false.');
  if (write && token === undefined) {
    throw invalidArgument('Writing needs a token (--token or BEAMSTORE_TOKEN).');
  }
  const isHostName = (name: unknown) => typeof name === 'string' && /^[\w.-]+$/.test(name);
  if (!Array.isArray(allowedHosts) || !allowedHosts.every(isHostName)) {
    throw invalidArgument('allowedHosts (--allow-host) must be host names, without ports.');
  }
  if (!Number.isInteger(maxBodyBytes) || maxBodyBytes < 1 || maxBodyBytes > LIMITS.valueBytes) {
    throw invalidArgument(`maxBodyBytes must be a whole number from 1 to ${LIMITS.valueBytes}.`);
  }
  return { media, relations, token, write, allowedHosts, maxBodyBytes };
}

export type Settings = ReturnType<typeof settingsOf>;
