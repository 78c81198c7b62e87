import { checkText } from '../../arguments.js';
import type { Write } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import { escapeSegment } from '../../contract/keys.js';
import type { Namespace } from '../../coordination/namespace.js';
import type { JobBusEvents } from '../types.js';
import { DelayedJobs } from './delayed-jobs.js';
import type { QueueDirectory } from './directory.js';
import { EntryGuards } from './entry-guards.js';
import { Properties } from './properties.js';

const MAX_NAME_BYTES = 256;

export const checkQueueName = (name: unknown) => checkText(name, `A queue's name`, MAX_NAME_BYTES);
export const checkConsumerName = (name: unknown) =>
  checkText(name, `A consumer's name`, MAX_NAME_BYTES);
export const checkRoute = (name: unknown) => checkText(name, 'A route', MAX_NAME_BYTES);

/** What all the queues of a bus share. */
export interface JobBusContext {
  driver: IDriver;
  namespace: Namespace;
  directory: QueueDirectory;
  emit<Event extends keyof JobBusEvents>(event: Event, ...details: JobBusEvents[Event]): void;
}

/** One partition of a queue, with all that belongs to its jobs. */
export class QueueRoute {
  readonly name: string;
  /** The queue of the contract. */
  readonly jobs: string;
  readonly deadLetters: string;
  readonly delayed: DelayedJobs;
  readonly guards: EntryGuards;
  readonly properties: Properties;
  readonly #partition: string;

  constructor({ driver, namespace }: JobBusContext, queue: string, name: string) {
    this.name = name;
    this.#partition = namespace.partition('queue', queue, name);
    this.jobs = `${this.#partition}:jobs`;
    this.deadLetters = `${this.#partition}:dead`;
    this.delayed = new DelayedJobs(driver, this.#partition);
    this.guards = new EntryGuards(driver, this.jobs);
    this.properties = new Properties(driver, this.#partition, this.jobs, this.guards);
  }

  /** The map in which a job's completions wait for its sender. */
  completions(id: string): string {
    return `${this.#partition}:done:${id}`;
  }

  /** The map of the jobs that a named consumer is running. */
  running(group: string, consumer: string): string {
    return `${this.#partition}:running:${escapeSegment(group)}:${escapeSegment(consumer)}`;
  }

  join(group: string, from: 'first' | 'new' = 'first'): Write {
    return { type: 'join', key: this.jobs, group, from };
  }
}

/** One queue's places in the store. */
export class QueueStore {
  readonly bus: JobBusContext;
  readonly driver: IDriver;
  readonly name: string;
  /** The channel that names each route which has new jobs. */
  readonly work: string;
  /** The channel that names each route which has a delayed job that is due soon. */
  readonly dueSoon: string;
  /** The channel for all completions. */
  readonly completions: string;
  readonly #channels: string;
  readonly #routes = new Map<string, QueueRoute>();

  constructor(bus: JobBusContext, name: string) {
    this.bus = bus;
    this.driver = bus.driver;
    this.name = name;
    // In the partition of the usual route, so that its commits can publish on their own server.
    this.#channels = bus.namespace.partition('queue', name, '0');
    this.work = `${this.#channels}:work`;
    this.dueSoon = `${this.#channels}:due`;
    this.completions = `${this.#channels}:completions`;
  }

  /** The channel that tells one sender which of its jobs have a new completion. */
  inbox(sender: string): string {
    return `${this.#channels}:sender:${sender}`;
  }

  route(name: string): QueueRoute {
    const route = this.#routes.get(name) ?? new QueueRoute(this.bus, this.name, name);
    this.#routes.set(name, route);
    return route;
  }

  /** Lets go of a route that the directory has refused, so that bad names do not pile up here. */
  forget({ name }: QueueRoute): void {
    this.#routes.delete(name);
  }

  async routes(): Promise<QueueRoute[]> {
    return (await this.bus.directory.list(this.name, 'route')).map((name) => this.route(name));
  }

  /**
   * Lists a route, and gives the writes that make its queue with every listed group in it. A route
   * is listed before the groups are read, and a group before the routes, so neither misses the other.
   */
  async open(route: QueueRoute): Promise<Write[]> {
    const { directory } = this.bus;
    await directory.add(this.name, 'route', route.name);
    return (await directory.list(this.name, 'group')).map((group) => route.join(group));
  }

  /** Appends jobs, and wakes the consumers. */
  append(route: QueueRoute, values: Buffer[]): Write[] {
    return [
      { type: 'append', key: route.jobs, values },
      { type: 'publish', channel: this.work, message: Buffer.from(route.name) },
    ];
  }
}
