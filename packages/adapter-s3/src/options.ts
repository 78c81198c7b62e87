// A URL or an endpoint may hold a secret by mistake, so no error here repeats one.

import { BeamstoreError, type Duration } from '@beamstore/core';
import { checkOptions, invalid, type StoreOptions, toMilliseconds } from '@beamstore/core/adapter';

/** An access key. */
export interface S3Credentials {
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
  /** When a function gave these, it is called again shortly before this time. */
  expiration?: Date;
}

/** Options of an `S3Store`. What is left out comes from AWS's usual variables and files. */
export interface S3StoreOptions extends StoreOptions {
  /** The bucket, which must exist. Needed unless a URL names it. */
  bucket?: string | undefined;
  /** The folder in the bucket, such as `'cameras/gate'`. By default, the top of the bucket. */
  prefix?: string | undefined;
  /** The URL of a server other than Amazon's. */
  endpoint?: string | undefined;
  region?: string | undefined;
  /** Puts the bucket in the path, not in the host name. It is the default with an endpoint. */
  forcePathStyle?: boolean | undefined;
  credentials?: S3Credentials | (() => Promise<S3Credentials>) | undefined;
  /**
   * Your own `S3Client`, which stays yours to destroy. Requests go where it sends them:
   * `endpoint`, `region` and `forcePathStyle` then only describe it, for `location`.
   */
  client?: { send(command: never): Promise<unknown> } | undefined;
  /** How long a request may go without moving 16 KiB or finishing. The default is 15 s. */
  timeout?: Duration | undefined;
  /** How often a request is sent again after a failure that may pass. The default is 2. */
  retries?: number | undefined;
}

/** Checked options. `prefix` has no slash at either end. */
export interface S3Settings extends S3StoreOptions {
  bucket: string;
  prefix: string;
  timeout: number;
  retries: number;
}

const QUERY = ['endpoint', 'region', 'forcePathStyle'] as const;
const OPTIONS = [
  ...(['bucket', 'prefix', ...QUERY, 'credentials', 'client'] as const),
  ...(['timeout', 'retries', 'closeTimeout'] as const),
];
/** With a slash and the longest name, this fills the 1024 bytes of an S3 key. */
const MAX_PREFIX_BYTES = 768;
const MAX_RETRIES = 100;

const refusal = (message: string) => new BeamstoreError('INVALID_ARGUMENT', message);

function parseUrl(url: string): S3StoreOptions {
  const [, bucket, path = '', query] = /^s3:\/\/([^/?#]*)([^?#]*)(?:\?([^#]*))?$/i.exec(url) ?? [];
  if (bucket === undefined) throw refusal('The URL must have the form s3://bucket/prefix.');
  if (/:.*@/.test(bucket + path) && /[:@]/.test(bucket)) {
    throw refusal('The URL cannot hold a key. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.');
  }
  const found: Record<string, unknown> = { bucket };
  try {
    if (path.length > 1) found.prefix = decodeURIComponent(path);
  } catch {
    throw refusal('The URL has a % that starts no escape. Write it as %25.');
  }
  for (const [name, value] of new URLSearchParams(query)) {
    if (!QUERY.some((known) => known === name) || name in found) {
      throw refusal(`The URL takes only the parameters ${QUERY.join(', ')}, once each.`);
    }
    const isBoolean = name === 'forcePathStyle' && /^(true|false)$/.test(value);
    found[name] = isBoolean ? value === 'true' : value;
  }
  return found;
}

function checkPrefix(prefix: unknown): string {
  if (typeof prefix !== 'string') throw invalid('prefix', 'a string', prefix);
  const trimmed = prefix.replace(/^\/|\/$/g, '');
  if (trimmed === '') return '';
  if (/(^|\/)\.{0,2}(\/|$)|[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(trimmed)) {
    throw refusal('The prefix cannot have a control character, or a part that is empty, . or ..');
  }
  const bytes = Buffer.byteLength(trimmed);
  if (bytes <= MAX_PREFIX_BYTES) return trimmed;
  const message = `The prefix has ${bytes} bytes; the limit is ${MAX_PREFIX_BYTES}.`;
  throw new BeamstoreError('LIMIT_EXCEEDED', message);
}

function checkEndpoint(endpoint: unknown): string {
  const url = typeof endpoint === 'string' && URL.canParse(endpoint) && new URL(endpoint);
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== url.origin + url.pathname) {
    throw refusal('endpoint must be an http:// or https:// URL with no password and no query.');
  }
  return url.href.replace(/\/$/, '');
}

function checkAccess({ credentials, client }: S3StoreOptions): void {
  if (client !== undefined && typeof client?.send !== 'function') {
    throw refusal('client must be an S3Client of @aws-sdk/client-s3.');
  }
  if (credentials === undefined) return;
  if (client) throw refusal('A client brings its own credentials. Give one or the other.');
  if (typeof credentials === 'function') return;
  const parts = [credentials?.accessKeyId, credentials?.secretAccessKey];
  if (parts.every((part) => typeof part === 'string' && part !== '')) return;
  throw refusal('credentials must have an accessKeyId and a secretAccessKey, or be a function.');
}

export function toSettings(target: string | S3StoreOptions, more: S3StoreOptions): S3Settings {
  const first = typeof target === 'string' ? parseUrl(target) : target;
  const given = [first, more].flatMap((part) =>
    Object.entries(checkOptions(part, OPTIONS, 'S3Store')).filter(([, set]) => set !== undefined),
  );
  const twice = given.find(([name], index) => given.findIndex(([one]) => one === name) < index);
  if (twice) throw refusal(`${twice[0]} is given twice.`);
  const options: S3StoreOptions = Object.fromEntries(given);

  const { bucket, prefix = '', endpoint, region, forcePathStyle, retries = 2 } = options;
  if (typeof bucket !== 'string' || !/^[a-z\d][\w.-]{0,254}$/i.test(bucket)) {
    throw refusal("The bucket must be a name of letters, digits, '.', '-' and '_'.");
  }
  if (region !== undefined && (typeof region !== 'string' || !/^[\w-]{1,63}$/.test(region))) {
    throw refusal("region must be a name such as 'eu-west-1'.");
  }
  if (forcePathStyle !== undefined && typeof forcePathStyle !== 'boolean') {
    throw refusal('forcePathStyle must be true or false.');
  }
  if (!Number.isInteger(retries) || retries < 0 || retries > MAX_RETRIES) {
    throw invalid('retries', `a whole number from 0 to ${MAX_RETRIES}`, retries);
  }
  const timeout = toMilliseconds(options.timeout ?? 15_000, 'timeout');
  if (timeout === 0) throw invalid('timeout', 'above zero', options.timeout);
  checkAccess(options);
  return {
    ...options,
    bucket,
    prefix: checkPrefix(prefix),
    endpoint: endpoint === undefined ? undefined : checkEndpoint(endpoint),
    timeout,
    retries,
  };
}

/** The URL that gives these settings again, without the credentials. */
export function toLocation(settings: S3Settings): string {
  const encode = (text: string) => encodeURIComponent(text).replace(/%2F|%3A/g, decodeURIComponent);
  const query = QUERY.filter((name) => settings[name] !== undefined)
    .map((name) => `${name}=${encode(`${settings[name]}`)}`)
    .join('&');
  const { bucket, prefix } = settings;
  return `s3://${bucket}${prefix && `/${encode(prefix)}`}${query && `?${query}`}`;
}
