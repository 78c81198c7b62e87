import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CreateBucketCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { findProgram } from '../../scripts/conda-program.mjs';
import { freePort } from './redis-server.ts';
import { startS3Proxy } from './s3-proxy.ts';

const REGION = 'us-east-1';
const PORTS = ['master', 'volume', 'filer', 's3'].flatMap((part) => [
  `${part}.port`,
  `${part}.port.grpc`,
]);

/** Starts SeaweedFS, and resolves once a bucket takes writes. */
async function launch(weed, dir, credentials) {
  const ports = new Set();
  while (ports.size < PORTS.length) ports.add(await freePort());
  const portOf = Object.fromEntries([...ports].map((port, index) => [PORTS[index], port]));
  const home = mkdtempSync(join(dir, 'run-'));
  const settings = {
    ...portOf,
    dir: home,
    ip: '127.0.0.1',
    'ip.bind': '127.0.0.1',
    'master.telemetry': false,
    // Without this, a master that is alone still waits many seconds to be elected.
    'master.peers': 'none',
    'master.volumeSizeLimitMB': 1024,
    'volume.max': 1000,
    'volume.minFreeSpace': '100MiB',
    'filer.localSocket': join(home, 'filer.sock'),
    s3: true,
    's3.config': join(dir, 'identities.json'),
    's3.localSocket': join(home, 's3.sock'),
    's3.port.iceberg': 0,
  };
  const flags = Object.entries(settings).map(([name, value]) => `-${name}=${value}`);
  const child = spawn(weed, ['-logtostderr', 'server', ...flags], {
    cwd: home,
    env: { HOME: home, TMPDIR: home },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let log = '';
  child.stderr.on('data', (chunk) => {
    log = (log + chunk).slice(-4000);
  });
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  const exited = once(child, 'exit').finally(() => process.off('exit', kill));

  const endpoint = `http://127.0.0.1:${portOf['s3.port']}`;
  const client = new S3Client({ endpoint, region: REGION, credentials, forcePathStyle: true });
  async function stop() {
    client.destroy();
    kill();
    await exited;
    // It makes these for its own gRPC calls, and has no setting for their place.
    for (const part of ['master', 'volume', 'filer', 's3']) {
      rmSync(`/tmp/seaweedfs-${part}-grpc-${portOf[`${part}.port.grpc`]}.sock`, { force: true });
    }
  }
  const send = (command) => client.send(command, { abortSignal: AbortSignal.timeout(30_000) });
  for (const deadline = Date.now() + 120_000; ; await sleep(100)) {
    try {
      await send(new CreateBucketCommand({ Bucket: 'media' })).catch(() => {});
      // It takes one write at once, and holds the next for about 13 s while it adds volumes.
      for (const Key of ['ready', 'ready-too/a']) {
        await send(new PutObjectCommand({ Bucket: 'media', Key, Body: 'ready' }));
      }
      return { endpoint, client, stop, pid: child.pid };
    } catch (cause) {
      if (child.exitCode === null && Date.now() < deadline) continue;
      await stop();
      throw new Error(`SeaweedFS did not start:\n${log}`, { cause });
    }
  }
}

/**
 * Starts a SeaweedFS of the caller's own on loopback. It checks signatures, and has the bucket
 * `media`. `endpoint`, `url` and `env` lead through `proxy`, which counts requests and makes faults.
 *
 * @example
 * const s3 = await startS3();
 * const store = new S3Store(s3.url(), { credentials: s3.credentials });
 * spawn(command, ['--archive', store.location], { env: { ...process.env, ...s3.env } });
 */
export async function startS3() {
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  const weed = await findProgram('weed', { spec: 'seaweedfs' });
  const dir = mkdtempSync(join(tmpdir(), 'beamstore-s3-'));
  const [accessKey, secretKey] = [10, 20].map((size) => randomBytes(size).toString('hex'));
  const credentials = { accessKeyId: accessKey, secretAccessKey: secretKey };
  const actions = ['Admin', 'Read', 'Write', 'List'];
  const identities = [{ name: 'test', credentials: [{ accessKey, secretKey }], actions }];
  writeFileSync(join(dir, 'identities.json'), JSON.stringify({ identities }));
  const attempt = () => launch(weed, dir, credentials);
  // Another test may take a port between the probe and the launch.
  const server = await attempt().catch(attempt);
  const proxy = await startS3Proxy(server.endpoint);
  const { endpoint } = proxy;
  return {
    bucket: 'media',
    region: REGION,
    endpoint,
    credentials,
    proxy,
    pid: server.pid,
    /** Goes straight to the server, to look at objects or damage them. */
    client: server.client,
    /** A store's URL. By default its prefix is new. */
    url: (prefix = randomBytes(6).toString('hex')) =>
      `s3://media/${prefix}?endpoint=${endpoint}&region=${REGION}`,
    /** For a child process. */
    env: {
      AWS_ACCESS_KEY_ID: accessKey,
      AWS_SECRET_ACCESS_KEY: secretKey,
      AWS_REGION: REGION,
      AWS_ENDPOINT_URL: endpoint,
      AWS_ENDPOINT_URL_S3: endpoint,
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_PROFILE: undefined,
      AWS_SESSION_TOKEN: undefined,
    },
    async stop() {
      await proxy.stop();
      await server.stop();
      rmSync(dir, { recursive: true, force: true });
    },
  };
}
