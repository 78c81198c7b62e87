// Earlier names of exported types.

import type { RedisApi } from './api/redis-api.js';
import type { RedisTarget } from './target.js';
import type { ClientSocket, ClientSocketEvents, SeedServers, SocketPurpose } from './transport.js';
import type { RedisCredentials } from './url/parse-url.js';

export type {
  /** @deprecated Use `ClientSocket`. */
  ClientSocket as Link,
  /** @deprecated Use `ClientSocketEvents`. */
  ClientSocketEvents as LinkEvents,
  /** @deprecated Use `RedisApi`. */
  RedisApi as RedisSurface,
  /** @deprecated Use `RedisCredentials`. */
  RedisCredentials as Credentials,
  /** @deprecated Use `RedisTarget`. */
  RedisTarget as Target,
  /** @deprecated Use `SeedServers`. */
  SeedServers as Directory,
  /** @deprecated Use `SocketPurpose`. */
  SocketPurpose as Purpose,
};
