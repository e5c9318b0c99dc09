import { createContext, use, useEffect, useRef, type ReactNode } from 'react';
import { queryClient, useGet, type Schemas } from '../../api/index.js';
import { Async, Loading } from '../../ui/index.js';

export type Book = Schemas['Journal']['book'];

export const BOOK_NAMES: Record<Book, string> = {
  main: 'Main book',
  IFRS16: 'IFRS 16',
  ASC842: 'ASC 842',
  IFRS15: 'IFRS 15',
  ASC606: 'ASC 606',
};

export const bookChoices = (books = Object.keys(BOOK_NAMES) as readonly Book[]) =>
  books.map((value) => ({ value, label: BOOK_NAMES[value] }));

/** A fund or a company. */
export type Entity = Schemas['Fund'] & {
  readonly hasBooks: boolean;
  /** The book that its reports open on. */
  readonly usualBook: Book;
};

const EntityContext = createContext<Entity | null>(null);

export function useEntity(): Entity {
  const entity = use(EntityContext);
  if (!entity) throw new Error('This view is outside a fund or a company.');
  return entity;
}

export const booksPath = ({ id, kind }: Pick<Entity, 'id' | 'kind'>) =>
  `/${kind === 'company' ? 'companies' : 'books'}/${id}`;

/** The trail down to one of an entity's tabs. */
export function crumbsOf(entity: Entity, tab: string, path: string): [string, string][] {
  return [
    entity.kind === 'company' ? ['Companies', '/companies'] : ['Fund books', '/books'],
    [entity.name, booksPath(entity)],
    [tab, `${booksPath(entity)}/${path}`],
  ];
}

export function WithEntity({ id, children }: { id: string; children: (entity: Entity) => ReactNode }) {
  const fund = useGet('/v1/funds/{id}', { path: { id } });
  const status = useGet('/v1/funds/{id}/ledger/status', fund.data ? { path: { id } } : null);
  const runs = useGet(
    '/v1/engine/runs',
    fund.data?.kind === 'company' ? { query: { fundId: id, limit: 200 } } : null,
  );
  const used = new Set<Book>(runs.data?.data.map(({ standard }) => standard));
  const usualBook = bookChoices().find(({ value }) => used.has(value))?.value ?? 'main';
  return (
    <Async query={fund}>
      {(found) => {
        if (found.kind === 'company' && !runs.data && !runs.error) return <Loading />;
        return (
          <Async query={status}>
            {({ setUp: hasBooks }) => {
              const entity = { ...found, hasBooks, usualBook };
              return (
                <EntityContext key={id} value={entity}>
                  {children(entity)}
                </EntityContext>
              );
            }}
          </Async>
        );
      }}
    </Async>
  );
}

/** A background job changes the books behind the page's back, so everything is fetched again when `progress` moves. */
export function useRefreshOn(progress: string | undefined): void {
  const seen = useRef(progress);
  useEffect(() => {
    if (seen.current !== undefined && progress !== undefined && seen.current !== progress)
      void queryClient.invalidateQueries();
    seen.current = progress ?? seen.current;
  }, [progress]);
}
