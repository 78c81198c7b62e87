export { KeyvAdapter, type KeyvAdapterOptions } from './keyv-adapter.js';
export { keyvEntries, type ReadableKeyv } from './keyv-entries.js';
export { type KeyvStorage, KeyvStore, type KeyvStoreOptions } from './keyv-store.js';
