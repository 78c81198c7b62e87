// The few parts of other packages that are loaded at run time. They are declared here so that the
// build needs no framework installed. None of these types may appear in what a subpath exports.

declare module '@nestjs/common' {
  type Decorator = (target: object, name?: string | symbol, descriptor?: unknown) => void;
  export function Inject(token: unknown): Decorator;
  export function UseGuards(guard: unknown): Decorator;
  export function UseInterceptors(interceptor: unknown): Decorator;
  export const HttpException: new (message: string, status: number) => Error;
}

declare module 'rxjs' {
  export function of(value: unknown): unknown;
  export function from(values: unknown[]): unknown;
  export function tap(observer: {
    next(value: unknown): void;
    error?(): void;
    complete?(): void;
    finalize?(): void;
  }): <Stream>(stream: Stream) => Stream;
}

declare module '@prisma/client/runtime/client' {
  export const Decimal: { new (digits: string): object; isDecimal(value: unknown): boolean };
}

declare module 'prom-client' {
  type Labels = Record<string, string>;
  export interface Settings {
    name: string;
    help: string;
    labelNames: string[];
    registers: object[];
    buckets?: number[];
    collect?(): void;
  }
  export class Counter {
    constructor(settings: Settings);
    inc(labels: Labels, amount: number): void;
    reset(): void;
  }
  export class Gauge extends Counter {}
  export class Histogram {
    constructor(settings: Settings);
    observe(labels: Labels, value: number): void;
  }
  export const register: { getSingleMetric(name: string): unknown };
}

declare module 'http-cache-semantics' {
  interface Message {
    status?: number;
    headers: Record<string, string>;
  }
  export default class CachePolicy {
    constructor(request: Message, response: Message);
    static fromObject(saved: object): CachePolicy;
    toObject(): object;
    age(): number;
    maxAge(): number;
    satisfiesWithoutRevalidation(request: Message): boolean;
  }
}
