/** A rectangle in PDF points, measured from the top left corner of the page as it is displayed. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A place in a file. Lines, columns and pages count from 1. */
export type Location =
  | { readonly kind: 'line'; readonly line: number; readonly column?: number }
  | { readonly kind: 'cell'; readonly sheet: string; readonly cell: string }
  | { readonly kind: 'page'; readonly page: number; readonly box?: Box }
  | { readonly kind: 'path'; readonly path: string };

/** Where a value came from, and how it was written there. */
export interface Evidence {
  readonly location: Location;
  readonly text: string;
  readonly file?: string;
  /** Set once the file is stored. */
  readonly artefactId?: string;
  readonly artefactVersion?: number;
}

export function describeLocation(location: Location): string {
  switch (location.kind) {
    case 'line':
      return `line ${location.line}${location.column === undefined ? '' : `, column ${location.column}`}`;
    case 'cell':
      return `sheet ${location.sheet}, cell ${location.cell}`;
    case 'page':
      return `page ${location.page}`;
    case 'path':
      return location.path;
  }
}

/** Such as `report.pdf, page 3`. */
export function describeSource(evidence: Evidence | undefined): string | null {
  return evidence ? [evidence.file, describeLocation(evidence.location)].filter(Boolean).join(', ') : null;
}

/** Something a person should know about an input or a result, which did not stop the work. */
export interface Finding {
  /** Stable, in snake case. */
  readonly code: string;
  readonly severity: 'info' | 'warning' | 'error';
  readonly message: string;
  /** The asset, holding or field concerned. */
  readonly subject?: string;
  readonly evidence?: readonly Evidence[];
}
