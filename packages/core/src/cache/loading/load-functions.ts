import { isMap } from 'node:util/types';
import { checkFunction } from '../../arguments.js';
import { invalid } from '../../errors.js';
import type { BatchLoader, Loader } from '../options.js';
import type { LoadFunction } from './load-request.js';

export function fromLoader(loader: Loader<unknown>): LoadFunction {
  checkFunction(loader, 'A loader');
  // A plain loader's request has one key.
  return async ([draft]) => (draft ? [await loader(draft.context)] : []);
}

export function fromBatchLoader(loader: BatchLoader<unknown>): LoadFunction {
  checkFunction(loader, 'A loader');
  return async (drafts, request) => {
    const contexts = new Map(drafts.map(({ ref, context }) => [ref.key, context]));
    const result: unknown = await loader([...contexts.keys()], {
      get signal() {
        return request.signal;
      },
      of(key) {
        const context = contexts.get(key);
        if (!context) throw invalid('The key', 'one of those being loaded', key);
        return context;
      },
    });
    if (isMap(result)) return drafts.map(({ ref }) => result.get(ref.key));
    if (Array.isArray(result) && result.length === drafts.length) return result;
    const expected = `a Map, or an array with a value for each of its ${drafts.length} keys`;
    throw invalid(`A batch loader's result`, expected, result);
  };
}
