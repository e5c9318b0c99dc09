import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict } from '#core';
import type { AsyncResult, Tx } from '#platform';
import type { NewMember } from './members.dto.js';
import type { Member } from './members.repository.js';
import { MembersService } from './members.service.js';
import { TenantsRepository } from './tenants.repository.js';

/** Runs in a system transaction that already names the new tenant's id. */
@Injectable()
export class CreateTenant {
  constructor(
    private readonly tenants: TenantsRepository,
    private readonly members: MembersService,
  ) {}

  async execute(tx: Tx, name: string, founders: readonly Readonly<NewMember>[]): AsyncResult<Member[]> {
    if (await this.tenants.current(tx)) return err(conflict('tenant_exists', 'This tenant already exists.'));
    const tenant = await this.tenants.add(tx, name);
    tx.record({ action: 'tenant.created', subjectId: tenant.id, details: { name } });

    const members: Member[] = [];
    for (const founder of founders) {
      const member = await this.members.create(tx, founder);
      if (member.isErr()) return err(member.error);
      members.push(member.value);
    }
    return ok(members);
  }
}
