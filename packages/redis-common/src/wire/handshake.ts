import { printable } from '../failures.js';
import type { ClientSocket, Command } from '../transport.js';
import { fieldOf } from './map-reply.js';

/**
 * Makes sure that a new socket's server takes commands: a client calls itself ready though the server
 * is still loading, or wants a password. Gives the command that ends this socket from another one,
 * if the server lets it be known.
 */
export async function handshake(
  socket: ClientSocket,
  mustBePrimary: boolean,
): Promise<Command | undefined> {
  const commands = [['PING'], ['CLIENT', 'INFO'], ...(mustBePrimary ? [['HELLO']] : [])];
  const [ping, info, hello] = await Promise.allSettled(socket.send(commands));
  if (ping?.status === 'rejected' && !printable(ping.reason).message.startsWith('NOPERM ')) {
    throw ping.reason;
  }
  if (hello?.status === 'rejected') throw hello.reason;
  if (hello && fieldOf(hello.value, 'role') !== 'master') {
    throw new Error('The server that Sentinel named is not a primary.');
  }
  // Ids start again when a server restarts, so the id alone could be someone else's by then.
  const identity = info?.status === 'fulfilled' && /^id=(\d+) addr=(\S+)/.exec(String(info.value));
  return identity
    ? ['CLIENT', 'KILL', 'ID', `${identity[1]}`, 'ADDR', `${identity[2]}`]
    : undefined;
}
