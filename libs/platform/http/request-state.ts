import type { Caller } from '../caller.js';
import type { Reader } from '../database/reader.js';
import type { Tx } from '../database/transaction.js';
import type { UploadedFile } from './upload.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set once the request is authenticated. */
    caller?: Caller;
    /** Whose credentials were offered, even if they were then refused. */
    claimant?: { tenantId: string; memberId: string; tokenId?: string };
    reader?: Reader;
    tx?: Tx;
    upload?: UploadedFile;
  }
}
