import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

/** A loopback relay to a server, which can delay requests, and lose replies and connections. */
export async function startProxy(target: number) {
  const sockets = new Set<Socket>();
  let hold: { text: string; onHeld(release: () => void): void } | undefined;
  let rewrite: [string, string] | undefined;

  const server = createServer((near) => {
    if (proxy.refusing) return near.destroy();
    const far = connect(proxy.target, '127.0.0.1');
    let held: Buffer[] | undefined;
    near.on('data', (chunk) => {
      if (hold && chunk.includes(hold.text)) {
        held = [];
        hold.onHeld(() => {
          far.write(Buffer.concat(held));
          held = undefined;
          if (near.destroyed) far.end();
        });
        hold = undefined;
      }
      if (held) held.push(chunk);
      else far.write(chunk);
    });
    far.on('data', (chunk) => {
      if (proxy.muted) return;
      if (!rewrite || !chunk.includes(rewrite[0])) return near.write(chunk);
      near.write(chunk.toString().replace(rewrite[0], () => rewrite[1]));
      rewrite = undefined;
    });
    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {});
      socket.on('close', () => {
        sockets.delete(socket);
        near.destroy();
        // As in a slow network, bytes that are on their way outlive their sender.
        if (!held) far.destroy();
      });
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();

  const proxy = {
    port,
    url: `redis://127.0.0.1:${port}`,
    target,
    muted: false,
    refusing: false,
    /** Stalls the next connection to send this text. Resolves with the function that frees it. */
    holdRequest: (text: string) =>
      new Promise((onHeld) => {
        hold = { text, onHeld };
      }),
    /** Changes the next reply that holds this text. */
    rewriteReply(text: string, replacement: string) {
      rewrite = [text, replacement];
    },
    get connections() {
      return sockets.size / 2;
    },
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
