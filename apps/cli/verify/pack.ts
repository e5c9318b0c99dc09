import type { FxRate, SourceRow } from '#core';
import type { Approval } from '#foundation/approvals';
import type { AuditEntry } from '#foundation/audit';
import type { Testimony } from '#oversight/claims';
import type { Cycle, CycleRun } from '#oversight/cycles';
import type { ReportExport } from '#oversight/reports';
import type { BenchmarkSeries, Valuation, Workings } from '#valuation';
import { PATHS, type PackManifest } from '../../../libs/oversight/evidence-packs/pack-format.subprocess.js';

interface Contents {
  cycle: Cycle;
  run: CycleRun;
  benchmarks: BenchmarkSeries[];
  fxRates: FxRate[];
  decisions: Testimony['decisions'];
  matches: Testimony['matches'];
  readerFindings: Testimony['readerFindings'];
  policies: object;
  snapshot: object;
  sourceRows: SourceRow[];
  valuation: Valuation;
  workings: Workings;
  memo: ReportExport;
  approvals: Approval[];
  audit: AuditEntry[];
}

export class UnreadableFile extends Error {
  constructor(
    readonly file: string,
    message: string,
  ) {
    super(message);
  }
}

/** A pack whose files match its signed manifest. They are what the signer wrote, which need not be true. */
export class Pack {
  constructor(
    readonly manifest: PackManifest,
    private readonly files: ReadonlyMap<string, Buffer>,
  ) {}

  has(name: keyof typeof PATHS): boolean {
    return this.files.has(PATHS[name]);
  }

  bytes(name: keyof typeof PATHS): Buffer {
    const bytes = this.files.get(PATHS[name]);
    if (!bytes) throw new UnreadableFile(PATHS[name], 'It is missing.');
    return bytes;
  }

  read<Name extends keyof Contents>(name: Name): Contents[Name] {
    const text = this.bytes(name).toString();
    try {
      return JSON.parse(text) as Contents[Name];
    } catch {
      throw new UnreadableFile(PATHS[name], 'It is not JSON.');
    }
  }
}
