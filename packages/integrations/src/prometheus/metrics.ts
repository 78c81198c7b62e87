import { checkOptions, invalid } from '@beamstore/core/adapter';
import { Counter, Gauge, Histogram, register } from 'prom-client';
import { checkShape } from '../common/checks.js';

/** Where metrics go. */
export interface MetricsOptions {
  /** A prom-client `Registry`. The default is its global one. */
  registry?: { getSingleMetric(name: string): unknown } | undefined;
  /** Tells two of a kind apart, in the label `name`. The default is `'default'`. */
  name?: string | undefined;
}

type Labels = Record<string, string>;

/** Gives a metric's present values, at each scrape. */
type MetricSource = () => [Labels, number][];

const SECONDS = [0.0001, 0.00025, 0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 60];
const MAX_LABEL_VALUES = 100;

const sourcesOf = new WeakMap<object, Set<MetricSource>>();

/** Lets the first hundred values of a label through, so that series cannot grow without end. */
export function bounded(): (value: string) => string {
  const seen = new Set<string>();
  return (value) => {
    if (seen.size < MAX_LABEL_VALUES) seen.add(value);
    return seen.has(value) ? value : '(other)';
  };
}

/** The metrics of one cache, driver or bus. Those of one kind share their families. */
export class Metrics {
  readonly #registry: NonNullable<MetricsOptions['registry']>;
  readonly #name: string;

  constructor(options: MetricsOptions, what: string) {
    checkOptions(options, ['registry', 'name'], what);
    const { registry = register, name = 'default' } = options;
    if (typeof name !== 'string') throw invalid('name', 'a string', name);
    this.#registry = checkShape(registry, 'getSingleMetric', 'a prom-client Registry');
    this.#name = name;
  }

  counter(metric: string, help: string, labels: string[]) {
    const counter = this.#family(Counter, metric, help, labels);
    return (values: Labels, amount = 1) => counter.inc({ name: this.#name, ...values }, amount);
  }

  /** A histogram in seconds, which is given milliseconds. */
  timer(metric: string, help: string, labels: string[]) {
    const histogram = this.#family(Histogram, metric, help, labels, { buckets: SECONDS });
    return (values: Labels, ms: number) =>
      histogram.observe({ name: this.#name, ...values }, ms / 1000);
  }

  /** A metric that costs nothing between scrapes. Gives a function that withdraws it. */
  polled(metric: string, help: string, labels: string[], read: MetricSource): () => void {
    const fresh = new Set<MetricSource>();
    const collect = () => {
      family.reset();
      for (const source of fresh) for (const sample of source()) family.inc(...sample);
    };
    const Kind = metric.endsWith('_total') ? Counter : Gauge;
    const family: Counter = this.#family(Kind, metric, help, labels, { collect });
    const sources = sourcesOf.get(family) ?? fresh;
    const source: MetricSource = () =>
      read().map(([values, value]) => [{ name: this.#name, ...values }, value]);
    sourcesOf.set(family, sources.add(source));
    return () => void sources.delete(source);
  }

  #family<Family>(
    Kind: new (settings: ConstructorParameters<typeof Counter>[0]) => Family,
    metric: string,
    help: string,
    labels: string[],
    more = {},
  ): Family {
    const name = `beamstore_${metric}`;
    const settings = { name, help, labelNames: ['name', ...labels], registers: [this.#registry] };
    return (this.#registry.getSingleMetric(name) as Family) ?? new Kind({ ...settings, ...more });
  }
}
