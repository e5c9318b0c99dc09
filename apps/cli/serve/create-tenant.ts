import { randomUUID } from 'node:crypto';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { invalid } from '#core';
import { CreateTenant, NewMember, randomPassword } from '#foundation/access';
import { Database, migrate, systemCaller } from '#platform';
import { createContext } from '../../worker/create-context.js';
import { fail } from '../command.js';
import { configOf, withInstallation, type InstallationFlags } from './installation.js';

export interface TenantFlags extends InstallationFlags {
  readonly name: string;
  readonly email: string;
  readonly ownerName?: string;
  readonly json?: boolean;
}

const SOURCE_OF: Record<string, string> = {
  email: '--email',
  name: '--owner-name',
  password: 'TIEOUT_OWNER_PASSWORD',
};

export async function createTenant(flags: TenantFlags): Promise<void> {
  const chosenPassword = process.env['TIEOUT_OWNER_PASSWORD'];
  const password = chosenPassword ?? randomPassword();
  const owner = plainToInstance(NewMember, {
    email: flags.email,
    name: flags.ownerName ?? flags.email,
    password,
    roles: ['OWNER'],
  });
  const problems = validateSync(owner).map(
    ({ property, constraints }) => `${SOURCE_OF[property] ?? property} ${constraints?.['field'] ?? ''}.`,
  );
  if (flags.name.trim() === '') problems.push('--name must not be empty.');
  if (problems.length > 0) {
    fail(invalid('invalid_arguments', problems.join(' ')));
    return;
  }

  await withInstallation(flags, async (installation) => {
    const { settings, shared, ownerUrl, applicationUrl } = installation;
    if (!settings.DATABASE_URL && !shared) await migrate(ownerUrl, applicationUrl);
    const app = await createContext(configOf(installation));
    const tenantId = randomUUID();
    const created = await app
      .get(Database)
      .write(systemCaller(tenantId), (tx) => app.get(CreateTenant).execute(tx, flags.name.trim(), [owner]))
      .finally(() => app.close());
    if (created.isErr()) {
      fail(created.error);
      return;
    }

    const shown = chosenPassword === undefined ? password : undefined;
    if (flags.json) {
      console.log(JSON.stringify({ tenantId, email: owner.email, password: shown }));
      return;
    }
    console.log(`Created ${flags.name} (${tenantId}), owned by ${owner.email}.`);
    if (shown) console.log(`Their password, shown this once: ${shown}`);
  });
}
