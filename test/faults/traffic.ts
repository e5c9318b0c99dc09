import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, eventually } from '../support/client.js';
import { PATIENCE_SECONDS } from './settings.js';

const REPEAT_EVERY = 10;

/** The requests of callers who retry as the manual tells them to: with the same Idempotency-Key, on the other API. */
export class Traffic {
  counts = { writes: 0, cutOff: 0, unavailable: 0, replayed: 0 };
  private turn = 0;

  constructor(private readonly urls) {}

  clientFor(token) {
    return Object.assign(new Client(this.urls[0], token), {
      send: (method, path, body) => this.send(token, method, path, body),
    });
  }

  /** Waits for this many more writes to be acknowledged, so that a slow machine does as much between faults. */
  progress(writes) {
    const target = this.counts.writes + writes;
    return eventually(() => expect(this.counts.writes).toBeGreaterThanOrEqual(target), PATIENCE_SECONDS);
  }

  private async send(token, method, path, body) {
    const request = [method, path, body, { 'idempotency-key': randomUUID() }];
    const answer = await this.untilAnswered(token, request);
    if (method === 'GET' || answer.status >= 400) return answer;
    if (answer.headers.has('x-idempotent-replayed')) this.counts.replayed++;
    // Few faults fall between a commit and its answer, so some answers are treated as lost too.
    return ++this.counts.writes % REPEAT_EVERY ? answer : this.untilAnswered(token, request);
  }

  /** Any other status, a 500 included, goes to the caller and fails the run. */
  private async untilAnswered(token, request) {
    const deadline = Date.now() + PATIENCE_SECONDS * 1000;
    for (let turn = this.turn++, attempt = 0; Date.now() < deadline; attempt++) {
      const answer = await this.attempt(this.urls[(turn + attempt) % this.urls.length], token, request);
      if (answer?.status === 503) this.counts.unavailable++;
      else if (answer && answer.body?.code !== 'request_in_flight') return answer;
      await sleep(Math.min(500, attempt * 50));
    }
    throw new Error(`${request[0]} ${request[1]} was never answered`);
  }

  private async attempt(url, token, request) {
    try {
      return await new Client(url, token).send(...request);
    } catch (error) {
      const code = error.cause?.code;
      if (!code) throw error;
      if (code !== 'ECONNREFUSED' && request[0] !== 'GET') this.counts.cutOff++;
      return undefined;
    }
  }
}
