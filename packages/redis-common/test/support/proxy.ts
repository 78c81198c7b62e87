import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

/** A loopback relay to a server, which can lose replies and connections. */
export async function startProxy(target: number) {
  const sockets = new Set<Socket>();
  const server = createServer((near) => {
    if (proxy.refusing) return near.destroy();
    const far = connect(target, '127.0.0.1');
    near.pipe(far);
    far.on('data', (chunk) => proxy.muted || near.write(chunk));
    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {});
      socket.on('close', () => {
        sockets.delete(socket);
        near.destroy();
        far.destroy();
      });
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const proxy = {
    url: `redis://127.0.0.1:${server.address().port}`,
    muted: false,
    refusing: false,
    cut() {
      for (const socket of sockets) socket.destroy();
      proxy.muted = false;
    },
    stop() {
      server.close();
      proxy.cut();
    },
  };
  return proxy;
}
