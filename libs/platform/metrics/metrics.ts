import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { Config } from '../config/config.js';
import { readEnvironment, wholeNumber } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import { Connections } from '../database/connections.js';
import { httpServerOf } from '../http/http-server.js';
import { QueueBackend } from '../queue/queue-backend.js';

const METRICS_SETTINGS = z.object({ TIEOUT_METRICS_PORT: wholeNumber(1, 65_535).optional() });
const QUEUE_PATIENCE_MS = 2000;

/** Prometheus metrics, on a port of their own so that the API's port opens nothing more. No label names a tenant. */
@Injectable()
export class Metrics implements OnModuleInit, OnApplicationShutdown {
  private readonly port = readEnvironment(METRICS_SETTINGS).TIEOUT_METRICS_PORT;
  private readonly registry = new Registry();
  private server?: Server;

  readonly jobSeconds = new Histogram({
    name: 'tieout_job_duration_seconds',
    help: 'Attempts at jobs, by kind and outcome.',
    labelNames: ['kind', 'outcome'],
    buckets: [0.05, 0.25, 1, 3, 10, 30, 120],
    registers: [this.registry],
  });

  constructor(
    private readonly config: Config,
    private readonly connections: Connections,
    private readonly backend: QueueBackend,
    private readonly http: HttpAdapterHost,
  ) {}

  onModuleInit(): void {
    const server = httpServerOf(this.http);
    if (this.port !== undefined && server) this.timeRequests(server);
  }

  /** Long-running commands call this; one that ends at once must not take the port. */
  async serve(): Promise<void> {
    if (this.port === undefined) return;
    collectDefaultMetrics({ register: this.registry });
    this.watchResources();
    this.server = createServer((_request, response) => {
      void this.registry
        .metrics()
        .then((text) => response.setHeader('content-type', this.registry.contentType).end(text));
    }).listen(this.port, this.config.settings.HOST);
    await once(this.server, 'listening').catch((error: unknown) => {
      throw new StartupError(`TIEOUT_METRICS_PORT cannot be used: ${(error as Error).message}`);
    });
  }

  onApplicationShutdown(): void {
    this.server?.close();
  }

  private timeRequests(server: FastifyInstance): void {
    const seconds = new Histogram({
      name: 'tieout_http_request_duration_seconds',
      help: 'Requests, by route template and status.',
      labelNames: ['method', 'route', 'status'],
      buckets: [0.005, 0.025, 0.1, 0.5, 2, 10],
      registers: [this.registry],
    });
    server.addHook('onResponse', ({ method, routeOptions }, reply, done) => {
      seconds.observe(
        { method, route: routeOptions.url ?? 'unknown', status: reply.statusCode },
        reply.elapsedTime / 1000,
      );
      done();
    });
  }

  private watchResources(): void {
    const { pool } = this.connections;
    this.gauge(
      'tieout_database_connections',
      "This process's pool, and the requests that wait for it.",
      () => ({
        idle: pool.idleCount,
        busy: pool.totalCount - pool.idleCount,
        waiting: pool.waitingCount,
      }),
    );
    // A queue that is down must not hang the scrape; its series are simply absent.
    this.gauge('tieout_queue_jobs', 'Jobs in the queue that all processes share.', () =>
      Promise.race([
        this.backend.queue.getJobCounts('prioritized', 'waiting', 'active').catch(() => ({})),
        new Promise<Record<string, number>>((resolve) => setTimeout(resolve, QUEUE_PATIENCE_MS, {}).unref()),
      ]),
    );
  }

  private gauge(
    name: string,
    help: string,
    read: () => Record<string, number> | Promise<Record<string, number>>,
  ): void {
    new Gauge({
      name,
      help,
      labelNames: ['state'],
      registers: [this.registry],
      async collect() {
        const counts = await read();
        this.reset();
        for (const [state, count] of Object.entries(counts)) this.set({ state }, count);
      },
    });
  }
}
