import type { ReadFlags } from '../read/flags.js';

export const REPORTS = [
  'bridge',
  'triggers',
  'calibration',
  'proxies',
  'hindsight',
  'performance',
  'series',
] as const;

export interface ValueFlags extends ReadFlags {
  readonly date: string;
  readonly benchmark?: readonly string[];
  readonly defaultBenchmark?: string;
  readonly proxy?: readonly string[];
  readonly method?: string;
  readonly units?: string;
  readonly accuracySince?: string;
  readonly fx?: readonly string[];
  readonly baseCurrency?: string;
  readonly settings?: string;
  readonly report?: (typeof REPORTS)[number];
  readonly explain?: string;
  readonly on?: string;
  readonly from?: string;
  readonly groupBy?: string;
  readonly portfolio?: string;
  readonly type?: string;
  readonly investment?: string;
  readonly json?: boolean;
}
