import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { ReportFiles } from '#oversight/reports';
import { Database, Download, Subprocesses, type AsyncResult, type Caller } from '#platform';
import { GatherEvidence } from './gather-evidence.use-case.js';
import { PACK_FORMAT, PACK_FORMAT_VERSION, PATHS, type PackManifest } from './pack-format.subprocess.js';
import { PACK_README } from './pack-readme.js';
import type * as Packing from './pack.subprocess.js';
import { RELEASE } from './release.subprocess.js';
import { SigningKeysService } from './signing-keys.service.js';

/** Packs are made on request and not stored: the same evidence and key give the same bytes. */
@Injectable()
export class EvidencePacksService {
  private readonly subprocess;

  constructor(
    private readonly evidence: GatherEvidence,
    private readonly keys: SigningKeysService,
    private readonly reportFiles: ReportFiles,
    private readonly database: Database,
    subprocesses: Subprocesses,
  ) {
    this.subprocess = subprocesses.of<typeof Packing>(new URL('./pack.subprocess.js', import.meta.url));
  }

  async download(caller: Caller, cycleId: string): AsyncResult<Download> {
    const prepared = await this.prepare(caller, cycleId);
    if (prepared.isErr()) return err(prepared.error);
    const { pack, privateKey } = prepared.value;
    const { fundName, valuationDate, state } = pack.heading.cycle;
    const name = `${fundName} ${valuationDate} evidence pack${state === 'published' ? '' : ` (${state})`}.zip`;
    const archive = await this.subprocess('signAndZip', pack, privateKey);
    return archive.map((bytes) => new Download(name, 'application/zip', bytes));
  }

  async summary(caller: Caller, cycleId: string): AsyncResult<PackManifest> {
    const prepared = await this.prepare(caller, cycleId);
    return prepared.isErr() ? err(prepared.error) : this.subprocess('describe', prepared.value.pack);
  }

  private async prepare(
    caller: Caller,
    cycleId: string,
  ): AsyncResult<{ pack: Packing.UnsignedPack; privateKey: string }> {
    const evidence = await this.database.read(caller, (tx) => this.evidence.execute(tx, cycleId));
    if (evidence.isErr()) return err(evidence.error);
    const { cycle, entries, withheld, memo } = evidence.value;
    const signer = await this.keys.unseal(caller);
    if (signer.isErr()) return err(signer.error);
    const pdf = memo ? await this.reportFiles.render(caller, memo, 'pdf') : ok(null);
    if (pdf.isErr()) return err(pdf.error);

    const { algorithm, publicKey, fingerprint } = signer.value.key;
    const pack: Packing.UnsignedPack = {
      heading: {
        format: PACK_FORMAT,
        formatVersion: PACK_FORMAT_VERSION,
        release: RELEASE,
        tenantId: caller.tenantId,
        cycle,
        key: { algorithm, publicKey, fingerprint },
        withheld,
      },
      entries: [
        { path: PATHS.readme, text: PACK_README },
        { path: PATHS.publicKey, text: publicKey },
        ...entries,
        ...(pdf.value ? [{ path: PATHS.memoPdf, bytes: pdf.value }] : []),
      ],
    };
    return ok({ pack, privateKey: signer.value.privateKey });
  }
}
