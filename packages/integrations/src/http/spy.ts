/** Puts `around` in the place of a method of one object. By default, `proceed` passes on `args`. */
export function spy<Target extends object>(
  target: Target,
  name: keyof Target,
  around: (args: unknown[], proceed: (changed?: unknown[]) => unknown) => unknown,
): void {
  const original = target[name] as (...args: unknown[]) => unknown;
  Object.assign(target, {
    [name]: (...args: unknown[]) =>
      around(args, (changed = args) => Reflect.apply(original, target, changed)),
  });
}

/** The headers among the arguments of `writeHead`. */
export const headersIn = (args: unknown[]): object =>
  args.find((arg) => typeof arg === 'object') ?? {};
