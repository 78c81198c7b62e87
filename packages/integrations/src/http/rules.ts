// What may be cached. The server caches and `cachedFetch` all decide by these rules.

/** Header fields, by lower-case name. */
export type HeaderFields = Record<string, string>;

/** The same, with a list for a field that has several lines. */
export type HeaderLines = Record<string, string | string[]>;

/** A response without its body. */
export interface ResponseHead {
  status: number;
  headers: HeaderFields;
}

export const MAX_BODY_BYTES = 1024 * 1024;

const STATUSES = new Set([200, 203, 204, 300, 301, 308]);
const CREDENTIAL =
  /auth(?!ority$)|cookie|token|key|secret|passw|session|jwt|credential|signature|cert|assertion|principal|identity|user(?!-agent$)(?<!^sec-fetch-user)/;
const OF_THE_CONNECTION = ['connection', 'keep-alive', 'transfer-encoding', 'trailer', 'upgrade'];

const listIn = (field = '') =>
  field
    .toLowerCase()
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

/** Node's headers, with each value as one string. */
export function toFields(headers: object): HeaderFields {
  return Object.fromEntries(
    Object.entries(headers)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name.toLowerCase(), [value].flat().join(', ')]),
  );
}

/** A copy of Node's headers. */
export function toLines(headers: object): HeaderLines {
  return Object.fromEntries(
    Object.entries(headers)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [
        name.toLowerCase(),
        Array.isArray(value) ? value.map(String) : String(value),
      ]),
  );
}

export function without(headers: HeaderFields, names: readonly string[]): HeaderFields {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !names.includes(name)));
}

/** The fields that describe a response, and not the connection that carried it. */
export function endToEnd(headers: HeaderFields): HeaderFields {
  return without(headers, [...OF_THE_CONNECTION, ...listIn(headers.connection)]);
}

/** The directives of `Cache-Control`, each with its number, or `NaN` if it has none. */
export function directivesOf(headers: HeaderFields): Map<string, number> {
  return new Map(
    listIn(headers['cache-control']).map((directive) => {
      const [name = '', value = ''] = directive.replaceAll('"', '').split('=');
      return [name.trim(), Number.parseInt(value, 10)];
    }),
  );
}

/** The request fields that a response depends on. */
export const varyOf = (headers: HeaderFields) => listIn(headers.vary);

/** Errs towards yes: any field whose name sounds like a secret or an identity counts. */
export function hasCredentials(headers: HeaderFields): boolean {
  return Object.keys(headers).some((name) => CREDENTIAL.test(name));
}

export function isCacheableRequest(method: string, headers: HeaderFields): boolean {
  const isPartial = ['range', 'if-match', 'if-unmodified-since', 'upgrade'].some(
    (name) => name in headers,
  );
  // A handler may answer by the body, which is in no key.
  const hasBody = 'transfer-encoding' in headers || Number(headers['content-length'] ?? 0) !== 0;
  const isRead = method === 'GET' || method === 'HEAD';
  return isRead && !isPartial && !hasBody && !directivesOf(headers).has('no-store');
}

/** Whether a response may be given to a request other than the one that it answers. */
export function isShareable({ status, headers }: ResponseHead): boolean {
  const directives = directivesOf(headers);
  return (
    STATUSES.has(status) &&
    !('set-cookie' in headers) &&
    !directives.has('private') &&
    !directives.has('no-store') &&
    !varyOf(headers).includes('*') &&
    !/^text\/event-stream/i.test(headers['content-type'] ?? '')
  );
}
