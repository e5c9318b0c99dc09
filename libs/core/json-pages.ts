/**
 * A long list as several JSON arrays in UTF-8. As one string it would sit on the heap beside the objects, and at twice
 * the size if a single name had a letter outside Latin-1.
 */
export type JsonPages = readonly Uint8Array[];

export const JSON_PAGE_LENGTH = 10_000;

export function toJsonPages<T>(items: readonly T[], shape: (item: T) => unknown = (item) => item): JsonPages {
  const pages: Uint8Array[] = [];
  for (let from = 0; from < items.length; from += JSON_PAGE_LENGTH)
    pages.push(Buffer.from(JSON.stringify(items.slice(from, from + JSON_PAGE_LENGTH).map(shape))));
  return pages;
}

export const textOfPage = (page: Uint8Array): string => new TextDecoder().decode(page);

export function fromJsonPages<T>(pages: JsonPages): T[] {
  return pages.flatMap((page) => JSON.parse(textOfPage(page)) as T[]);
}

/** The whole list as one JSON array. No page may be empty. */
export function joinJsonPages(pages: JsonPages): Uint8Array {
  const items = pages.flatMap((page) => [Buffer.from(','), page.subarray(1, -1)]).slice(1);
  return Buffer.concat([Buffer.from('['), ...items, Buffer.from(']')]);
}
