import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolder, tieout } from '../../support/processes.js';

/** For a request that is refused before anything is looked up. */
export const ANY_ID = randomUUID();

export const sending = (client, method, route, body?, headers?) => () =>
  client.send(method, route, body, headers);
export const posting = (client, route, body) =>
  sending(
    client,
    'POST',
    route,
    body instanceof FormData || typeof body === 'string' ? body : JSON.stringify(body),
  );

/** JSON of exactly this many bytes. */
export const padded = (bytes) => `{"a":"${'x'.repeat(bytes - 8)}"}`;
/** JSON of exactly this many values. */
export const valued = (count) => `[${'{},'.repeat(count - 2)}{}]`;
export const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

export function fileOf(content) {
  const file = path.join(scratchFolder(), 'file');
  writeFileSync(file, content);
  return file;
}

export const running =
  (...args) =>
  async () => {
    const { code, stdout, stderr } = await tieout(args, { NODE_OPTIONS: '--max-old-space-size=512' });
    return { exitCode: code, body: { detail: stdout + stderr } };
  };
