import { setTimeout as sleep } from 'node:timers/promises';
import { seeded } from '../../libs/accounting/testing/books.js';
import { Client, form } from '../support/client.js';
import { PRICES } from '../support/cycles.js';
import { tieout } from '../support/processes.js';
import { Receiver } from '../support/receiver.js';
import { newMember, withToken } from '../support/tenant.js';
import { PATIENCE_SECONDS } from './settings.js';
import { dealing, valuation } from './stories.js';

const STORIES = [valuation, dealing];
const LIVELY = 4;
const MOST_AT_ONCE = 16;
const HELD_UP_AFTER_MS = 3000;

/** A tenant with a maker, a checker, and an endpoint that hears every event from here on. */
export async function newTenant(cluster, traffic, name) {
  const args = ['tenant', 'create', '--name', name, '--email', `maker@${name}.example`, '--json'];
  const { email, password } = JSON.parse((await tieout(args, cluster.env)).stdout);
  await cluster.allUp();
  const { url } = cluster.apis[0];
  const owner = new Client(
    url,
    (await new Client(url).post('/v1/auth/login', { email, password })).accessToken,
  );
  const [maker, checker] = await Promise.all(
    [owner, await newMember({ owner }, ['REVIEWER', 'APPROVER'])].map(async (member) =>
      traffic.clientFor((await withToken(member, {})).token),
    ),
  );
  const portfolio = await owner.post('/v1/portfolios', { name: 'Main' });
  await owner.post('/v1/benchmarks', form('index.csv', PRICES, { name: 'Index' }));
  const receiver = await new Receiver().start();
  const endpoint = await owner.post('/v1/webhooks', {
    url: receiver.url,
    eventTypes: ['*'],
    publishedOnly: false,
  });
  return { maker, checker, portfolio, receiver, endpoint, funds: [] };
}

/** Keeps a few stories going. Another starts when one is held up, so that there is always work for a fault to hit. */
export class Workload {
  failures = [];
  longestTaskMs = 0;
  private readonly stories = new Set();
  private heldUp = 0;
  private isOver = false;
  private readonly running;

  constructor(
    private readonly tenants,
    private readonly seed,
  ) {
    this.running = this.run();
  }

  /** Starts no more stories, and waits for those under way. */
  async finish() {
    this.isOver = true;
    await this.running;
    await Promise.all(this.stories);
  }

  private async run() {
    for (let number = 0; !this.isOver; await sleep(100)) {
      if (this.stories.size >= Math.min(MOST_AT_ONCE, LIVELY + this.heldUp)) continue;
      const story = this.tell(number++).finally(() => this.stories.delete(story));
      this.stories.add(story);
    }
  }

  private async tell(number) {
    const tenant = this.tenants[Math.floor(number / STORIES.length) % this.tenants.length];
    await STORIES[number % STORIES.length]({
      tenant,
      name: `Fund ${number}`,
      random: seeded(this.seed * 100_003 + number),
      completed: (taskId) => this.completed(tenant.maker, taskId),
      isOver: () => this.isOver,
    }).catch((error) => this.failures.push(`Fund ${number}: ${error.message}`));
  }

  /** The output of the task's last step. */
  private async completed(client, taskId) {
    const startedAt = Date.now();
    let isHeldUp = false;
    try {
      for (;;) {
        await sleep(isHeldUp ? 2000 : 400);
        const task = await client.get(`/v1/tasks/${taskId}`);
        const waitedMs = Date.now() - startedAt;
        this.longestTaskMs = Math.max(this.longestTaskMs, waitedMs);
        if (task.status === 'COMPLETED') return task.steps.at(-1).output;
        if (task.finishedAt || waitedMs > PATIENCE_SECONDS * 1000)
          throw new Error(`${task.title} is ${task.status}: ${JSON.stringify(task.error)}`);
        if (!isHeldUp && waitedMs > HELD_UP_AFTER_MS) [isHeldUp, this.heldUp] = [true, this.heldUp + 1];
      }
    } finally {
      if (isHeldUp) this.heldUp--;
    }
  }
}
