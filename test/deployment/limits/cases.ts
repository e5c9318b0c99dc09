import { BOOKS } from './books.cases.js';
import { FILES } from './files.cases.js';
import { INTEGRATIONS } from './integrations.cases.js';
import { PROCESS } from './process.cases.js';
import { RATES } from './rates.cases.js';
import { REQUESTS } from './requests.cases.js';

/**
 * By the "What" of docs/limits.md. Each takes that row's limit and a tenant, makes ready, and answers a function
 * that goes one past the limit.
 */
export const CASES = { ...REQUESTS, ...FILES, ...INTEGRATIONS, ...BOOKS, ...RATES, ...PROCESS };
