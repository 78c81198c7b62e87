// Peers: @aws-sdk/client-s3

import { S3Store } from 'beamstore/s3';
import { testStore } from 'beamstore/test-suite';

const create = () => new S3Store(process.env.S3_URL);
testStore('S3Store', { create, connect: create });
