import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { createRequire } from 'node:module';
import type * as AwsSdk from '@aws-sdk/client-s3';
import { BeamstoreError } from '@beamstore/core';
import type { S3Settings } from './options.js';

export type Sdk = typeof AwsSdk;

/** Where S3's global endpoint is. Other servers take it too when they have no region. */
const FALLBACK_REGION = 'us-east-1';
const POOL = { keepAlive: true, maxSockets: 256 };

/** Loaded when a store is made, so that importing this package needs no SDK. */
export function loadSdk(): Sdk {
  try {
    return createRequire(import.meta.url)('@aws-sdk/client-s3');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const isMissing = code === 'MODULE_NOT_FOUND' && message.includes("'@aws-sdk/client-s3'");
    const problem = isMissing ? 'is not installed' : `would not load (${message.split('\n')[0]})`;
    const advice = 'Run: npm install @aws-sdk/client-s3';
    throw new BeamstoreError('MISSING_DEPENDENCY', `The AWS SDK ${problem}. ${advice}`, { cause });
  }
}

export async function createClient(sdk: Sdk, settings: S3Settings): Promise<AwsSdk.S3Client> {
  const { env } = process;
  const { endpoint, credentials } = settings;
  const hasEndpoint = Boolean(endpoint || env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL);
  const create = (region: string | undefined) =>
    new sdk.S3Client({
      ...(region && { region }),
      ...(endpoint && { endpoint }),
      ...(credentials && { credentials }),
      forcePathStyle: settings.forcePathStyle ?? hasEndpoint,
      followRegionRedirects: true,
      // The store retries, since the SDK does not when a body stops half way.
      maxAttempts: 1,
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      requestHandler: { httpAgent: new HttpAgent(POOL), httpsAgent: new HttpsAgent(POOL) },
    });
  // AWS's command reads AWS_DEFAULT_REGION, and this SDK does not.
  const client = create(settings.region || env.AWS_REGION || env.AWS_DEFAULT_REGION);
  if (await client.config.region().catch(() => undefined)) return client;
  client.destroy();
  return create(FALLBACK_REGION);
}
