import { Injectable } from '@nestjs/common';
import { Outbox, type TenantEvent } from '#foundation/audit';
import { Outbound } from '#foundation/outbound';
import { Clock, Database, Jobs, type Caller, type Tx } from '#platform';
import { DeliveriesRepository } from './deliveries.repository.js';
import {
  progressAfter,
  restAskedFor,
  type Progress,
  type WebhookAttempt,
  type WebhookDelivery,
} from './delivery.js';
import { EndpointsRepository, type Destination, type WebhookEndpoint } from './endpoints.repository.js';
import { WebhookSigner } from './signer.js';
import { mayHear } from './subscription.js';

const JOB = 'send-webhooks';
const TIMEOUT_MS = 15_000;
const RESERVATION_MS = TIMEOUT_MS + 5000;
/** After this long, a job makes way for others. */
const TURN_MS = 2000;
const REST_AFTER_FAULTS_MS = 10 * 60_000;
const GONE = 410;

type Answer = Pick<WebhookAttempt, 'responseStatus' | 'error'> & { readonly restUntil?: Date };

const later = ({ now }: Tx, ms: number) => new Date(now.getTime() + ms);

/**
 * Sends an endpoint's due deliveries, one at a time, so that a slow receiver holds one worker at most.
 * No transaction is open during a request, and its outcome is written afterwards: a crash between the two
 * sends it again.
 */
@Injectable()
export class WebhookCourier {
  constructor(
    private readonly endpoints: EndpointsRepository,
    private readonly deliveries: DeliveriesRepository,
    private readonly signer: WebhookSigner,
    private readonly outbox: Outbox,
    private readonly outbound: Outbound,
    private readonly database: Database,
    private readonly jobs: Jobs,
    private readonly clock: Clock,
  ) {
    jobs.handle(JOB, {
      run: (caller, endpointId) => this.takeTurn(caller, endpointId),
      giveUp: (caller, endpointId) =>
        database.commit(caller, (tx) => this.wake(tx, endpointId, later(tx, REST_AFTER_FAULTS_MS))),
    });
  }

  wake(tx: Tx, endpointId: string, at?: Date): Promise<void> {
    return this.jobs.schedule(tx, JOB, endpointId, at);
  }

  private async takeTurn(caller: Caller, endpointId: string): Promise<void> {
    const endsAtMs = this.clock.now().getTime() + TURN_MS;
    do {
      const claimed = await this.database.commit(caller, (tx) => this.claim(tx, endpointId));
      if (!claimed) return;
      const { restUntil, ...progress } = await this.deliver(caller, claimed.destination, claimed.delivery);
      await this.database.commit(caller, async (tx) => {
        const { endpoint } = (await this.endpoints.lock(tx, endpointId)) ?? {};
        await this.deliveries.advance(tx, claimed.delivery.id, progress);
        await this.endpoints.reserve(tx, endpointId, restUntil ?? null);
        const isGone = progress.status !== 'cancelled' && progress.attempts.at(-1)?.responseStatus === GONE;
        if (isGone && endpoint?.enabled && endpoint.url === claimed.destination.endpoint.url)
          await this.disable(tx, endpoint);
        if (progress.nextAttemptAt) await this.wake(tx, endpointId, progress.nextAttemptAt);
      });
    } while (this.clock.now().getTime() < endsAtMs);
    await this.database.commit(caller, (tx) => this.wake(tx, endpointId));
  }

  private async disable(tx: Tx, endpoint: WebhookEndpoint): Promise<void> {
    await this.endpoints.update(tx, endpoint.id, { ...endpoint, enabled: false });
    tx.record({ action: 'webhook.disabled', subjectId: endpoint.id, details: { responseStatus: GONE } });
  }

  private async claim(tx: Tx, endpointId: string) {
    const destination = await this.endpoints.lock(tx, endpointId);
    const delivery = destination?.endpoint.enabled && (await this.deliveries.nextDue(tx, endpointId));
    if (!delivery) return undefined;
    if (destination.busyUntil && destination.busyUntil > tx.now) {
      // The receiver is resting. Or whoever is sending will go on to this delivery, unless they have died.
      await this.jobs.remind(tx, JOB, endpointId, destination.busyUntil);
      return undefined;
    }
    await this.endpoints.reserve(tx, endpointId, later(tx, RESERVATION_MS));
    return { destination, delivery };
  }

  private async deliver(
    caller: Caller,
    destination: Destination,
    delivery: WebhookDelivery,
  ): Promise<Progress & Pick<Answer, 'restUntil'>> {
    const { endpoint } = destination;
    // Read within the endpoint's present scope, which may have narrowed since the event was queued.
    const event = await this.database.read({ ...caller, portfolioIds: endpoint.portfolioIds }, (tx) =>
      this.outbox.find(tx, delivery.eventId),
    );
    if (!event || !mayHear(endpoint, event)) {
      return { status: 'cancelled', attempts: delivery.attempts, nextAttemptAt: null };
    }
    const at = this.clock.now();
    const { restUntil, ...outcome } = await this.post(destination, event, at);
    const durationMs = this.clock.now().getTime() - at.getTime();
    return {
      ...progressAfter(delivery.attempts, { at: at.toISOString(), durationMs, ...outcome }, restUntil),
      restUntil,
    };
  }

  private async post(destination: Destination, event: TenantEvent, at: Date): Promise<Answer> {
    const body = JSON.stringify(event);
    const headers = this.signer.headersFor(destination, event.id, body, at);
    if (!headers) return { responseStatus: null, error: 'The secret can no longer be read. Rotate it.' };
    const request = { method: 'POST', headers, body, timeoutMs: TIMEOUT_MS, maxBytes: 0 };
    const answer = await this.outbound.send(destination.endpoint.url, request);
    if (answer.isErr()) return { responseStatus: null, error: answer.error.message };
    const { status } = answer.value;
    if (status >= 200 && status < 300) return { responseStatus: status, error: null };
    const restUntil = restAskedFor(status, answer.value.headers['retry-after'], this.clock.now());
    return { responseStatus: status, error: `The receiver answered ${status}.`, restUntil };
  }
}
