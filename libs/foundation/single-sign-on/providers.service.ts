import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import type { Configuration } from 'openid-client';
import { conflict, invalidField, ruleBroken, type DomainError } from '#core';
import { MembersService, TenantsRepository } from '#foundation/access';
import { Database, found, SecretBox, systemCaller, type AsyncResult, type Caller, type Tx } from '#platform';
import { Issuers } from './issuers.js';
import type { SsoProviderChoice } from './sso.dto.js';
import { SsoRepository, type Provider } from './sso.repository.js';

export const NO_PROVIDER = conflict('sso_not_set_up', 'Single sign-on is not set up for this account.');

export interface SsoProvider {
  readonly issuer: string;
  readonly clientId: string;
  readonly hasClientSecret: boolean;
  readonly apiAudience: string | null;
  readonly updatedAt: Date;
}

export function viewOf({ tenantId, sealedClientSecret, ...provider }: Provider): SsoProvider {
  return { ...provider, hasClientSecret: sealedClientSecret !== null };
}

/** A tenant's identity provider. Whoever chooses it decides who its users are, so only an owner may. */
@Injectable()
export class SsoProvidersService {
  constructor(
    private readonly repository: SsoRepository,
    private readonly issuers: Issuers,
    private readonly members: MembersService,
    private readonly tenants: TenantsRepository,
    private readonly secrets: SecretBox,
    private readonly database: Database,
  ) {}

  async set(caller: Caller, choice: SsoProviderChoice): AsyncResult<SsoProvider> {
    const refusal = await this.database.read(caller, (tx) => this.refusal(tx));
    if (refusal) return err(refusal);
    // An ID token's audience is the client, and a refreshed one has no nonce to tell it by.
    if (choice.apiAudience === choice.clientId)
      return err(
        invalidField(
          'apiAudience',
          'apiAudience must differ from clientId, or ID tokens would pass for access tokens.',
        ),
      );
    const discovered = await this.issuers.discover(choice.issuer);
    if (discovered.isErr()) return err(discovered.error);

    const { issuer } = discovered.value.metadata;
    const { clientId, clientSecret, apiAudience = null } = choice;
    return this.database.write(caller, async (tx) => {
      const before = await this.repository.provider(tx);
      // A stored secret is never sent to another issuer.
      const kept =
        before?.issuer === issuer && before.clientId === clientId ? before.sealedClientSecret : null;
      const sealedClientSecret =
        clientSecret === undefined
          ? kept
          : clientSecret && this.secrets.seal(clientSecret, `sso:${caller.tenantId}`);
      const after = viewOf(
        await this.repository.saveProvider(tx, { issuer, clientId, sealedClientSecret, apiAudience }),
      );
      tx.record({
        action: 'sso.configured',
        subjectId: caller.tenantId,
        details: { before: before && viewOf(before), after },
      });
      return ok(after);
    });
  }

  async remove(tx: Tx): AsyncResult<SsoProvider> {
    const refusal = await this.refusal(tx);
    if (refusal) return err(refusal);
    return found(await this.repository.provider(tx), 'identity provider').asyncMap(async (provider) => {
      await this.repository.removeProvider(tx);
      tx.record({ action: 'sso.removed', subjectId: provider.tenantId, details: viewOf(provider) });
      return viewOf(provider);
    });
  }

  async clientOf(tenantId: string): AsyncResult<Configuration> {
    const provider = await this.database.read(systemCaller(tenantId), (tx) => this.repository.provider(tx));
    if (!provider) return err(NO_PROVIDER);
    const { issuer, clientId, sealedClientSecret } = provider;
    const secret =
      sealedClientSecret === null ? undefined : this.secrets.open(sealedClientSecret, `sso:${tenantId}`);
    if (sealedClientSecret !== null && secret === undefined) {
      return err(
        ruleBroken('issuer_unusable', 'The client secret can no longer be read. An owner must set it again.'),
      );
    }
    return (await this.issuers.get(issuer)).map((known) => this.issuers.clientOf(known, clientId, secret));
  }

  private async refusal(tx: Tx): Promise<DomainError | undefined> {
    if ((await this.tenants.get(tx)).sandboxOf === null) return this.members.ownerRefusal(tx);
    return conflict('in_sandbox', 'A sandbox has no identity provider. Enter it from its tenant.');
  }
}
