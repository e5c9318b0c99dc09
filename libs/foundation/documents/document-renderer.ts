import { Injectable } from '@nestjs/common';
import { Download, Subprocesses, type AsyncResult } from '#platform';
import type { DocumentFormat, ReportDocument } from './document.js';
import type * as Rendering from './documents.subprocess.js';

export const CONTENT_TYPES: Record<DocumentFormat, string> = {
  pdf: 'application/pdf',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  csv: 'text/csv',
};

@Injectable()
export class DocumentRenderer {
  private readonly subprocess;

  constructor(subprocesses: Subprocesses) {
    this.subprocess = subprocesses.of<typeof Rendering>(
      new URL('./documents.subprocess.js', import.meta.url),
    );
  }

  /** `name` has no extension. Rendering can take seconds, so call this outside a transaction. */
  async download(document: ReportDocument, format: DocumentFormat, name: string): AsyncResult<Download> {
    const bytes = await this.subprocess('render', document, format);
    return bytes.map((file) => new Download(`${name}.${format}`, CONTENT_TYPES[format], file));
  }
}
