import { createRequire } from 'node:module';

/** The installed version of Tieout. */
export const RELEASE = (createRequire(import.meta.url)('tieout/package.json') as { version: string }).version;
