import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

export const MIN_PASSWORD_LENGTH = 12;

// One of OWASP's equivalent scrypt costs: 32 MiB, three passes. A hash records its own, so this can rise.
const COST = [2 ** 15, 8, 3];

function derive(password: string, salt: string, [N, r, p]: number[]): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, { N, r, p, maxmem: 2 ** 28 }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export const randomPassword = () => randomBytes(15).toString('base64url');

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  return ['scrypt', COST.join(','), salt, (await derive(password, salt, COST)).toString('hex')].join('$');
}

/** Takes as long without a hash as with one, so that timing does not tell which accounts exist. */
export async function passwordMatches(password: string, hash: string | null): Promise<boolean> {
  const [, cost, salt = '', expected] = hash?.split('$') ?? [];
  const key = await derive(password, salt, cost?.split(',').map(Number) ?? COST);
  return expected !== undefined && timingSafeEqual(key, Buffer.from(expected, 'hex'));
}
