import { Button } from '@mantine/core';
import { Link, Navigate } from 'react-router';
import { useGet } from '../../../api/index.js';
import {
  Async,
  formatDate,
  formatMoney,
  formatNumber,
  Notice,
  Page,
  Stats,
  Tabs,
  usePathId,
} from '../../../ui/index.js';
import { EntitiesTable } from '../entities-table.js';
import { booksPath, WithEntity } from '../entity.js';
import { State, sumOf } from '../parts.js';
import { FundBooksContext, type FundBooks } from './fund-books.js';
import { SetUp } from './set-up.js';

export function BooksPage() {
  return (
    <Page title="Fund books" about="Each fund's ledger, investors, holdings and daily NAV.">
      <EntitiesTable kind="fund" title="Funds" empty="No funds yet. An admin creates one under Funds." />
    </Page>
  );
}

function Headline({ books }: { books: FundBooks }) {
  const { latestNav: nav, currency, openDay, unitsInIssue, unitPlaces, bankAccounts } = books;
  return (
    <Stats
      items={[
        [
          'NAV per unit',
          nav ? (
            <Link className="traceable" to={`/navs/${nav.id}`}>
              {formatMoney(nav.navPerUnit, currency)}
            </Link>
          ) : (
            formatMoney(books.offerPrice, currency)
          ),
          nav ? <State value={nav.status} /> : 'The offer price',
        ],
        [
          'Net assets',
          formatMoney(nav?.netAssets, currency),
          nav ? `At ${formatDate(nav.date)}` : 'No day is closed yet',
        ],
        ['Units in issue', formatNumber(unitsInIssue, unitPlaces), 'Now'],
        ['Cash', formatMoney(sumOf(bankAccounts.map(({ balance }) => balance)), currency), 'Now'],
        ['Open day', formatDate(openDay), 'The next to close'],
      ]}
    />
  );
}

function Books({ id }: { id: string }) {
  const query = useGet('/v1/funds/{id}/books', { path: { id } });
  return (
    <Async query={query}>
      {(books) => (
        <FundBooksContext value={books}>
          <Headline books={books} />
          <Tabs />
        </FundBooksContext>
      )}
    </Async>
  );
}

export function FundBooksPage() {
  return (
    <WithEntity id={usePathId('fundId')}>
      {(fund) =>
        fund.kind === 'company' ? (
          <Navigate replace to={booksPath(fund)} />
        ) : (
          <Page
            title={fund.name}
            crumbs={[['Fund books', '/books']]}
            actions={
              <Button component={Link} to={`/funds/${fund.id}`} variant="default">
                Oversight
              </Button>
            }
          >
            {fund.holdReason && <Notice tone="warn">{fund.holdReason}</Notice>}
            {fund.hasBooks ? <Books id={fund.id} /> : <SetUp />}
          </Page>
        )
      }
    </WithEntity>
  );
}
