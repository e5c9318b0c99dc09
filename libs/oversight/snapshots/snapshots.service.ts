import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { ruleBroken } from '#core';
import { ClaimsService } from '#oversight/claims';
import { found, Subprocesses, type AsyncResult, type Tx } from '#platform';
import type * as Resolving from './snapshot.subprocess.js';
import type { SnapshotPins } from './snapshot.subprocess.js';
import { SnapshotsRepository, type Snapshot } from './snapshots.repository.js';

@Injectable()
export class SnapshotsService {
  private readonly subprocess;

  constructor(
    private readonly snapshots: SnapshotsRepository,
    private readonly claims: ClaimsService,
    subprocesses: Subprocesses,
  ) {
    this.subprocess = subprocesses.of<typeof Resolving>(new URL('./snapshot.subprocess.js', import.meta.url));
  }

  /** What the pinned claims say. Stores nothing. */
  async resolve(tx: Tx, pins: SnapshotPins) {
    return this.subprocess('resolve', pins, await this.claims.testimony(tx, pins.sources));
  }

  async freeze(
    tx: Tx,
    { id: runId, fundId, cycleId, pins }: { id: string; fundId: string; cycleId: string; pins: SnapshotPins },
  ): AsyncResult<{ digest: string; holdings: number; rows: number }> {
    const { valuationDate, sources } = pins;
    if (sources.artefacts.length === 0) {
      return err(
        ruleBroken('no_documents', 'The fund has no documents. Upload some, then run the cycle again.'),
      );
    }
    const frozen = await this.resolve(tx, pins);
    if (frozen.isErr()) return err(frozen.error);

    const { content, sourceRows, digest, ...counts } = frozen.value;
    const saysSomething =
      content.holdings.length > 0 || content.fields.some(({ state }) => state !== 'missing');
    if (counts.knownRowCount === 0 && !saysSomething) {
      const why = content.findings.slice(0, 3).map(({ message }) => message);
      return err(
        ruleBroken(
          'nothing_to_value',
          [`The documents say nothing about ${valuationDate} or earlier.`, ...why].join(' '),
        ),
      );
    }
    const run = { fundId, cycleId, runId, valuationDate, pins: sources };
    await this.snapshots.add(tx, { ...run, ...content, ...counts }, sourceRows);
    return ok({ digest, holdings: content.holdings.length, rows: counts.rowCount });
  }

  async get(tx: Tx, id: string): AsyncResult<Snapshot> {
    return found(await this.snapshots.find(tx, { id }), 'snapshot');
  }

  async ofRun(tx: Tx, runId: string): AsyncResult<Snapshot> {
    return found(await this.snapshots.find(tx, { runId }), 'snapshot yet for this cycle');
  }

  /** Gzipped JSON of `SourceRow[]`, for a subprocess to open. */
  sourceRowsOf(tx: Tx, { id }: Snapshot): Promise<Uint8Array> {
    return this.snapshots.sourceRowsOf(tx, id);
  }
}
