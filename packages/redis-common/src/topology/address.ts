import type { Address, SeedServers } from '../transport.js';

export const nameOf = ({ host, port }: Address) => `${host}:${port}`;

/** Where to reach a server that announces itself as `host:port`. */
export function reach(announced: string, seedServers: SeedServers): Address {
  const colon = announced.lastIndexOf(':');
  const { host, port } = seedServers.translate(announced) ?? {
    host: announced.slice(0, colon),
    port: announced.slice(colon + 1),
  };
  return { host, port: Number(port) };
}
