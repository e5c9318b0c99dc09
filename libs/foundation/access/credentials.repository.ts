import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Connections } from '#platform';
import type { Member } from './members.repository.js';
import type { ApiToken } from './tokens.repository.js';

/** What stands behind a request's bearer token at this moment. */
export interface Credentials {
  readonly tenantId: string;
  readonly requestsPerMinute: number | null;
  readonly sessionVersion: number;
  readonly member: Pick<Member, 'id' | 'name' | 'roles' | 'portfolioIds' | 'disabled'>;
  readonly token: TokenTerms | null;
}

export interface TokenTerms extends Pick<ApiToken, 'id' | 'name' | 'kind' | 'roles' | 'portfolioIds'> {
  readonly revoked: boolean;
  readonly expiresAtMs: number | null;
}

interface Question {
  readonly tenantId: string;
  readonly memberId?: string;
  readonly secretHash?: string;
}

/** Every request asks this. Those that arrive during one statement share the next, so no answer is older than its request. */
@Injectable()
export class CredentialsRepository {
  private batch?: { questions: Question[]; answers: Promise<(Credentials | null)[]> };
  private previous: Promise<unknown> = Promise.resolve();

  constructor(private readonly connections: Connections) {}

  async find(tenantId: string, by: Omit<Question, 'tenantId'>): Promise<Credentials | undefined> {
    const { questions, answers } = (this.batch ??= this.newBatch());
    const place = questions.push({ tenantId, ...by }) - 1;
    return (await answers)[place] ?? undefined;
  }

  private newBatch() {
    const questions: Question[] = [];
    const answers = this.previous
      .then(() => nextTurn())
      .then(async () => {
        this.batch = undefined;
        const { rows } = await this.connections.pool.query<{ credentials: Credentials | null }>({
          name: 'credentials',
          text: `SELECT credentials_of((asked ->> 'tenantId')::uuid, (asked ->> 'memberId')::uuid, asked ->> 'secretHash') AS credentials
               FROM jsonb_array_elements($1) WITH ORDINALITY AS batch (asked, place) ORDER BY place`,
          values: [JSON.stringify(questions)],
        });
        return rows.map(({ credentials }) => credentials);
      });
    this.previous = answers.catch(() => undefined);
    return { questions, answers };
  }
}
