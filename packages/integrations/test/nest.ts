import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { onTestFinished } from 'vitest';

/** Starts a Nest application until the test ends. */
export async function startNest(metadata: object, platform = 'express', prepare = (_app) => {}) {
  class Root {}
  Module(metadata)(Root);
  const settings = { logger: false, abortOnError: false, forceCloseConnections: true } as const;
  const app = await (platform === 'fastify'
    ? NestFactory.create(Root, new FastifyAdapter(), settings)
    : NestFactory.create(Root, settings));
  await prepare(app);
  await app.listen(0, '127.0.0.1');
  onTestFinished(() => app.close());
  return { app, url: await app.getUrl() };
}
