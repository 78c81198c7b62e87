import { BeamstoreError, Cache, Locks, MediaStore, RateLimiter } from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import type {
  BeamstoreAsyncOptions,
  BeamstoreOptions,
  BeamstoreOptionsFactory,
} from './options.js';
import { openServices, SERVICES, type Services } from './services.js';

/** A Nest `DynamicModule`. */
export interface ConfiguredModule {
  module: new () => object;
  global: boolean;
}

/** The token of the module's driver: `@Inject(BEAMSTORE_DRIVER) driver: IDriver`. */
export const BEAMSTORE_DRIVER = Symbol.for('beamstore.driver');

const ASYNC = ['isGlobal', 'imports', 'inject', 'useFactory', 'useClass', 'useExisting'] as const;
const PROVIDED = [
  [BEAMSTORE_DRIVER, 'driver'],
  [Cache, 'cache'],
  [MediaStore, 'media'],
  [Locks, 'locks'],
  [RateLimiter, 'limiter'],
] as const;

const fromFactory = (factory: BeamstoreOptionsFactory) => factory.createBeamstoreOptions();

/**
 * Provides `Cache`, `MediaStore`, `Locks` and `RateLimiter` by class, and the driver as
 * `BEAMSTORE_DRIVER`.
 *
 * @example
 * ```ts
 * import { Module } from '@nestjs/common';
 * import { MemoryDriver } from 'beamstore/memory';
 * import { BeamstoreModule } from 'beamstore/nestjs';
 *
 * @Module({ imports: [BeamstoreModule.forRoot({ isGlobal: true, driver: () => new MemoryDriver() })] })
 * class App {}
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option, when the application starts.
 */
// biome-ignore lint/complexity/noStaticOnlyClass: Nest knows a module by its class.
export class BeamstoreModule {
  /** The module, from options that are known now. */
  static forRoot(options: BeamstoreOptions & { isGlobal?: boolean }): ConfiguredModule {
    const { isGlobal, ...rest } = { ...options };
    return BeamstoreModule.forRootAsync({ isGlobal, useFactory: () => rest });
  }

  /** The module, from options that other providers give. */
  static forRootAsync(options: BeamstoreAsyncOptions): ConfiguredModule {
    checkOptions(options, ASYNC, 'forRootAsync');
    const { isGlobal = false, imports = [], inject, useFactory, useClass, useExisting } = options;
    if ([useFactory, useClass, useExisting].filter(Boolean).length !== 1) {
      const message = 'forRootAsync needs exactly one of useFactory, useClass and useExisting.';
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    const configure = useFactory ?? fromFactory;
    const services = {
      provide: SERVICES,
      inject: useFactory ? inject : [useClass ?? useExisting],
      useFactory: async (...args: [never]) => openServices(await configure(...args)),
    };
    const parts = PROVIDED.map(([provide, name]) => ({
      provide,
      inject: [SERVICES],
      useFactory: (all: Services) => all[name],
    }));
    const module = {
      module: BeamstoreModule,
      global: isGlobal,
      imports,
      providers: [services, ...parts, ...(useClass ? [useClass] : [])],
      exports: [services, ...parts].map(({ provide }) => provide),
    };
    return module;
  }
}
