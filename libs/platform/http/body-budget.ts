import type { Readable } from 'node:stream';
import { err, ok } from 'neverthrow';
import { rateLimited, type DomainError } from '#core';
import type { AsyncResult } from '../result.js';

const MIB = 1024 * 1024;
const MAX_HELD_MIB = 256;
/** Two files of the largest size. A tenant and its sandbox together still leave room for a third. */
const TENANT_SHARE_MIB = 100;
/** So that uploads never turn away ordinary requests. */
const UNCOUNTED_BYTES = MIB;

const busy = (holding: string) =>
  rateLimited('server_busy', `The server already holds ${holding}. Try again shortly.`, {
    retryAfterSeconds: 5,
  });

interface BodyTerms {
  readonly tenantId: string | undefined;
  readonly maxBytes: number;
  readonly tooLarge: () => DomainError;
}

interface Held {
  readonly tenantId: string | undefined;
  readonly bytes: number;
}

const mebibytesOf = (bodies: readonly Held[]) => bodies.reduce((total, { bytes }) => total + bytes, 0) / MIB;

/** One request's share of the budget. */
export interface BodyHold {
  /** Leaves the stream open after a refusal, since closing it would lose the answer. */
  read(stream: Readable, terms: BodyTerms): AsyncResult<Buffer>;
  release(): void;
}

/** Bounds what all the requests of a process hold in memory. Bytes count as they arrive, and until the answer. */
export class BodyBudget {
  private readonly held = new Map<BodyHold, Held>();

  hold(): BodyHold {
    const hold: BodyHold = {
      read: async (stream, { tenantId, maxBytes, tooLarge }) => {
        const chunks: Buffer[] = [];
        let bytes = 0;
        for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
          bytes += chunk.length;
          if (bytes > maxBytes) return err(tooLarge());
          const refusal = bytes > UNCOUNTED_BYTES && this.count(hold, { tenantId, bytes });
          if (refusal) return err(refusal);
          chunks.push(chunk);
        }
        return ok(Buffer.concat(chunks));
      },
      release: () => this.held.delete(hold),
    };
    return hold;
  }

  private count(hold: BodyHold, body: Held): DomainError | undefined {
    this.held.set(hold, body);
    const all = [...this.held.values()];
    if (mebibytesOf(all.filter(({ tenantId }) => tenantId === body.tenantId)) > TENANT_SHARE_MIB)
      return busy(`${TENANT_SHARE_MIB} MiB of this tenant's uploads`);
    return mebibytesOf(all) > MAX_HELD_MIB ? busy(`${MAX_HELD_MIB} MiB of uploads`) : undefined;
  }
}
