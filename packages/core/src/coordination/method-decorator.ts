import { invalid } from '../errors.js';

type AsyncMethod = (...args: never[]) => Promise<unknown>;

/** A method decorator, both standard and for TypeScript's `experimentalDecorators`. */
export interface AsyncMethodDecorator {
  <Method extends AsyncMethod>(method: Method, context: { kind: 'method' }): Method;
  <Method extends AsyncMethod>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Method>,
  ): TypedPropertyDescriptor<Method>;
}

/** The class of an instance, or for a static method, the class itself. */
export const classNameOf = (self: unknown) =>
  typeof self === 'function' ? self.name : (self?.constructor?.name ?? '');

/** A decorator that puts what `replace` gives in a method's place. `what` names it in errors. */
export function methodDecorator<Args extends unknown[]>(
  what: string,
  replace: (method: (...args: Args) => unknown, name: string | symbol) => unknown,
): AsyncMethodDecorator {
  function decorate(method: unknown, name: unknown): unknown {
    if (typeof method !== 'function') throw invalid(`What ${what} decorates`, 'a method', method);
    return replace(method as (...args: Args) => unknown, name as string | symbol);
  }
  function decorator(target: unknown, context: unknown, descriptor?: PropertyDescriptor) {
    if (typeof context !== 'object') {
      return { ...descriptor, value: decorate(descriptor?.value, context) };
    }
    const { kind, name } = context as DecoratorContext;
    return decorate(kind === 'method' ? target : kind, name);
  }
  return decorator as AsyncMethodDecorator;
}
