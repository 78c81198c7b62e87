// Peers: @prisma/client

import { PrismaLibSql } from '@prisma/adapter-libsql';
import { Cache } from 'beamstore';
import { prismaCache } from 'beamstore/prisma';
import { expect, it, onTestFinished } from 'vitest';
import { PrismaClient } from './generated/client.ts';

it('caches a query until a model that it includes is written', async () => {
  const bare = new PrismaClient({ adapter: new PrismaLibSql({ url: 'file:test.db' }) });
  onTestFinished(() => bare.$disconnect());
  await bare.$executeRaw`CREATE TABLE User (id INTEGER PRIMARY KEY)`;
  await bare.$executeRaw`CREATE TABLE Post (id INTEGER PRIMARY KEY, price DECIMAL, userId INTEGER)`;
  const prisma = bare.$extends(prismaCache(new Cache()));
  const read = { include: { posts: true }, cache: true };
  const price = async (client) => (await client.user.findFirst(read)).posts[0].price.toFixed(2);

  await prisma.user.create({ data: { id: 1, posts: { create: { id: 1, price: 1.5 } } } });
  expect(await price(prisma)).toBe('1.50');
  await bare.post.updateMany({ data: { price: 2 } });
  expect(await price(prisma)).toBe('1.50');
  await prisma.$transaction(async (inside) => {
    expect(await price(inside)).toBe('2.00');
    await inside.post.updateMany({ data: { price: 3 } });
  });
  expect(await price(prisma)).toBe('3.00');
});
