import { randomUUID } from 'node:crypto';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { Clock, httpServerOf, isOutage, Log } from '#platform';
import { AccessLogRepository, type AccessLogEntry } from './access-log.repository.js';

const FLUSH_EVERY_MS = 250;
const MAX_WAITING = 50_000;

/** Reads and refusals. They are written in batches, so that a read never waits for a write. */
@Injectable()
export class AccessLog implements OnModuleInit, OnApplicationShutdown {
  private waiting = new Map<string, AccessLogEntry[]>();
  private readonly addresses = new WeakMap<FastifyRequest, string>();
  private flushing = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly entries: AccessLogRepository,
    private readonly http: HttpAdapterHost,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    const server = httpServerOf(this.http);
    // A caller who hangs up has no address by the time of the response.
    server?.addHook('onRequest', (request, _reply, done) => {
      this.addresses.set(request, request.ip);
      done();
    });
    server?.addHook('onResponse', (request, reply, done) => {
      // An agent's reads are POSTs.
      const mayBeRead = request.method === 'GET' || request.routeOptions.url === '/mcp';
      if (mayBeRead || reply.statusCode >= 400) this.note(request, reply.statusCode);
      done();
    });
  }

  onApplicationShutdown(): Promise<void> {
    return this.flush();
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.flushing = this.flushing.then(() => this.write()));
  }

  private note(request: FastifyRequest, status: number): void {
    // A stranger's request belongs to no tenant, and is only in the server's own log.
    if (!request.claimant) return;
    const { tenantId, memberId, tokenId = null } = request.claimant;
    const { id: requestId, method, url } = request;
    const entry = {
      requestId,
      method,
      path: url.slice(0, 1000),
      status,
      address: this.addresses.get(request) ?? 'unknown',
      createdAt: this.clock.now(),
    };
    this.queue(tenantId, [{ id: randomUUID(), memberId, tokenId, ...entry }]);
  }

  private queue(tenantId: string, entries: readonly AccessLogEntry[]): void {
    const waiting = this.waiting.get(tenantId) ?? [];
    for (const entry of entries) if (waiting.length < MAX_WAITING) waiting.push(entry);
    this.waiting.set(tenantId, waiting);
    this.timer ??= setTimeout(() => void this.flush(), FLUSH_EVERY_MS).unref();
  }

  private async write(): Promise<void> {
    const batches = this.waiting;
    this.waiting = new Map();
    if (batches.size === 0) return;
    try {
      await this.entries.add(batches);
    } catch (error) {
      // Anything but an outage would fail again, and hold up every later entry.
      if (isOutage(error)) for (const [tenantId, batch] of batches) this.queue(tenantId, batch);
      else this.log.error('access log entries refused', error, { entries: [...batches] });
    }
  }
}
