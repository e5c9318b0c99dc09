import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { invalid, notFound, type DomainError } from '#core';
import { isOutage, refusalOf } from '../database/failures.js';
import { Log } from '../logging/log.js';
import { problem, problemOf, Refusal, type Problem } from './problem.js';

const MAX_DISCARDED_BYTES = 256 * 1024 * 1024;

/** What Nest and Fastify refuse before any handler runs. */
function frameworkRefusal(error: unknown): DomainError | undefined {
  if (!(error instanceof Error)) return undefined;
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === undefined || status >= 500) return undefined;
  if (status === 404) return notFound('route');
  if (status === 415)
    return invalid('unsupported_media_type', 'Send the body with Content-Type: application/json.');
  return invalid('invalid_request', error.message);
}

/** Closing on a client that is still sending would show it a broken pipe instead of the answer. */
function discardBody({ raw }: FastifyRequest, reply: FastifyReply): void {
  let discarded = 0;
  reply.removeHeader('connection');
  raw.unpipe().on('data', (chunk: Buffer) => {
    if ((discarded += chunk.length) > MAX_DISCARDED_BYTES) raw.destroy();
  });
  raw.resume();
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.answer(error, http.getRequest(), http.getResponse());
  }

  answer(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const refusal = error instanceof Refusal ? error.error : (frameworkRefusal(error) ?? refusalOf(error));
    const body = refusal ? problemOf(refusal, request.id) : this.failure(error, request.id);
    const retryAfter = body.status === 503 ? 5 : refusal?.retryAfterSeconds;
    if (retryAfter !== undefined) reply.header('retry-after', retryAfter);
    if (!request.raw.readableEnded) discardBody(request, reply);
    if (body.status === 401) reply.header('www-authenticate', 'Bearer');
    reply
      .header('x-request-id', request.id)
      .status(body.status)
      .type('application/problem+json')
      .send(JSON.stringify(body));
  }

  private failure(error: unknown, requestId: string): Problem {
    this.log.error('request failed', error, { requestId });
    const answer = isOutage(error)
      ? { status: 503, code: 'unavailable', detail: 'The database cannot be reached. Try again shortly.' }
      : {
          status: 500,
          code: 'internal',
          detail: 'Something went wrong. The log has it under this request id.',
        };
    return problem({ ...answer, category: 'internal', requestId });
  }
}
