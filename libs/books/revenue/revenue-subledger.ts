import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import {
  REVENUE_STANDARDS,
  revenuePolicySchema,
  type ContractEvent,
  type PriceMatrix,
  type RevenueDisclosures,
  type RevenuePolicy,
  type RevenueStandard,
} from '#accounting';
import { Subledgers, type Keeping, type RunType, type Subledger } from '#books/subledger';
import { conflict, contentHash, type Finding, type IsoDate } from '#core';
import type { Fund } from '#foundation/funds';
import { PoliciesService, PolicyKinds, type PolicyKind } from '#foundation/policies';
import { Subprocesses, type Tx } from '#platform';
import { PriceMatricesRepository } from './price-matrices.repository.js';
import { suppliersOf } from './price-suppliers.js';
import { REVENUE_NOTES, revenueNotes, revenueTies } from './revenue-notes.js';
import type * as Engine from './revenue.subprocess.js';
import type { GovernedContract } from './revenue.subprocess.js';

type Revenue = Subledger<GovernedContract, RevenueStandard, RevenueDisclosures>;

export const REVENUE_POLICY: PolicyKind<RevenuePolicy> = {
  name: 'revenue',
  title: 'Revenue elections',
  scopes: ['fund'],
  schema: revenuePolicySchema,
};

const RUN_TYPES: Record<ContractEvent['type'], RunType> = {
  billing: 'EVENT',
  satisfaction: 'EVENT',
  progress: 'EVENT',
  estimate: 'REMEASUREMENT',
  resolution: 'REMEASUREMENT',
  modification: 'MODIFICATION',
};

const booksOf = ({ company, standards }: Keeping<RevenueStandard>, matrix?: PriceMatrix) => ({
  currency: company.currency,
  standards,
  matrix,
});

/** `omitShortContracts` shapes a note and no posting, so a contract need not adopt it. */
const measuring = ({ omitShortContracts, ...elections }: RevenuePolicy) => contentHash(elections);
const follows = ({ policy }: GovernedContract, elections: RevenuePolicy) =>
  measuring(policy.content) === measuring(elections);

/** Gives the shared drafts, runs and packs the arithmetic of revenue, in a subprocess. */
@Injectable()
export class RevenueSubledger implements Revenue {
  readonly kind = 'contract';
  readonly standards = REVENUE_STANDARDS;
  readonly noteIds = REVENUE_NOTES;
  private readonly engine;

  constructor(
    private readonly policies: PoliciesService,
    private readonly matrices: PriceMatricesRepository,
    subprocesses: Subprocesses,
    kinds: PolicyKinds,
    subledgers: Subledgers,
  ) {
    this.engine = subprocesses.of<typeof Engine>(new URL('./revenue.subprocess.js', import.meta.url));
    kinds.register(REVENUE_POLICY);
    subledgers.register(this);
  }

  extract: Revenue['extract'] = (...file) => this.engine('readContract', ...file);

  assess: Revenue['assess'] = async (tx, keeping, terms) => {
    const matrix = await this.matrices.latest(tx, keeping.company.id);
    const policy = await this.policyOf(tx, keeping.company);
    return (await this.engine('assess', terms, booksOf(keeping, matrix.prices), policy)).map((found) => ({
      ...found,
      supplierIds: suppliersOf(matrix, 'current' in found ? found.current.terms.obligations : []),
    }));
  };

  amend: Revenue['amend'] = (keeping, from, changes) => this.engine('amend', from, changes, booksOf(keeping));

  /** A contract in another currency is refused. */
  rateDays: Revenue['rateDays'] = () => Promise.resolve(ok([]));

  run: Revenue['run'] = (books, contract, standard, request) =>
    this.engine('runContract', books, contract, { standard, policy: contract.policy.content }, request);

  readChange: Revenue['readChange'] = async (tx, keeping, contract, change) => {
    if (contentHash(change) !== contentHash({ type: 'policy' })) {
      const matrix = await this.matrices.latest(tx, keeping.company.id);
      const event = await this.engine('readEvent', contract, change, booksOf(keeping, matrix.prices));
      return event.map((content) => ({
        runType: RUN_TYPES[content.type],
        effectiveDate: content.date,
        content,
        supplierIds: suppliersOf(matrix, content.type === 'modification' ? content.add : []),
      }));
    }
    const policy = await this.policyOf(tx, keeping.company);
    if (follows(contract, policy.content))
      return err(conflict('policy_unchanged', 'The contract already follows the elections in force.'));
    const effectiveDate = contract.terms.inceptionDate;
    return ok({
      runType: 'RECALCULATION',
      effectiveDate,
      content: { type: 'policy', policy },
      supplierIds: [],
    });
  };

  disclose: Revenue['disclose'] = async (tx, { ledger, standard, asOf, agreements }) => {
    const { content: policy } = await this.policyOf(tx, ledger.fund);
    const contracts = agreements.map(({ current, ...posted }) => ({
      ...posted,
      contract: current,
      policy: current.policy.content,
    }));
    const behind = agreements
      .filter(({ current, reversed }) => !reversed && !follows(current, policy))
      .map(({ name }): Finding => ({
        code: 'earlier_policy',
        severity: 'warning',
        subject: name,
        message: 'It is measured with other elections than those in force. Recalculate it to adopt them.',
      }));
    const disclosed = await this.engine('disclose', ledger.books, { standard, policy }, { asOf, contracts });
    return disclosed.map((figures) => ({
      figures,
      notes: revenueNotes(figures, policy),
      tied: revenueTies(figures),
      findings: [...figures.findings, ...behind],
    }));
  };

  schedule({ current, standard }: { current: GovernedContract; standard: RevenueStandard }, date: IsoDate) {
    return this.engine('schedule', current, standard, date);
  }

  private policyOf(tx: Tx, company: Fund) {
    return this.policies.inForce(tx, REVENUE_POLICY, company);
  }
}
