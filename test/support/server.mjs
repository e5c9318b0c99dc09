// The built product, as `tieout serve` runs it, plus a side door on another port through which tests make tenants.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { ROLES } from '#foundation/access';
import {
  Config,
  JobRunner,
  JobsRepository,
  JobWorker,
  migrate,
  Readiness,
  SETTINGS,
  startEmbeddedPostgres,
} from '#platform';
import { createApi } from '../../dist/apps/api/create-api.js';
import { describeRoutes } from '../../dist/apps/api/describe-routes.js';
import { createTeam } from '../../dist/apps/cli/demo/create-team.js';

const postgres = await startEmbeddedPostgres(process.argv[2]);
const { ownerUrl, applicationUrl } = postgres;
await migrate(ownerUrl, applicationUrl);
const api = await createApi(
  new Config(SETTINGS.parse({ LOG_LEVEL: 'error', ...process.env }), applicationUrl, randomUUID()),
);
await api.listen(0, '127.0.0.1');
await api.get(JobWorker).start();
api.get(Readiness).started = true;

const DOORS = {
  async tenant() {
    const tenantId = randomUUID();
    const members = ROLES.map((role) => ({
      role,
      name: role,
      email: `${role.toLowerCase()}@${tenantId}.example`,
    }));
    return {
      tenantId,
      members: (await createTeam(api, { tenantId, name: 'Test tenant', members }))._unsafeUnwrap(),
    };
  },
  routes: () => describeRoutes(api, 'test'),
  async routine(name) {
    for (const id of await api.get(JobsRepository).tenantIds()) await api.get(JobRunner).runRoutine(name, id);
  },
};
const sideDoor = createServer(async (request, response) => {
  const [, door, argument] = request.url.split('/');
  // A test that computes past Node's five idle seconds would send its next request down a closed connection.
  response.setHeader('connection', 'close');
  response.end(JSON.stringify((await DOORS[door](argument)) ?? null));
}).listen(0, '127.0.0.1');
await once(sideDoor, 'listening');

process.on('SIGINT', () => undefined);
process.send({
  url: await api.getUrl(),
  sideDoor: `http://127.0.0.1:${sideDoor.address().port}`,
  ownerUrl,
  applicationUrl,
});
await once(process, 'disconnect');
await api.close();
await postgres.stop();
process.exit();
