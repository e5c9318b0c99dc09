import { randomUUID } from 'node:crypto';
import multipart from '@fastify/multipart';
import type { HttpAdapterHost } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Config } from '../config/config.js';
import type { Log } from '../logging/log.js';
import { checkPlainData } from './plain-data.js';
import { ProblemFilter } from './problem.filter.js';
import { Refusal } from './problem.js';
import { MULTIPART_LIMITS } from './upload.js';

function acceptJson(server: FastifyInstance): void {
  server.removeAllContentTypeParsers();
  // Left unread until the caller is known.
  server.addContentTypeParser('application/json', (_request, stream, done) => done(null, stream));
  server.addHook('preValidation', (request, _reply, done) => {
    const problem = checkPlainData(request.query) ?? checkPlainData(request.params);
    done(problem && new Refusal(problem));
  });
}

function traceRequests(server: FastifyInstance, log: Log): void {
  server.addHook('onRequest', (request, reply, done) => {
    reply.headers({
      'x-request-id': request.id,
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    });
    done();
  });
  server.addHook('onResponse', (request, reply, done) => {
    if (!request.url.startsWith('/health/')) {
      log.info('request', {
        requestId: request.id,
        method: request.method,
        path: request.url.split('?')[0],
        status: reply.statusCode,
        durationMs: Math.round(reply.elapsedTime),
        tenantId: request.caller?.tenantId,
        memberId: request.caller?.who.id,
      });
    }
    done();
  });
}

/** A worker has none. */
export function httpServerOf(host: HttpAdapterHost): FastifyInstance | undefined {
  return (host.httpAdapter as HttpAdapterHost['httpAdapter'] | null)?.getInstance();
}

/** Fastify with the conventions that hold before a route is known. */
export function createHttpAdapter(config: Config, log: Log): FastifyAdapter {
  const adapter = new FastifyAdapter({
    requestTimeout: 5 * 60_000,
    trustProxy: (_address: string, hop: number) => hop < config.settings.TIEOUT_PROXY_HOPS,
    genReqId: ({ headers }: { headers: Record<string, unknown> }) => {
      const offered = headers['x-request-id'];
      return typeof offered === 'string' && /^[\w.:-]{8,100}$/.test(offered) ? offered : randomUUID();
    },
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) =>
      new ProblemFilter(log).answer(error, request, reply),
  });
  const server = adapter.getInstance<FastifyInstance>();
  acceptJson(server);
  traceRequests(server, log);
  server.register(multipart, { limits: MULTIPART_LIMITS });
  return adapter;
}
