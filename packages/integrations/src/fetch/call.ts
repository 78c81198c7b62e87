import type { Fields } from '../http/rules.js';

/** The arguments of one `fetch`, read without touching their body. */
export class Call {
  readonly url: URL;
  readonly method: string;
  readonly headers: Fields;
  readonly signal: AbortSignal | undefined;
  readonly mode: string | undefined;
  readonly redirect: string;
  /** Whether it has settings that a stored response could not honour. */
  readonly isSpecial: boolean;
  /** False for a body that is a stream, which can be read only once. */
  readonly isRepeatable: boolean;
  readonly #input: string | URL | Request;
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
    // A dispatcher may carry credentials of its own, such as a client certificate.
    this.isSpecial = Boolean(init.dispatcher || (init.integrity ?? request?.integrity));
    this.isRepeatable = !(Symbol.asyncIterator in Object(init.body));
    this.#input = input;
    this.#init = init;
  }

  /** Makes one attempt, with some more headers. */
  send(transport: typeof fetch, more?: Fields): Promise<Response> {
    const input = this.#input;
    const init = more ? { ...this.#init, headers: { ...this.headers, ...more } } : this.#init;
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
