import { Injectable } from '@nestjs/common';
import { err, ok, type Result } from 'neverthrow';
import { invalid, type DomainError, type Location } from '#core';
import { ArtefactsService } from '#foundation/artefacts';
import { Database, Subprocesses, type AsyncResult, type Caller } from '#platform';
import type * as Readers from '#readers';
import type { PassageQuery } from './claims.dto.js';
import { ClaimsService } from './claims.service.js';

function locationOf({
  line,
  column,
  sheet,
  cell,
  page,
  box,
  path,
}: PassageQuery): Result<Location, DomainError> {
  const [x = 0, y = 0, width = 0, height = 0] = box?.split(',').map(Number) ?? [];
  if (line !== undefined) return ok({ kind: 'line', line, column });
  if (sheet !== undefined && cell !== undefined) return ok({ kind: 'cell', sheet, cell });
  if (page !== undefined)
    return ok({ kind: 'page', page, box: box === undefined ? undefined : { x, y, width, height } });
  if (path !== undefined) return ok({ kind: 'path', path });
  return err(
    invalid('invalid_request', 'Give a place in the file: line, or sheet and cell, or page, or path.'),
  );
}

/** The text around a piece of evidence, read again from the stored file. */
@Injectable()
export class PassagesService {
  private readonly readers;

  constructor(
    private readonly artefacts: ArtefactsService,
    private readonly claims: ClaimsService,
    private readonly database: Database,
    subprocesses: Subprocesses,
  ) {
    this.readers = subprocesses.of<typeof Readers>('#readers');
  }

  async inArtefact(caller: Caller, artefactId: string, query: PassageQuery): AsyncResult<Readers.Passage> {
    const location = locationOf(query);
    return location.isErr() ? err(location.error) : this.at(caller, artefactId, location.value);
  }

  async behindClaim(caller: Caller, claimId: string): AsyncResult<Readers.Passage> {
    const claim = await this.database.read(caller, (tx) => this.claims.get(tx, claimId));
    return claim.isErr()
      ? err(claim.error)
      : this.at(caller, claim.value.artefactId, claim.value.evidence.location);
  }

  private async at(caller: Caller, artefactId: string, location: Location): AsyncResult<Readers.Passage> {
    const opened = await this.database.read(caller, (tx) => this.artefacts.open(tx, artefactId));
    if (opened.isErr()) return err(opened.error);
    const { artefact, bytes } = opened.value;
    return this.readers(
      'readPassage',
      bytes,
      { ...artefact.readOptions, fileName: artefact.fileName },
      location,
    );
  }
}
