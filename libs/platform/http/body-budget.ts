import type { Readable } from 'node:stream';
import { err, ok } from 'neverthrow';
import { rateLimited, type DomainError } from '#core';
import type { AsyncResult } from '../result.js';

const MIB = 1024 * 1024;
const MAX_HELD_MIB = 256;
/** So that one tenant's uploads never turn away another's ordinary requests. */
const UNCOUNTED_BYTES = MIB;
const BUSY = rateLimited(
  'server_busy',
  `The server already holds ${MAX_HELD_MIB} MiB of uploads. Try again shortly.`,
  { retryAfterSeconds: 5 },
);

/** One request's share of the budget. */
export interface BodyHold {
  /** Leaves the stream open after a refusal, since closing it would lose the answer. */
  read(stream: Readable, maxBytes: number, tooLarge: () => DomainError): AsyncResult<Buffer>;
  release(): void;
}

/** Bounds what all the requests of a process hold in memory. Bytes count as they arrive, and until the answer. */
export class BodyBudget {
  private heldBytes = 0;

  hold(): BodyHold {
    let counted = 0;
    const count = (bytes: number) => {
      this.heldBytes += bytes - counted;
      counted = bytes;
    };
    return {
      read: async (stream, maxBytes, tooLarge) => {
        const chunks: Buffer[] = [];
        let size = 0;
        for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
          size += chunk.length;
          if (size > maxBytes) return err(tooLarge());
          if (size > UNCOUNTED_BYTES) count(size);
          if (counted > 0 && this.heldBytes > MAX_HELD_MIB * MIB) return err(BUSY);
          chunks.push(chunk);
        }
        return ok(Buffer.concat(chunks));
      },
      release: () => count(0),
    };
  }
}
