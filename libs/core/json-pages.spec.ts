import { fromJsonPages, joinJsonPages, JSON_PAGE_LENGTH, toJsonPages } from './json-pages.js';

it.each([
  [0, 0],
  [1, 1],
  [JSON_PAGE_LENGTH, 1],
  [2 * JSON_PAGE_LENGTH + 1, 3],
])('keeps a list of %i in %i pages, which join into its plain JSON', (length, pageCount) => {
  const items = Array.from({ length }, (_, at) => ({ at, name: 'Łódź [1], €' }));
  const pages = toJsonPages(items);
  expect(pages).toHaveLength(pageCount);
  expect(fromJsonPages(pages)).toEqual(items);
  expect(Buffer.from(joinJsonPages(pages)).toString()).toBe(JSON.stringify(items));
});
