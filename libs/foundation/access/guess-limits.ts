import { Injectable } from '@nestjs/common';
import { err } from 'neverthrow';
import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { contentHash, rateLimited } from '#core';
import { Connections, type AsyncResult } from '#platform';

const WINDOW_SECONDS = 15 * 60;
const WRONG_GUESSES = { login: 10, 'login-account': 50, 'login-address': 200, totp: 5 };

/** A limit, and what it is counted by. */
type Counter = readonly [limit: keyof typeof WRONG_GUESSES, key: unknown];

/** Limits on wrong guesses at a secret, which every API process shares. Use it outside any transaction. */
@Injectable()
export class GuessLimits {
  private readonly limiters = new Map<string, RateLimiterPostgres>();

  constructor(private readonly connections: Connections) {}

  /** A guess that answers an `Err` stays counted. */
  async attempt<T>(what: string, counters: readonly Counter[], guess: () => AsyncResult<T>): AsyncResult<T> {
    let allowed = 0;
    try {
      // Counted before the check and refunded after, so that simultaneous guesses cannot outrun the limit.
      for (const [limit, key] of counters) {
        allowed = WRONG_GUESSES[limit];
        await this.limiter(limit).consume(contentHash(key));
      }
    } catch (refusal) {
      if (!(refusal instanceof RateLimiterRes)) throw refusal;
      const retryAfterSeconds = Math.ceil(refusal.msBeforeNext / 1000);
      const message = `Too many wrong ${what}: the limit is ${allowed}. Try again in ${Math.ceil(retryAfterSeconds / 60)} minutes.`;
      return err(rateLimited('too_many_attempts', message, { retryAfterSeconds }));
    }
    const result = await guess();
    if (result.isOk())
      for (const [limit, key] of counters) await this.limiter(limit).reward(contentHash(key));
    return result;
  }

  private limiter(limit: Counter[0]): RateLimiterPostgres {
    const limiter =
      this.limiters.get(limit) ??
      new RateLimiterPostgres({
        storeClient: this.connections.pool,
        storeType: 'pool',
        schemaName: 'throttle',
        tableName: 'counters',
        tableCreated: true,
        duration: WINDOW_SECONDS,
        keyPrefix: limit,
        points: WRONG_GUESSES[limit],
      });
    this.limiters.set(limit, limiter);
    return limiter;
  }
}
