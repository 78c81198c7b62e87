export { FolderStore, type FolderStoreOptions } from './folder-store.js';
