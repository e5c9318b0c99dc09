import { Injectable } from '@nestjs/common';
import { err, ok, type Result } from 'neverthrow';
import { LedgersService, type LockedLedger } from '#books/ledger';
import { conflict, invalidField, ruleBroken, type DomainError } from '#core';
import { FundsService, type Fund } from '#foundation/funds';
import { found, type AsyncResult, type Tx } from '#platform';
import {
  isBooked,
  type AccountingStandard,
  type Agreement,
  type AgreementKind,
  type AgreementSummary,
  type BookedAgreement,
} from './agreement.js';
import type { AgreementQuery } from './agreements.dto.js';
import { AgreementsRepository } from './agreements.repository.js';
import type { Keeping } from './subledger.js';

export interface LockedAgreement<Current = object> extends Keeping<AccountingStandard> {
  readonly agreement: Agreement<Current>;
}

export function recordAgreement(
  tx: Tx,
  action: string,
  agreement: Agreement<unknown>,
  details: object,
): void {
  const { id, fundId, kind, name, contentHash } = agreement;
  tx.record({
    action: `${kind}.${action}`,
    subjectId: id,
    fundId,
    details: { name, contentHash, ...details },
    resource: agreement,
  });
}

/** The chosen ones, each once and in the order of `allowed`. */
export function pickStandards<Standard extends AccountingStandard>(
  allowed: readonly Standard[],
  chosen: readonly string[],
  field: string,
): Result<[Standard, ...Standard[]], DomainError> {
  const [first, ...rest] = allowed.filter((standard) => chosen.includes(standard));
  return first && chosen.every((each) => allowed.some((standard) => standard === each))
    ? ok([first, ...rest])
    : err(invalidField(field, `${field} must name ${allowed.join(' or ')}.`));
}

export function wrongStatus({ kind, name, status, fundId }: AgreementSummary, wanted: string): DomainError {
  const is = status === 'draft' ? 'a draft' : status;
  return conflict(`${kind}_not_${wanted}`, `${name} is ${is}.`, { fundId });
}

export function booked<Current>(
  agreement: Agreement<Current>,
): Result<BookedAgreement<Current>, DomainError> {
  return isBooked(agreement) ? ok(agreement) : err(wrongStatus(agreement, 'confirmed'));
}

function onlyCompany(fund: Fund): Result<Fund, DomainError> {
  const message = `${fund.name} is a fund. Leases and revenue are kept for an entity of the kind "company".`;
  return fund.kind === 'company' ? ok(fund) : err(ruleBroken('not_a_company', message, { fundId: fund.id }));
}

/** Finds and locks agreements, and the companies that have them. */
@Injectable()
export class AgreementsService {
  constructor(
    private readonly agreements: AgreementsRepository,
    private readonly funds: FundsService,
    private readonly ledgers: LedgersService,
  ) {}

  async company(tx: Tx, fundId: string): AsyncResult<Fund> {
    return (await this.funds.get(tx, fundId)).andThen(onlyCompany);
  }

  async lockCompany(tx: Tx, fundId: string): AsyncResult<Fund> {
    return (await this.funds.lock(tx, fundId)).andThen(onlyCompany);
  }

  /** A company without a ledger gets one. */
  async lockLedger(tx: Tx, fundId: string): AsyncResult<LockedLedger> {
    const company = await this.company(tx, fundId);
    return company.isErr() ? err(company.error) : this.ledgers.lock(tx, fundId);
  }

  async get<Current = object>(tx: Tx, id: string, kind?: AgreementKind): AsyncResult<Agreement<Current>> {
    return found(await this.agreements.find<Current>(tx, id, kind), kind ?? 'lease or contract');
  }

  list(tx: Tx, kind: AgreementKind, query: AgreementQuery) {
    return this.agreements.list(tx, kind, query);
  }

  /** Reads it again once its company is locked, because it may have changed during the wait. */
  async lock<Current = object>(
    tx: Tx,
    id: string,
    kind?: AgreementKind,
  ): AsyncResult<LockedAgreement<Current>> {
    const seen = await this.get(tx, id, kind);
    const company = seen.isOk() ? await this.lockCompany(tx, seen.value.fundId) : err(seen.error);
    if (company.isErr()) return err(company.error);
    return (await this.get<Current>(tx, id)).map((agreement) => ({
      agreement,
      company: company.value,
      standards: agreement.standards,
    }));
  }
}
