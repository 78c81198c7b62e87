import { isIPv6 } from 'node:net';

/** The IPv6 prefixes that carry an IPv4 client in their last 32 bits: mapped, and NAT64's. */
const CARRY_IPV4 = ['0:0:0:0:0:ffff', '64:ff9b:0:0:0:0'];
const LONGEST_ADDRESS = 100;

/** Proxies such as Azure's forward the client's port too, which is new for each connection. */
function withoutPort(address: string): string {
  const bracketed = /^\[(.*)\](?::\w+)?$/.exec(address)?.[1];
  return bracketed ?? (isIPv6(address) ? address : address.replace(/:\d+$/, ''));
}

/** The eight groups of an IPv6 address, in lower case and without leading zeros. */
function groupsOf(address: string): string[] {
  const canonical = new URL(`http://[${address}]`).hostname.slice(1, -1);
  const [start = [], end = []] = canonical
    .split('::')
    .map((part) => part.split(':').filter(Boolean));
  return [...start, ...Array(8 - start.length - end.length).fill('0'), ...end];
}

/**
 * One text for a client, however its address is written. One subscriber has a whole IPv6 /64, and
 * could otherwise take a new address for each request.
 */
export function clientOf(ip: string | undefined): string {
  const given = (ip ?? '').slice(0, LONGEST_ADDRESS).replaceAll('"', '').trim();
  const address = withoutPort(given).replace(/%.*/s, '');
  if (!isIPv6(address)) return address.toWellFormed() || 'unknown';
  const groups = groupsOf(address);
  if (!CARRY_IPV4.includes(groups.slice(0, 6).join(':')))
    return `${groups.slice(0, 4).join(':')}::/64`;
  const halves = groups.slice(6).map((group) => Number.parseInt(group, 16));
  return halves.flatMap((half) => [half >> 8, half & 0xff]).join('.');
}
