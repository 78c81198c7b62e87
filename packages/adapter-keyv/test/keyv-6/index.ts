// A package of its own, so that @keyv/redis 6 finds Keyv 6 as its peer, and not Keyv 5.

export { default as KeyvRedis6 } from '@keyv/redis';
export { Keyv as Keyv6 } from 'keyv';
