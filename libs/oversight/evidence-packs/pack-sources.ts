import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { ArtefactsService, type Artefact } from '#foundation/artefacts';
import type { RunPins } from '#oversight/cycles';
import type { AsyncResult, Tx } from '#platform';
import { PACK_LIMITS, type ManifestFile } from './pack-format.subprocess.js';
import { PACK_TOO_LARGE, type PackEntry } from './pack.subprocess.js';

const MAX_NAME_LENGTH = 80;

/** A name that unpacks safely on any system. The original is in the run's pins. */
function pathOf({ id, fileName }: Artefact): string {
  const name = fileName
    .slice(-MAX_NAME_LENGTH)
    .replace(/[^\w.-]+/g, '_')
    .replace(/\.+$/, '');
  return `sources/${id}_${name}`;
}

@Injectable()
export class PackSources {
  constructor(private readonly artefacts: ArtefactsService) {}

  /** Every file that a run pinned. One that the caller may not open is listed with its hash, and left out. */
  async of(
    tx: Tx,
    { sources, market }: RunPins,
  ): AsyncResult<{ entries: PackEntry[]; withheld: ManifestFile[] }> {
    const ids = [...sources.artefacts, ...market.benchmarks, ...market.fxFiles].map(
      ({ artefactId }) => artefactId,
    );
    const artefacts = await this.artefacts.findAll(tx, { ids });
    if (artefacts.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) > PACK_LIMITS.unpackedBytes) {
      return err(PACK_TOO_LARGE);
    }
    const entries: PackEntry[] = [];
    const withheld: ManifestFile[] = [];
    for (const artefact of artefacts) {
      const { id: artefactId, sha256, sizeBytes } = artefact;
      const path = pathOf(artefact);
      const opened = await this.artefacts.open(tx, artefactId);
      if (opened.isOk()) entries.push({ path, artefactId, bytes: opened.value.bytes });
      else if (opened.error.kind === 'forbidden') withheld.push({ path, sha256, sizeBytes, artefactId });
      else return err(opened.error);
    }
    return ok({ entries, withheld });
  }
}
