import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import {
  createPostgresBackend,
  Queue,
  setDefaultBackendFactory,
  Worker,
  type ConnectionOptions,
  type Processor,
  type QueueBase,
  type WorkerOptions,
} from 'bullmq';
import { Redis } from 'ioredis';
import { Config } from '../config/config.js';
import { StartupError } from '../config/startup-error.js';
import { QUEUE_NAME } from '../database/migrate.js';
import { poolOptions } from '../database/pool-options.js';
import { Log } from '../logging/log.js';
import type { JobTicket } from './jobs.repository.js';

export const FORGET_WHEN_DONE = { removeOnComplete: true, removeOnFail: true };

/** An offer fails at once while Redis is down or silent, rather than wait in memory. The sweep repeats it. */
const FAIL_FAST = { enableOfflineQueue: false, maxRetriesPerRequest: 0, socketTimeout: 10_000 };

async function connectToRedis(url: string): Promise<Redis> {
  const redis = new Redis(url, { lazyConnect: true, ...FAIL_FAST });
  let cause = 'no answer';
  redis.on('error', (error: Error) => (cause = error.message));
  await redis.connect().catch(() => {
    redis.disconnect();
    throw new StartupError(`REDIS_URL cannot be used: ${cause}`);
  });
  return redis;
}

/** BullMQ on Redis when there is one, else on Postgres. */
@Injectable()
export class QueueBackend implements OnModuleInit, OnApplicationShutdown {
  queue!: Queue;
  private redis?: Redis;
  private workerRedis?: Redis;

  constructor(
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  async onModuleInit(): Promise<void> {
    const { REDIS_URL } = this.config.settings;
    setDefaultBackendFactory(REDIS_URL ? undefined : createPostgresBackend);
    if (REDIS_URL) this.redis = await connectToRedis(REDIS_URL);
    this.queue = new Queue(QUEUE_NAME, { connection: this.redis ?? this.postgres() });
    await this.connected(this.queue);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.queue.close();
    this.redis?.disconnect();
    this.workerRedis?.disconnect();
  }

  /** Connected, and not yet running. */
  async newWorker<Data>(
    processor: Processor<Data>,
    options: Omit<WorkerOptions, 'connection'>,
  ): Promise<Worker<Data>> {
    const { REDIS_URL } = this.config.settings;
    // A worker's commands wait for Redis to return, however long that takes.
    if (REDIS_URL) this.workerRedis = new Redis(REDIS_URL, { maxRetriesPerRequest: null });
    const connection = this.workerRedis ?? this.postgres();
    const worker = new Worker(QUEUE_NAME, processor, { ...options, connection, autorun: false });
    await this.connected(worker);
    return worker;
  }

  /** The job's id is BullMQ's too, so offering one twice queues it once. */
  async offer(tickets: readonly JobTicket[]): Promise<void> {
    for (const { id, tenantId, priority } of tickets) {
      await this.queue.add('job', { id, tenantId }, { jobId: id, priority, ...FORGET_WHEN_DONE });
    }
  }

  /** A tenant whose last turn has not ended is passed over, so one that is held up takes one place at most. */
  async offerRoutine(name: string, tenantIds: readonly string[]): Promise<void> {
    for (const tenantId of tenantIds) {
      await this.queue.add(
        name,
        { tenantId },
        { jobId: `${name}.${tenantId}`, priority: 1, ...FORGET_WHEN_DONE },
      );
    }
  }

  private postgres(): ConnectionOptions {
    return { ...poolOptions(this.config.databaseUrl), max: 4 };
  }

  /** BullMQ never repeats a first connection that failed, so a process must not start without it. */
  private async connected(client: QueueBase): Promise<void> {
    client.on('error', (error: Error) => this.log.error('queue connection failed', error));
    await client.waitUntilReady().catch((error: unknown) => {
      const setting = this.redis ? 'REDIS_URL' : 'DATABASE_URL';
      throw new StartupError(`${setting} cannot be used: ${(error as Error).message}`);
    });
  }
}
