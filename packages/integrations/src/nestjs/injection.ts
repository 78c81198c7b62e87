import { BeamstoreError } from '@beamstore/core';
import { Inject } from '@nestjs/common';
import { SERVICES, type Services } from './services.js';

/** Has Nest set a hidden property on a class's instances, which leaves its constructor alone. */
export function injectServices(prototype: object): void {
  Inject(SERVICES)(prototype, SERVICES);
}

export function servicesOf(instance: object): Services {
  const services = (instance as { [SERVICES]?: Services })[SERVICES];
  if (services) return services;
  const message = `This ${instance.constructor.name} was not made by Nest, so it has no Beamstore.`;
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}
