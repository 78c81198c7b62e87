import type { IStore } from '@beamstore/core';
import { cacheEntryCases } from './cache/entries.js';
import { cacheRaceCases } from './cache/races.js';
import type { Case } from './case.js';
import { collectionCases } from './coordination/collections.js';
import { limitCases } from './coordination/limits.js';
import { lockCases } from './coordination/locks.js';
import { consumingCases } from './jobs/consuming.js';
import { schedulingCases } from './jobs/scheduling.js';
import { sendingCases } from './jobs/sending.js';
import { archiveDamageCases } from './media/archive-damage.js';
import { archiveFaultCases } from './media/archive-faults.js';
import { archivingCases } from './media/archiving.js';
import { draftCases } from './media/drafts.js';
import { elementCases } from './media/elements.js';
import { followingCases } from './media/following.js';
import { itemCases } from './media/items.js';
import { payloadCases } from './media/payloads.js';
import { relationCases } from './media/relations.js';
import { resolvingCases } from './media/resolving.js';
import { retentionCases } from './media/retention.js';
import { selectionCases } from './media/selection.js';
import { streamingCases } from './media/streaming.js';
import { summaryCases } from './media/summaries.js';
import { verifyingCases } from './media/verifying.js';
import { byteRangeCases } from './primitives/byte-ranges.js';
import { channelCases } from './primitives/channels.js';
import { closingCases, driverClosingCases } from './primitives/closing.js';
import { commitCases } from './primitives/commits.js';
import { counterCases } from './primitives/counters.js';
import { decayCases } from './primitives/decay.js';
import { driverExpiredKeyCases, expiredKeyCases } from './primitives/expired-keys.js';
import { driverExpiryCases, expiryCases } from './primitives/expiry.js';
import { isolationCases } from './primitives/isolation.js';
import { listingCases } from './primitives/listing.js';
import { mapCases } from './primitives/maps.js';
import { orderCases } from './primitives/order.js';
import { queueGuardCases } from './primitives/queue-guards.js';
import { queueKeyCases } from './primitives/queue-keys.js';
import { queueCases } from './primitives/queues.js';
import { driverReconnectingCases, reconnectingCases } from './primitives/reconnecting.js';
import { driverRefusalCases, refusalCases } from './primitives/refusals.js';
import { valueCases } from './primitives/values.js';
import { contentCases } from './redisio/content.js';
import { redisioElementCases } from './redisio/elements.js';
import { relationshipCases } from './redisio/relationships.js';

/** What every store must do, by topic. */
export const storeCases: Record<string, Case<IStore>[]> = {
  values: valueCases,
  'byte ranges': byteRangeCases,
  expiry: expiryCases,
  'expired keys': expiredKeyCases,
  listing: listingCases,
  refusals: refusalCases,
  closing: closingCases,
  reconnecting: reconnectingCases,
  'cache entries': cacheEntryCases,
  'cache races': cacheRaceCases,
};

/** What every driver must do, by topic. */
export const driverCases: Record<string, Case[]> = {
  ...storeCases,
  expiry: [...expiryCases, ...driverExpiryCases],
  refusals: [...refusalCases, ...driverRefusalCases],
  closing: [...closingCases, ...driverClosingCases],
  'expired keys': [...expiredKeyCases, ...driverExpiredKeyCases],
  reconnecting: [...reconnectingCases, ...driverReconnectingCases],
  maps: mapCases,
  commits: commitCases,
  counters: counterCases,
  'decaying counters': decayCases,
  channels: channelCases,
  queues: queueCases,
  'queue guards': queueGuardCases,
  'queues as keys': queueKeyCases,
  'order and races': orderCases,
  isolation: isolationCases,
  locks: lockCases,
  'rate limits': limitCases,
  collections: collectionCases,
  'job sending': sendingCases,
  'job consuming': consumingCases,
  'job delays and names': schedulingCases,
  'media items': itemCases,
  'media drafts': draftCases,
  'media elements': elementCases,
  'media payloads': payloadCases,
  'media selection': selectionCases,
  'media streaming': streamingCases,
  'media following': followingCases,
  'media retention': retentionCases,
  'media resolving': resolvingCases,
  'media relations': relationCases,
  'media verifying': verifyingCases,
  'media summaries': summaryCases,
  'media archiving': archivingCases,
  'media archive damage': archiveDamageCases,
  'media archive faults': archiveFaultCases,
  'redisio content': contentCases,
  'redisio elements': redisioElementCases,
  'redisio relationships': relationshipCases,
};
