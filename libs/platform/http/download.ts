import type { FastifyReply } from 'fastify';

/** A file as a handler's answer. Browsers save it; they never run it. */
export class Download {
  constructor(
    readonly fileName: string,
    readonly contentType: string,
    readonly bytes: Uint8Array,
  ) {}

  sendWith(reply: FastifyReply): Buffer {
    const ascii = this.fileName.replace(/[^\w. -]/g, '_');
    const encoded = Buffer.from(this.fileName)
      .toString('latin1')
      .replace(/[^\w.-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
    reply.headers({
      'content-type': /^[\w.+-]+\/[\w.+-]+$/.test(this.contentType)
        ? this.contentType
        : 'application/octet-stream',
      'content-disposition': `attachment; filename="${ascii}"; filename*=UTF-8''${encoded}`,
      'content-security-policy': "sandbox; default-src 'none'",
    });
    return asBuffer(this.bytes);
  }
}

/** JSON of type `T` that a subprocess has already serialised. */
export class SerialisedJson<T> {
  declare readonly value?: T;

  constructor(readonly bytes: Uint8Array) {}

  sendWith(reply: FastifyReply): Buffer {
    reply.type('application/json; charset=utf-8');
    return asBuffer(this.bytes);
  }
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
