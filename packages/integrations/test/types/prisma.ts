import type { Cache } from '@beamstore/core';
import { caching, prismaCache } from '@beamstore/integrations/prisma';
import { Prisma, type PrismaClient } from '../prisma/generated/client.js';

export async function use(client: PrismaClient, cache: Cache) {
  const prisma = client.$extends(prismaCache(cache));
  const users = await prisma.user.findMany({
    select: { posts: true },
    ...caching({ cache: '1m' }),
  });
  users[0].posts[0].title satisfies string;
  // @ts-expect-error It was not selected.
  users[0].name;
  (await prisma.user.count(caching({ cache: true }))) satisfies number;
  (await prisma.user.findMany(caching({ cache: true })))[0].name satisfies string;
  await prisma.$transaction(async (tx) => {
    await tx.user.delete({ where: { id: 1 }, ...caching({ uncache: ['a', { namespace: 'n' }] }) });
    await tx.user.purge({ operation: 'count' });
  });
  await prisma.$transaction([prisma.user.count(caching({ cache: true }))]);
  (await prisma.$queryRawCached<number[]>(Prisma.sql`SELECT 1`)) satisfies number[];
  await prisma.user.update({
    where: { id: 1 },
    data: {},
    ...caching({ cache: { key: (user: { id: number }) => `user:${user.id}` } }),
  });
  await prisma.$purge();
  // @ts-expect-error There is no such option.
  caching({ cache: { tll: 1 } });
}
