import { isIP } from 'node:net';
import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import type { Topology } from './transport.js';

type TlsIdentity = Pick<ConnectionOptions, 'servername' | 'checkServerIdentity'>;

const asServerName = (host: string) => host.replace(/\.$/, '');

/**
 * The TLS options that send a server's name (SNI), which hosted services route by and Node does not
 * send unasked. A `servername` among the user's own options stands.
 */
export function serverNameOptions(host: string, topology: Topology, own: TlsIdentity): TlsIdentity {
  if (own.servername !== undefined) return {};
  if (!isIP(host)) return { servername: asServerName(host) };

  // Clusters and Sentinels often announce IP addresses, while their certificates hold the name that
  // the user gave. SNI cannot carry an address, so that name is sent, and either one is accepted.
  const seeds = topology.kind === 'standalone' ? [] : topology.seeds.map((seed) => seed.host);
  const name = seeds.find((seed) => !isIP(seed));
  if (name === undefined || seeds.includes(host)) return {};
  const check = own.checkServerIdentity ?? checkServerIdentity;
  return {
    servername: asServerName(name),
    checkServerIdentity: (sent, certificate) =>
      check(host, certificate) && check(sent, certificate),
  };
}
