import { keepPreviousData, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { unwrap, type paths } from '#client';
import { api } from './connection.js';

type GetPath = { [Path in keyof paths]: paths[Path] extends { get: object } ? Path : never }[keyof paths];

type Params<Path extends GetPath> = paths[Path]['get']['parameters'];

/** The JSON that a GET answers. */
export type Answer<Path extends GetPath> = paths[Path]['get'] extends {
  responses: { 200: { content: { 'application/json': infer Body } } };
}
  ? Body
  : never;

type ListRow<Path extends GetPath> = Answer<Path> extends { data: readonly (infer Row)[] } ? Row : never;

export interface Loadable<Data> {
  readonly data: Data | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
}

export interface Listing<Row> extends Loadable<Row[]> {
  readonly totalCount: number;
  /** The server stopped counting, and more rows are still to come. */
  readonly mayBeLonger?: boolean;
  /** Set when the list has stopped short of its end. */
  readonly loadMore?: () => void;
}

interface Page<Row> {
  readonly data: Row[];
  readonly totalCount: number;
  readonly totalCountIsExact: boolean;
  readonly nextCursor: string | null;
}

/** The callers below have already matched the parameters to the path. */
const untypedGet = api.GET as (path: string, init: object) => Promise<{ data?: unknown; response: Response }>;

const get = async <Data>(path: string, params: object | null, signal: AbortSignal) =>
  (await unwrap(untypedGet(path, { params, signal }))) as Data;

interface GetOptions<Data> {
  /** Milliseconds until the next look, or false for none. */
  readonly poll?: (data: Data | undefined) => number | false;
  /** Show the last answer while the one for new parameters is on its way. */
  readonly keepPrevious?: boolean;
}

/** One resource. With `null` for its parameters, nothing is fetched yet. */
export function useGet<Path extends GetPath>(
  path: Path,
  params: Params<Path> | null,
  { poll, keepPrevious }: GetOptions<Answer<Path>> = {},
): Loadable<Answer<Path>> {
  return useQuery<Answer<Path>>({
    queryKey: [path, params],
    queryFn: ({ signal }) => get(path, params, signal),
    enabled: params !== null,
    refetchInterval: ({ state }) => poll?.(state.data) ?? false,
    ...(keepPrevious && { placeholderData: keepPreviousData }),
  });
}

/** A list, page after page. Rows show as they arrive; past `upTo`, more come only when asked for. */
export function useList<Path extends GetPath>(
  path: Path,
  params: Params<Path> | null,
  { upTo = 10_000, pollMs }: { upTo?: number; pollMs?: number } = {},
): Listing<ListRow<Path>> {
  const { query }: { query?: object } = params ?? {};
  const { data, error, refetch, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery({
    queryKey: [path, params, 'pages'],
    queryFn: ({ pageParam: cursor, signal }) =>
      get<Page<ListRow<Path>>>(path, { ...params, query: { limit: 200, ...query, cursor } }, signal),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ nextCursor }) => nextCursor ?? undefined,
    enabled: params !== null,
    refetchInterval: pollMs,
  });
  const rows = useMemo(() => data?.pages.flatMap((page) => page.data), [data]);
  const count = rows?.length ?? 0;
  const wantsMore = hasNextPage && !isFetching && !error && count < upTo;
  useEffect(() => {
    if (wantsMore) void fetchNextPage();
  }, [wantsMore, count, fetchNextPage]);

  return {
    data: rows,
    error,
    refetch,
    totalCount: data?.pages[0]?.totalCount ?? 0,
    mayBeLonger: hasNextPage && data?.pages[0]?.totalCountIsExact === false,
    loadMore: hasNextPage && count >= upTo ? () => void fetchNextPage() : undefined,
  };
}
