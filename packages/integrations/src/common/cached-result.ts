import { type HeaderFields, toFields, without } from '../http/rules.js';
import { spy } from '../http/spy.js';
import { codeOf } from './error-code.js';
import { warnOnce } from './warn-once.js';

/** Where the servers of tRPC and GraphQL put the HTTP response in a context. */
const RESPONSE_NAMES = ['res', 'reply', 'response', 'resHeaders'];
/** A server that streams sets these while resolvers run. */
const SET_BY_SERVER = [
  'content-type',
  'content-length',
  'content-encoding',
  'transfer-encoding',
  'vary',
];

interface ResponseShape {
  statusCode?: number;
  getHeaders?(): object;
  removeHeader?(name: string): unknown;
}

class ChangedResponse extends Error {
  constructor() {
    super(
      'Its resolver set a status or a header, which a hit would not. Set it outside the cache.',
    );
  }
}

const removals = new WeakMap<object, HeaderFields>();

/** A field that is removed though it is absent leaves no trace, but the next request may have it. */
function removedFrom(response: ResponseShape): HeaderFields {
  const known = removals.get(response);
  if (known || !response.removeHeader) return known ?? {};
  const removed: HeaderFields = {};
  removals.set(response, removed);
  spy(response, 'removeHeader', ([name], proceed) => {
    removed[String(name).toLowerCase()] = '';
    return proceed();
  });
  return removed;
}

/** The status and headers of the response in a context, as text. */
function describeResponse(context: unknown): string {
  const heads = RESPONSE_NAMES.map((name) => {
    const response = (context as Record<string, ResponseShape | undefined> | undefined)?.[name];
    const headers =
      response instanceof Headers ? Object.fromEntries(response) : response?.getHeaders?.();
    if (!response || !headers) return undefined;
    return [
      response.statusCode,
      without({ ...removedFrom(response), ...toFields(headers) }, SET_BY_SERVER),
    ];
  });
  return JSON.stringify(heads);
}

function isUncacheable(error: unknown): boolean {
  const cause = codeOf(error) === 'CIRCUIT_OPEN' ? (error as Error).cause : error;
  return cause instanceof ChangedResponse || codeOf(error) === 'UNSTORABLE_VALUE';
}

/**
 * A resolver's result, through the `getOrSet` that `load` makes. Where a hit could not answer as
 * the resolver does, each caller gets the result of a run of its own.
 */
export async function cachedResult<Result>(
  context: unknown,
  resolve: () => Promise<Result>,
  load: (loader: () => Promise<Result>) => Promise<Result>,
): Promise<Result> {
  let own: Promise<Result> | undefined;
  let isAnswered = false;
  try {
    return await load(async () => {
      const before = describeResponse(context);
      own = resolve();
      const result = await own;
      // A refresh in the background outlives its request, whose response changes as it is sent.
      if (!isAnswered && describeResponse(context) !== before) throw new ChangedResponse();
      return result;
    });
  } catch (error) {
    if (!isUncacheable(error)) throw error;
    warnOnce(error);
    return own ?? resolve();
  } finally {
    isAnswered = true;
  }
}
