import { createParamDecorator, Param, type ExecutionContext } from '@nestjs/common';
import { isUUID } from 'class-validator';
import type { FastifyRequest } from 'fastify';
import { notFound } from '#core';
import { Refusal } from './problem.js';

const fromRequest = createParamDecorator(
  (key: 'tx' | 'reader' | 'caller' | 'upload', context: ExecutionContext) => {
    return context.switchToHttp().getRequest<FastifyRequest>()[key];
  },
);

const WANTS_TRANSACTION = Symbol('wants a transaction');

/** Runs the handler in one transaction: read-only for a GET, and rolled back by an `Err`. */
export function Transaction(): ParameterDecorator {
  return (controller, method, index) => {
    Reflect.defineMetadata(WANTS_TRANSACTION, true, Reflect.get(controller, method ?? '') as object);
    fromRequest('tx')(controller, method, index);
  };
}

export function wantsTransaction(handler: object): boolean {
  return Reflect.hasMetadata(WANTS_TRANSACTION, handler);
}

/** For a GET that is one or two SQL statements, and so needs no transaction. */
export const Read = (): ParameterDecorator => fromRequest('reader');

/**
 * For handlers that do slow work before they touch the database, and so open their own transactions.
 * They write once, and answer with what that write returns, because it is what a replay will answer.
 */
export const CurrentCaller = (): ParameterDecorator => fromRequest('caller');

export const Upload = (): ParameterDecorator => fromRequest('upload');

/** A UUID in the path. Anything else names nothing. */
export function Id(name = 'id'): ParameterDecorator {
  return Param(name, {
    transform(value: string): string {
      if (!isUUID(value, 'loose')) throw new Refusal(notFound('resource'));
      return value.toLowerCase();
    },
  });
}

/** A body that a pure parser checks. `T` is what the API documents. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Unchecked<T> = unknown;
