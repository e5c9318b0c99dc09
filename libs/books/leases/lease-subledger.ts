import { Injectable } from '@nestjs/common';
import { LEASE_STANDARDS, type Lease, type LeaseDisclosures, type LeaseStandard } from '#accounting';
import { Subledgers, type Keeping, type Subledger } from '#books/subledger';
import { Subprocesses } from '#platform';
import { LEASE_NOTES, leaseNotes, leaseTies } from './lease-notes.js';
import type * as Engine from './leases.subprocess.js';

type Leases = Subledger<Lease, LeaseStandard, LeaseDisclosures>;

const RUN_TYPES = {
  modification: 'MODIFICATION',
  remeasurement: 'REMEASUREMENT',
  termination: 'TERMINATION',
} as const;

const contextOf = ({ company, standards }: Keeping<LeaseStandard>) => ({
  currency: company.currency,
  standards,
});

/** Gives the shared drafts, runs and packs the arithmetic of leases, in a subprocess. */
@Injectable()
export class LeaseSubledger implements Leases {
  readonly kind = 'lease';
  readonly standards = LEASE_STANDARDS;
  readonly noteIds = LEASE_NOTES;
  private readonly engine;

  constructor(subprocesses: Subprocesses, subledgers: Subledgers) {
    this.engine = subprocesses.of<typeof Engine>(new URL('./leases.subprocess.js', import.meta.url));
    subledgers.register(this);
  }

  extract: Leases['extract'] = (...file) => this.engine('readLeases', ...file);

  assess: Leases['assess'] = async (_tx, keeping, terms) =>
    (await this.engine('assess', terms, contextOf(keeping))).map((found) => ({ ...found, supplierIds: [] }));

  amend: Leases['amend'] = (keeping, from, changes) =>
    this.engine('amend', from, changes, contextOf(keeping));

  rateDays: Leases['rateDays'] = ({ standards }, lease) => this.engine('daysToTranslate', lease, standards);

  run: Leases['run'] = (...request) => this.engine('runLease', ...request);

  readChange: Leases['readChange'] = async (_tx, keeping, lease, change) =>
    (await this.amend(keeping, lease, [change])).map(({ changes }) => {
      const content = changes.at(-1);
      if (!content) throw new Error('The change was not added');
      return {
        runType: RUN_TYPES[content.type],
        effectiveDate: content.effectiveDate,
        content,
        supplierIds: [],
      };
    });

  disclose: Leases['disclose'] = async (_tx, { ledger, standard, asOf, agreements }) => {
    const leases = agreements.map(({ current, ...posted }) => ({ ...posted, lease: current }));
    const disclosed = await this.engine('leaseDisclosures', ledger.books, standard, { asOf, leases });
    return disclosed.map((figures) => ({
      figures,
      notes: leaseNotes(figures),
      tied: leaseTies(figures),
      findings: figures.findings,
    }));
  };

  async schedule({ current, standard }: { current: Lease; standard: LeaseStandard }) {
    return (await this.engine('schedule', current, standard)).map((schedule) => ({ standard, ...schedule }));
  }
}
