import { randomBytes, randomUUID } from 'node:crypto';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import type { INestApplicationContext } from '@nestjs/common';
import { utcDateOf, type IsoDate } from '#core';
import { ROLES, type Role } from '#foundation/access';
import { Clock, writePrivateFile } from '#platform';
import { tellBooksStory } from './books-story.js';
import { tellCompanyStory } from './company-story.js';
import { createTeam, type TeamMember } from './create-team.js';
import { tellCycleStory } from './cycle-story.js';
import { DemoClient } from './demo-client.js';

interface Demo {
  readonly tenantId: string;
  /** The synthetic history ends here. */
  readonly madeOn: IsoDate;
  readonly users: readonly TeamMember[];
}

const readDemo = (file: string) => JSON.parse(readFileSync(file, 'utf8')) as Demo;
const titled = (role: Role) => role.charAt(0) + role.slice(1).toLowerCase();

async function createDemo(app: INestApplicationContext, url: string, file: string): Promise<void> {
  const draft = `${file}.unfinished`;
  const fresh = { tenantId: randomUUID(), madeOn: utcDateOf(app.get(Clock).now()) };
  const { tenantId, madeOn } = existsSync(draft) ? readDemo(draft) : fresh;
  const team = await createTeam(app, {
    tenantId,
    name: 'Demo (synthetic data)',
    members: ROLES.map((role) => ({
      role,
      name: `Demo ${titled(role)}`,
      email: `${role.toLowerCase()}@demo.example`,
      password: randomBytes(12).toString('hex'),
    })),
    keep: (users) =>
      writePrivateFile(draft, JSON.stringify({ tenantId, madeOn, users } satisfies Demo, null, 2)),
  });
  if (team.isErr() && team.error.code !== 'tenant_exists') throw new Error(team.error.message);

  const clients = readDemo(draft).users.map(({ role, token }) => [role, new DemoClient(url, token)]);
  const members = Object.fromEntries(clients) as Record<Role, DemoClient>;
  const made = await tellCycleStory(members, madeOn);
  await Promise.all([tellBooksStory(members, madeOn, made), tellCompanyStory(members, madeOn, made)]);
  renameSync(draft, file);
}

/** Makes the demo tenant the first time, and answers with what to print. */
export async function prepareDemo(
  app: INestApplicationContext,
  url: string,
  dataDirectory: string,
): Promise<string> {
  const file = path.join(dataDirectory, 'demo.json');
  if (!existsSync(file)) await createDemo(app, url, file);
  return [
    `Tieout is ready at ${url} with a demo tenant. All its data is synthetic.`,
    '',
    ...readDemo(file).users.map(
      ({ role, email, password = '' }) => `  ${role.padEnd(10)}${email.padEnd(24)}${password}`,
    ),
    '',
    `These logins, with API tokens, are in ${file}`,
    `Next: open ${url} and log in as the reviewer, for whom a cycle is waiting.`,
    `The API reference is at ${url}/docs, and the README has a walk-through with curl.`,
    'Ctrl-C stops everything.',
  ].join('\n');
}
