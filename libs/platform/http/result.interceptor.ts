import { Readable } from 'node:stream';
import { Injectable, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Err, Ok, ok, type Result } from 'neverthrow';
import { lastValueFrom, of, type Observable } from 'rxjs';
import type { DomainError } from '#core';
import { Config } from '../config/config.js';
import { Database } from '../database/database.js';
import type { Tx } from '../database/transaction.js';
import { BodyBudget, type BodyHold } from './body-budget.js';
import { Download, SerialisedJson } from './download.js';
import { idempotentRequest } from './idempotent-request.js';
import { readJson } from './json-body.js';
import { wantsTransaction } from './parameters.js';
import { Refusal } from './problem.js';
import { rulesOf, type RouteRules } from './route.js';
import { readForm } from './upload.js';

function valueOf<T>(result: Result<T, DomainError>): T {
  if (result.isErr()) throw new Refusal(result.error);
  return result.value;
}

/** Gives a handler its body and its transaction, and turns its `Result` into HTTP. */
@Injectable()
export class ResultInterceptor implements NestInterceptor {
  private readonly payloadKey: Buffer;
  private readonly bodies = new BodyBudget();

  constructor(
    private readonly database: Database,
    config: Config,
  ) {
    this.payloadKey = config.keyFor('idempotency');
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const hold = this.bodies.hold();
    return this.answer(context, next, hold).finally(() => hold.release());
  }

  private async answer(context: ExecutionContext, next: CallHandler<unknown>, hold: BodyHold) {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const rules = rulesOf(context.getHandler());
    if (rules) await this.prepare(request, rules, hold);

    const handle = async (tx?: Tx) => {
      request.tx = tx;
      const answer = await lastValueFrom(next.handle());
      return answer instanceof Ok || answer instanceof Err
        ? (answer as Result<unknown, DomainError>)
        : ok(answer);
    };
    const { caller, method } = request;
    request.reader = caller && this.database.reader(caller);
    let result: Result<unknown, DomainError>;
    if (!caller || !wantsTransaction(context.getHandler())) result = await handle();
    else if (method === 'GET' || method === 'HEAD') result = await this.database.read(caller, handle);
    else result = await this.database.write(caller, handle);

    const value = valueOf(result);
    if (caller?.idempotency?.replayed) reply.status(200).header('x-idempotent-replayed', 'true');
    return of(value instanceof Download || value instanceof SerialisedJson ? value.sendWith(reply) : value);
  }

  /** Runs after the guard, so that no stranger's body is read, and before a connection is taken. */
  private async prepare(request: FastifyRequest, rules: RouteRules, hold: BodyHold): Promise<void> {
    if (rules.upload) {
      const form = valueOf(await readForm(request, hold));
      request.upload = form.file;
      request.body = form.fields;
    } else if (request.body instanceof Readable) request.body = valueOf(await readJson(request, rules, hold));
    const idempotency = request.caller && idempotentRequest(request, request.caller, rules, this.payloadKey);
    if (request.caller && idempotency) request.caller = { ...request.caller, idempotency };
  }
}
