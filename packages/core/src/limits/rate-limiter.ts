import { checkCount, checkOptions, checkPositive, isObject } from '../arguments.js';
import { requireCapabilities } from '../contract/capabilities.js';
import type { IDriver } from '../contract/driver.js';
import { checkName, Namespace } from '../coordination/namespace.js';
import { type Duration, toMilliseconds } from '../duration.js';
import { invalid, show } from '../errors.js';
import { counterFor, type RateAlgorithm, type RateCounter } from './algorithms.js';
import type { RateDecision } from './decision.js';

/** How much one key may spend. */
export interface RateRule {
  /** The cost that is allowed in each `window`. */
  limit: number;
  window: Duration;
  /** The default is `'fixed-window'`. */
  algorithm?: RateAlgorithm | undefined;
  /** What a token bucket holds when it is full. The default is `limit`. */
  burst?: number | undefined;
}

/** Options for a `RateLimiter`. Its own `limit` and `window` are the rule named `default`. */
export interface RateLimiterOptions<Rule extends string = never> extends RateRule {
  /** An adapter with `ttl` and `counters`, and `decay` for all but fixed windows. */
  driver: IDriver;
  /** Starts every key. The default is `beamstore`. */
  prefix?: string | undefined;
  /** Further rules, by name. Each takes `limit`, `window` and `algorithm` from above if need be. */
  rules?: Record<Rule, Partial<RateRule>> | undefined;
}

/** Which rule a call is about. */
export interface RuleOptions<Rule extends string = never> {
  /** The default is `'default'`. Each rule counts apart from the others. */
  rule?: Rule | 'default' | undefined;
}

interface CheckedRule extends RateCounter {
  name: string;
  limit: number;
  window: number;
  keyOf(key: string): string;
}

const RULE = ['limit', 'window', 'algorithm', 'burst'] as const;
const NO_OPTIONS = {};

function checkRule(namespace: Namespace, name: string, rule: RateRule): CheckedRule {
  const { algorithm = 'fixed-window', burst } = rule;
  const limit = checkPositive(rule.limit, 'limit');
  const window = toMilliseconds(rule.window, 'window');
  if (window === 0 || window === Infinity) throw invalid('window', 'above zero and finite', window);
  if (burst !== undefined) checkPositive(burst, 'burst');
  const counter = counterFor(algorithm, limit, window, burst);
  const partitionOf = namespace.partitions('limit', checkName(name, `A rule's name`), counter.tag);
  const keyOf = (key: string) => partitionOf(checkName(key, 'A key'));
  return { name, limit, window, keyOf, ...counter };
}

/**
 * Limits how fast each key may spend, exactly, across all who share the store.
 *
 * @example
 * ```ts
 * const driver = new MemoryDriver();
 * const limiter = new RateLimiter({ driver, limit: 100, window: '1m' });
 * const { allowed } = await limiter.consume('user:1');
 * ```
 * @throws `MISSING_CAPABILITY` if the driver lacks what it needs.
 * @throws `INVALID_ARGUMENT` for a bad rule.
 */
export class RateLimiter<Rule extends string = never> {
  readonly #driver: IDriver;
  readonly #rules = new Map<string, CheckedRule>();

  constructor(options: RateLimiterOptions<Rule>) {
    checkOptions(options, ['driver', 'prefix', 'rules', ...RULE], 'RateLimiter');
    const { driver, prefix, rules = {}, ...base } = options;
    if (!isObject(rules) || 'default' in rules) {
      throw invalid('rules', `an object without the name 'default'`, rules);
    }
    const namespace = new Namespace(prefix);
    this.#rules.set('default', checkRule(namespace, 'default', base));
    for (const [name, given] of Object.entries(rules as Record<string, Partial<RateRule>>)) {
      const {
        limit = base.limit,
        window = base.window,
        algorithm = base.algorithm,
        burst,
      } = checkOptions(given, RULE, `the rule ${show(name)}`);
      this.#rules.set(name, checkRule(namespace, name, { limit, window, algorithm, burst }));
    }
    const needs = new Set([...this.#rules.values()].flatMap((rule) => rule.needs));
    requireCapabilities(driver, ['ttl', 'counters', ...needs], 'RateLimiter');
    this.#driver = driver;
  }

  /**
   * Spends `cost` if all of it fits, in one round trip. A cost of 0 only looks.
   *
   * @example
   * ```ts
   * const { allowed, retryAfter } = await limiter.consume('user:1', 5);
   * ```
   * @throws `INVALID_ARGUMENT` for an unknown rule, or a cost that is negative or not whole.
   */
  async consume(
    key: string,
    cost = 1,
    options: RuleOptions<Rule> = NO_OPTIONS,
  ): Promise<RateDecision> {
    const rule = this.#ruleFor(options);
    const { capacity, scale } = rule;
    const fits = checkCount(cost, 'cost') <= capacity;
    const amount = fits ? cost * scale : 0;
    const state = await this.#driver.increment(rule.keyOf(key), amount, rule.options);
    const allowed = fits && (state.applied || cost === 0);
    const resetAfter = state.value > 0 ? state.ttl : 0;
    const wait = fits ? (state.wait ?? resetAfter) : Infinity;
    return {
      allowed,
      rule: rule.name,
      limit: rule.limit,
      window: rule.window,
      remaining: Math.max(0, capacity - Math.ceil(state.value / scale)),
      retryAfter: allowed ? 0 : wait,
      resetAfter,
    };
  }

  /** Forgets what a key has spent under one rule. */
  async reset(key: string, options: RuleOptions<Rule> = NO_OPTIONS): Promise<void> {
    await this.#driver.delete(this.#ruleFor(options).keyOf(key));
  }

  #ruleFor(options: RuleOptions<Rule>): CheckedRule {
    const { rule: name = 'default' } = checkOptions(options, ['rule'], 'This call');
    const rule = this.#rules.get(name);
    if (!rule) throw invalid('rule', `one of ${[...this.#rules.keys()].join(', ')}`, name);
    return rule;
  }
}
