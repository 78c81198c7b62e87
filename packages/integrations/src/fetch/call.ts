import type { HeaderFields } from '../http/rules.js';

/** Like a spread, but it also reads the inherited fields that a `Request` given as options has. */
function copyOf(init: RequestInit): RequestInit {
  const copy: Record<string, unknown> = {};
  for (const name in init) copy[name] = init[name as keyof RequestInit];
  return copy;
}

/**
 * The arguments of one `fetch`, read without touching their body. They are copied, as the request
 * goes out later: a caller that reuses its URL or headers must not get one reply under another's key.
 */
export class FetchCall {
  readonly url: URL;
  readonly method: string;
  readonly headers: HeaderFields;
  readonly signal: AbortSignal | undefined;
  readonly mode: string | undefined;
  readonly redirect: string;
  /** What `fetch` will make a `Referer` from. */
  readonly referrer: Pick<RequestInit, 'referrer' | 'referrerPolicy'>;
  /** Whether it has settings that a stored response could not honour. */
  readonly isSpecial: boolean;
  /** False for a body that is a stream, which can be read only once. */
  readonly isRepeatable: boolean;
  readonly #input: string | Request;
  readonly #init: RequestInit;

  constructor(input: string | URL | Request, init: RequestInit & { cache?: string }) {
    const request = input instanceof Request ? input : undefined;
    this.url = new URL(request?.url ?? String(input));
    this.url.hash = '';
    this.method = (init.method ?? request?.method ?? 'GET').toUpperCase();
    this.headers = Object.fromEntries(new Headers(init.headers ?? request?.headers));
    this.signal = (init.signal === undefined ? request?.signal : init.signal) ?? undefined;
    this.mode = init.cache ?? request?.cache;
    this.redirect = init.redirect ?? request?.redirect ?? 'follow';
    this.referrer = {
      referrer: init.referrer ?? request?.referrer ?? 'about:client',
      referrerPolicy: init.referrerPolicy ?? request?.referrerPolicy ?? '',
    };
    // A dispatcher may carry credentials of its own, such as a client certificate.
    this.isSpecial = Boolean(init.dispatcher || (init.integrity ?? request?.integrity));
    this.isRepeatable = !(Symbol.asyncIterator in Object(init.body));
    this.#input = request ?? String(input);
    this.#init = { ...copyOf(init), ...this.referrer };
  }

  /** The same request, for work that goes on after its caller has left. */
  withoutSignal(): FetchCall {
    return new FetchCall(this.#input, { ...this.#init, headers: this.headers, signal: null });
  }

  /** Makes one attempt, with some more headers. */
  async send(transport: typeof fetch, more?: HeaderFields): Promise<Response> {
    const input = this.#input;
    const init = { ...this.#init, headers: { ...this.headers, ...more } };
    return transport(input instanceof Request && input.body ? input.clone() : input, init);
  }

  /** Rejects as `fetch` does if the signal fires first. The work itself goes on. */
  unlessAborted<T>(work: Promise<T>): Promise<T> {
    const { signal } = this;
    if (!signal) return work;
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal.reason);
      if (signal.aborted) abort();
      signal.addEventListener('abort', abort);
      work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    });
  }
}
