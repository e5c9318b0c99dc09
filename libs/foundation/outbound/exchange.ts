import { lookup } from 'node:dns';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { err, ok } from 'neverthrow';
import { describeSize, ruleBroken, tooLarge } from '#core';
import type { AsyncResult } from '#platform';
import { literalAddressOf } from './address-rule.js';

export interface OutboundRequest {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  readonly body?: string;
  /** For the whole exchange, from looking up the name to the last byte. */
  readonly timeoutMs: number;
  /** A longer answer is refused. With 0, the answer's body is not read at all. */
  readonly maxBytes: number;
}

export interface OutboundResponse {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly bytes: Buffer;
}

export const destinationRefused = (url: URL) =>
  ruleBroken(
    'destination_not_allowed',
    `${url.origin} is not a public HTTPS address, and is not in the operator's TIEOUT_PRIVATE_DESTINATIONS.`,
  );

class AddressRefused extends Error {}

/** The socket is given only addresses that passed, so a name cannot be checked as one and then reach another. */
function checkedLookup(permits: (address: string) => boolean): LookupFunction {
  return (hostname, options, answer) =>
    lookup(hostname, { ...options, all: true }, (error, found) => {
      const permitted = error ? [] : found.filter(({ address }) => permits(address));
      const [first] = permitted;
      if (!first) answer(error ?? new AddressRefused(), []);
      else if (options.all) answer(null, permitted);
      else answer(null, first.address, first.family);
    });
}

async function readUpTo(response: IncomingMessage, maxBytes: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** One request on a connection of its own. Redirects are answers like any other, and are not followed. */
export async function exchange(
  url: URL,
  { method = 'GET', headers, body, timeoutMs, maxBytes }: OutboundRequest,
  permits: (address: string) => boolean,
): AsyncResult<OutboundResponse> {
  // Node does not look up what is already an address.
  const literal = literalAddressOf(url);
  if (literal !== undefined && !permits(literal)) return err(destinationRefused(url));

  const signal = AbortSignal.timeout(timeoutMs);
  const request = (url.protocol === 'https:' ? https : http).request(url, {
    method,
    headers: { 'user-agent': 'Tieout', ...headers },
    agent: false,
    lookup: checkedLookup(permits),
    signal,
  });
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('upgrade', resolve).on('error', reject).end(body);
    });
    const bytes = maxBytes === 0 ? Buffer.alloc(0) : await readUpTo(response, maxBytes);
    if (bytes) return ok({ status: response.statusCode ?? 0, headers: response.headers, bytes });
    return err(
      tooLarge('answer_too_large', `${url.origin} answered with more than ${describeSize(maxBytes)}.`),
    );
  } catch (error) {
    if (error instanceof AddressRefused) return err(destinationRefused(url));
    if (signal.aborted) {
      return err(ruleBroken('timed_out', `${url.origin} did not answer within ${timeoutMs / 1000} seconds.`));
    }
    const { code = 'no answer' } = error as NodeJS.ErrnoException;
    return err(ruleBroken('unreachable', `${url.origin} could not be reached (${code}).`));
  } finally {
    request.destroy();
  }
}
