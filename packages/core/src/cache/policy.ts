import { checkBoolean, checkOptions, checkPositive, checkText } from '../arguments.js';
import { type Duration, toMilliseconds, toTtl } from '../duration.js';
import { invalid } from '../errors.js';
import { checkTags } from './names/scope.js';
import type { BreakerOptions, LoadOptions } from './options.js';

export const ENTRY_OPTIONS = [
  'ttl',
  'tags',
  'staleWhileRevalidate',
  'staleIfError',
  'jitter',
  'sliding',
  'maxTtl',
  'tierTtl',
] as const;

export const LOAD_OPTIONS = [
  ...ENTRY_OPTIONS,
  'refreshAhead',
  'negativeTtl',
  'softTimeout',
  'timeout',
  'takeoverAfter',
  'breaker',
] as const;

export interface BreakerPolicy {
  failures: number;
  cooldown: number;
  group: string | undefined;
}

/** Milliseconds, by the name of a tier. */
export type TierTtls = Readonly<Record<string, number>>;

const TIERS = ['l1', 'l2', 'l3', 'l4', 'l5', 'l6', 'l7', 'l8', 'l9'] as const;

/** `LoadOptions`, checked and complete, in milliseconds. */
export interface Policy {
  readonly ttl: number;
  readonly tags: readonly string[];
  readonly staleWhileRevalidate: number;
  readonly staleIfError: number;
  readonly jitter: number;
  readonly sliding: boolean;
  readonly maxTtl: number;
  readonly tierTtl: TierTtls | undefined;
  readonly refreshAhead: number;
  /** Zero for no negative caching. */
  readonly negativeTtl: number;
  readonly softTimeout: number;
  readonly timeout: number;
  readonly takeoverAfter: number;
  readonly breaker: BreakerPolicy | undefined;
  /** The expiry time that an imported entry brings with it. `ttl` then only says how far it slides. */
  readonly freshUntil?: number | undefined;
}

export const DEFAULT_POLICY: Policy = {
  ttl: Infinity,
  tags: [],
  staleWhileRevalidate: 0,
  staleIfError: 0,
  jitter: 0,
  sliding: false,
  maxTtl: Infinity,
  tierTtl: undefined,
  refreshAhead: 0,
  negativeTtl: 0,
  softTimeout: Infinity,
  timeout: Infinity,
  takeoverAfter: 30_000,
  breaker: undefined,
};

function toBreaker(options: BreakerOptions | false): BreakerPolicy | undefined {
  if (options === false) return undefined;
  checkOptions(options, ['failures', 'cooldown', 'group'], 'breaker');
  const { failures = 5, cooldown = '30s', group } = options;
  return {
    failures: checkPositive(failures, 'breaker.failures'),
    cooldown: toMilliseconds(cooldown, 'breaker.cooldown'),
    group: group === undefined ? group : checkText(group, 'breaker.group', 1024),
  };
}

function toTierTtls(given: NonNullable<LoadOptions['tierTtl']>, base?: TierTtls): TierTtls {
  const ttls = { ...base };
  for (const [tier, ttl] of Object.entries(checkOptions(given, TIERS, 'tierTtl'))) {
    if (ttl !== undefined) ttls[tier] = toTtl(ttl, `tierTtl.${tier}`);
  }
  return ttls;
}

type DurationName = Exclude<
  keyof Policy,
  'tierTtl' | 'tags' | 'jitter' | 'sliding' | 'breaker' | 'freshUntil'
>;

/** `base`, with whatever `options` gives. The caller has checked the options' names. */
export function extendPolicy(base: Policy, options: LoadOptions): Policy {
  const { tags, jitter = base.jitter, breaker, tierTtl } = options;
  const { sliding = base.sliding || options.maxTtl !== undefined } = options;
  if (typeof jitter !== 'number' || !(jitter >= 0 && jitter < 1)) {
    throw invalid('jitter', 'a fraction from 0 to below 1', jitter);
  }
  const read = (name: DurationName, parse: (given: Duration, what: string) => number) => {
    const given = options[name];
    return given === undefined ? base[name] : parse(given, name);
  };
  return {
    ttl: read('ttl', toTtl),
    tags: tags === undefined ? base.tags : checkTags(tags, base.tags),
    staleWhileRevalidate: read('staleWhileRevalidate', toMilliseconds),
    staleIfError: read('staleIfError', toMilliseconds),
    jitter,
    sliding: checkBoolean(sliding, 'sliding'),
    maxTtl: read('maxTtl', toTtl),
    tierTtl: tierTtl === undefined ? base.tierTtl : toTierTtls(tierTtl, base.tierTtl),
    refreshAhead: read('refreshAhead', toMilliseconds),
    negativeTtl: read('negativeTtl', toMilliseconds),
    softTimeout: read('softTimeout', toMilliseconds),
    timeout: read('timeout', toTtl),
    takeoverAfter: read('takeoverAfter', toTtl),
    breaker: breaker === undefined ? base.breaker : toBreaker(breaker),
  };
}

/** The policy for a loaded value. That nothing was found is kept briefly, and never served stale. */
export function policyFor(policy: Policy, value: unknown): Policy {
  const ttl = policy.negativeTtl;
  if (ttl === 0 || (value !== undefined && value !== null)) return policy;
  return { ...policy, ttl, sliding: false, staleWhileRevalidate: 0, staleIfError: 0 };
}
