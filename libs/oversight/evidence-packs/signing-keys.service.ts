import { generateKeyPairSync } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict } from '#core';
import { wholeTenantRefusal } from '#foundation/access';
import {
  Database,
  SecretBox,
  systemCaller,
  type AsyncResult,
  type Caller,
  type Page,
  type PageRequest,
  type Tx,
} from '#platform';
import { fingerprintOf } from './pack-format.subprocess.js';
import { SigningKeysRepository, type SigningKey } from './signing-keys.repository.js';

const LOCK = 'signing-keys';

const UNREADABLE = conflict(
  'signing_key_unreadable',
  'The stored signing key is damaged. Have an admin rotate the key.',
);

const contextOf = (tenantId: string, fingerprint: string) => `signing-key:${tenantId}:${fingerprint}`;

@Injectable()
export class SigningKeysService {
  constructor(
    private readonly keys: SigningKeysRepository,
    private readonly database: Database,
    private readonly secrets: SecretBox,
  ) {}

  async list(caller: Caller, query: PageRequest): AsyncResult<Page<SigningKey>> {
    await this.current(caller);
    return this.database.read(caller, (tx) => this.keys.list(tx, query));
  }

  async unseal(caller: Caller): AsyncResult<{ key: SigningKey; privateKey: string }> {
    const { key, sealedPrivateKey } = await this.current(caller);
    const privateKey = this.secrets.open(sealedPrivateKey, contextOf(caller.tenantId, key.fingerprint));
    return privateKey === undefined ? err(UNREADABLE) : ok({ key, privateKey });
  }

  async rotate(tx: Tx): AsyncResult<SigningKey> {
    const refusal = wholeTenantRefusal(
      tx.caller.portfolioIds,
      'Only an admin of all portfolios can rotate the signing key.',
    );
    if (refusal) return err(refusal);
    await tx.lock(LOCK);
    const old = (await this.keys.current(tx))?.key;
    if (old) {
      await this.keys.retire(tx, old.id);
      tx.record({
        action: 'signing_key.retired',
        subjectId: old.id,
        details: { fingerprint: old.fingerprint },
      });
    }
    return ok((await this.generate(tx)).key);
  }

  /** A tenant's first key is made when it is first needed. */
  private async current({ tenantId, requestId }: Caller) {
    const system = systemCaller(tenantId, requestId);
    const existing = await this.database.read(system, (tx) => this.keys.current(tx));
    if (existing) return existing;
    return this.database.commit(system, async (tx) => {
      await tx.lock(LOCK);
      return (await this.keys.current(tx)) ?? this.generate(tx);
    });
  }

  private async generate(tx: Tx) {
    const { publicKey, privateKey } = generateKeyPairSync('ed25519', {
      publicKeyEncoding: { type: 'spki', format: 'pem' },
      privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    });
    const fingerprint = fingerprintOf(publicKey);
    const sealedPrivateKey = this.secrets.seal(privateKey, contextOf(tx.caller.tenantId, fingerprint));
    const key = await this.keys.add(tx, { publicKey, fingerprint, sealedPrivateKey });
    tx.record({ action: 'signing_key.created', subjectId: key.id, details: { fingerprint } });
    return { key, sealedPrivateKey };
  }
}
