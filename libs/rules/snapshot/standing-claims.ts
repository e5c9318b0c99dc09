import type { Finding } from '#core';
import type { Claim, Decision, SourceDocument, SourcePolicy, StandingClaim } from './claim.js';

export interface Testimony {
  /** In the order of upload. */
  readonly documents: readonly SourceDocument[];
  readonly claims: readonly Claim[];
  /** The latest decision on each claim, by the claim's id. */
  readonly decisions: Readonly<Record<string, Decision | undefined>>;
  readonly policy: SourcePolicy;
}

/** Drops what is rejected or from an origin that the policy bars, applies overrides, and ranks the rest. */
export function standingClaims({ documents, claims, decisions, policy }: Testimony) {
  const findings: Finding[] = [];
  const sources = new Map<string, { document: SourceDocument; rank: number }>();
  for (const [index, document] of documents.entries()) {
    if (policy.allowedOrigins?.includes(document.origin) === false) {
      const message = `${document.fileName} is left out: the source policy does not allow the origin "${document.origin}".`;
      findings.push({ code: 'origin_not_allowed', severity: 'warning', subject: document.fileName, message });
      continue;
    }
    const listed = policy.precedence.indexOf(document.origin);
    const precedence = listed < 0 ? policy.precedence.length : listed;
    sources.set(document.artefactId, { document, rank: (precedence + 1) * documents.length - index });
  }

  const decidedAhead = (policy.precedence.length + 2) * documents.length;
  const standing = claims.flatMap((claim): StandingClaim | [] => {
    const source = sources.get(claim.artefactId);
    const decision = decisions[claim.id];
    if (!source || decision?.action === 'reject') return [];
    const { document, rank } = source;
    // A literal that opens with a spread and then adds keys gets a hidden class of its own, which triples its size.
    return {
      document,
      ...claim,
      value: decision?.value ?? claim.value,
      decision: decision?.action ?? null,
      rank: decision ? rank - decidedAhead : rank,
      evidence: Object.assign({}, claim.evidence, {
        file: document.fileName,
        artefactId: document.artefactId,
        artefactVersion: document.version,
      }),
    };
  });
  return { standing, findings };
}
