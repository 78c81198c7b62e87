import { checkFunction, checkOptions } from '../arguments.js';
import type { IDriver, Subscription } from '../contract/driver.js';

/** What a listener is told besides messages. */
export interface ListenOptions {
  /** Messages may have been missed. Called when delivery stops, and again once it is back. */
  onGap?: (() => void) | undefined;
  /** A message could not be read, or the listener failed. By default, a process warning. */
  onError?: ((error: unknown) => void) | undefined;
}

const warn = (error: unknown) =>
  process.emitWarning(`A listener failed: ${String(error)}`, 'BeamstoreWarning');

/** Gives `listener` each item that `read` finds in a channel's messages. */
export async function listenTo<T>(
  driver: IDriver,
  channel: string,
  read: (message: Buffer) => T[],
  listener: (item: T) => unknown,
  options: ListenOptions,
): Promise<Subscription> {
  const { onGap = () => {}, onError = warn } = checkOptions(
    options,
    ['onGap', 'onError'],
    'listen',
  );
  for (const callback of [listener, onGap, onError]) checkFunction(callback, 'A listener');
  const tell = async (item: T) => listener(item);
  return driver.subscribe(channel, {
    onGap,
    onMessage(message) {
      try {
        for (const item of read(message)) tell(item).catch(onError).catch(warn);
      } catch (error) {
        onError(error);
      }
    },
  });
}
