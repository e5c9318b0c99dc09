import { Injectable } from '@nestjs/common';
import { AlertsService } from '#oversight/alerts';
import type { Cycle } from '#oversight/cycles';
import { DeltasRepository } from '#oversight/deltas';
import { ExceptionsService } from '#oversight/exceptions';
import type { FollowUp } from '#oversight/follow-ups';
import type { Tx } from '#platform';
import { PATHS } from './pack-format.subprocess.js';
import type { PackEntry } from './pack.subprocess.js';

/** Without the keys that describe today rather than the cycle. */
const onRecord = ({ overdue, current, published, fundName, ...record }: FollowUp) => record;

@Injectable()
export class PackFindings {
  constructor(
    private readonly deltas: DeltasRepository,
    private readonly exceptions: ExceptionsService,
    private readonly alerts: AlertsService,
  ) {}

  /** A cycle's deltas, exceptions and alerts, as they stood at publication if it is published. */
  async of(tx: Tx, { runId, milestones }: Cycle): Promise<{ entries: PackEntry[]; ids: string[] }> {
    const publication = milestones.find(({ name }) => name === 'published');
    const at = publication && new Date(publication.at);
    const exceptions = await this.exceptions.ofRun(tx, runId, at);
    const alerts = await this.alerts.ofRun(tx, runId, at);
    return {
      ids: [...exceptions, ...alerts].map(({ id }) => id),
      entries: [
        { path: PATHS.deltas, json: await this.deltas.findAll(tx, { runId }) },
        { path: PATHS.exceptions, json: exceptions.map(onRecord) },
        { path: PATHS.alerts, json: alerts.map(onRecord) },
      ],
    };
  }
}
