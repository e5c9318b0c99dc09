import type { INestApplicationContext } from '@nestjs/common';
import { CreateTenant, TokensService, type NewMember, type Role } from '#foundation/access';
import { Database, systemCaller } from '#platform';

export interface TeamMember {
  readonly id: string;
  readonly role: Role;
  readonly email: string;
  readonly password?: string;
  readonly token: string;
}

interface Team {
  readonly tenantId: string;
  readonly name: string;
  readonly members: readonly (Omit<NewMember, 'roles'> & { role: Role })[];
  /** Sees the credentials before they are committed, so that a crash cannot leave a tenant nobody can enter. */
  readonly keep?: (members: TeamMember[]) => void;
}

/** A new tenant whose members each have one role and an API token. */
export function createTeam(app: INestApplicationContext, { tenantId, name, members, keep }: Team) {
  return app.get(Database).write(systemCaller(tenantId), async (tx) => {
    const founders = members.map(({ role, ...member }) => ({ ...member, roles: [role] }));
    return (await app.get(CreateTenant).execute(tx, name, founders)).asyncMap(async (created) => {
      const team: TeamMember[] = [];
      for (const member of created) {
        const { token } = await app.get(TokensService).issueFor(tx, member, 'Set-up');
        const given = members.find(({ email }) => email === member.email);
        if (given)
          team.push({
            id: member.id,
            role: given.role,
            email: member.email,
            password: given.password,
            token,
          });
      }
      keep?.(team);
      return team;
    });
  });
}
