import type { FrameworkResponse } from '../http/exchange.js';
import type { HttpRequest } from '../http/request.js';

/** What is used of Nest's `ExecutionContext`. */
export interface RouteContext {
  getType(): string;
  getClass(): object;
  getHandler(): object;
  switchToHttp(): { getRequest(): unknown; getResponse(): unknown };
}

/** A decorator of a controller or of one of its handlers. */
export type RouteDecorator = (
  target: object,
  name?: string | symbol,
  descriptor?: PropertyDescriptor,
) => void;

export function httpOf(context: RouteContext) {
  const http = context.switchToHttp();
  return {
    request: http.getRequest() as HttpRequest,
    response: http.getResponse() as FrameworkResponse,
  };
}

const metadata = Reflect as unknown as {
  getMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
};

export const metadataOf = (key: string, target: object) => metadata.getMetadata(key, target);

/** Tells apart handlers that share a URL, as those of two versions do. */
export function handlerOf(context: RouteContext): string {
  const parts = [context.getClass(), context.getHandler()].map((target) => [
    (target as { name?: string }).name,
    // Nest's `VERSION_METADATA`: one version or several, and a symbol for the neutral one.
    [metadata.getMetadata('__version__', target)].flat().map(String),
  ]);
  return JSON.stringify(parts);
}

/** Options that a decorator leaves on controllers and handlers. `false` exempts one. */
export class RouteOptions<Options extends object> {
  readonly #key = Symbol('options');

  decorator(options: Options | false, bind: RouteDecorator): RouteDecorator {
    return (target, name, descriptor) => {
      metadata.defineMetadata(this.#key, options, descriptor?.value ?? target);
      if (options !== false) bind(target, name, descriptor);
    };
  }

  /** The options on a handler of messages. A controller's are meant for its HTTP routes. */
  ofMessage(context: RouteContext): Options | undefined {
    if (!['ws', 'rpc'].includes(context.getType())) return undefined;
    return (metadata.getMetadata(this.#key, context.getHandler()) as Options | false) || undefined;
  }

  /** The handler's options over its controller's, or `undefined` where they do not apply. */
  of(context: RouteContext): Options | undefined {
    const [outer, inner] = [context.getClass(), context.getHandler()].map(
      (target) => metadata.getMetadata(this.#key, target) as Options | false | undefined,
    );
    if (context.getType() !== 'http' || (inner ?? outer) === false) return undefined;
    return { ...outer, ...inner } as Options;
  }
}
