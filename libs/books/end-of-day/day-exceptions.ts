import type { Mark } from '#accounting';
import { Decimal, type DecimalString, type Finding } from '#core';
import { exceptionOf, type ExceptionDraft } from '#rules';

type Rule = Omit<Parameters<typeof exceptionOf>[0], 'code'>;

const REOPEN = 'then reopen the day and close it again';

const RULES: Record<string, Rule> = {
  missing_price: {
    title: 'Holdings have no usable price',
    category: 'completeness',
    severity: 'high',
    blocking: true,
    recommendedAction: `Upload the prices or publish the valuation, ${REOPEN}. Or accept the last values, with a note.`,
  },
  missing_fx_rate: {
    title: 'Exchange rates are missing',
    category: 'completeness',
    severity: 'high',
    blocking: true,
    recommendedAction: `Upload the rates, ${REOPEN}.`,
  },
  negative_net_assets: {
    title: 'Liabilities exceed assets',
    category: 'range',
    severity: 'critical',
    blocking: true,
    recommendedAction: "Check the day's prices and journals.",
  },
  maturity_overdue: {
    title: 'Matured holdings have not been repaid',
    category: 'freshness',
    severity: 'high',
    blocking: false,
    recommendedAction: 'Book the repayment. If a bond is in default, upload its price until it is settled.',
  },
  stale_price: {
    title: 'Prices are stale',
    category: 'freshness',
    severity: 'medium',
    blocking: false,
    recommendedAction: `Confirm that they still hold, or upload newer ones, ${REOPEN}.`,
  },
  stale_fx_rate: {
    title: 'Exchange rates are stale',
    category: 'freshness',
    severity: 'medium',
    blocking: false,
    recommendedAction: `Upload newer rates, ${REOPEN}.`,
  },
};

/** One exception for each kind of fault. Cash that is merely due stays a finding. */
export function exceptionsOf(
  findings: readonly Finding[],
  marks: readonly Mark[],
  netAssets: DecimalString,
): ExceptionDraft[] {
  const marked = new Map(marks.map((mark) => [mark.instrument, mark]));
  const itemOf = ({ subject = 'The fund', message }: Finding) => {
    const mark = marked.get(subject);
    const share =
      mark && new Decimal(netAssets).gt(0) ? new Decimal(mark.value).div(netAssets).abs().toNumber() : null;
    return { subject, message, share, evidence: mark?.quote?.evidence ? [mark.quote.evidence] : [] };
  };
  return Object.entries(RULES).flatMap(([code, rule]) => {
    const items = findings.filter((finding) => finding.code === code).map(itemOf);
    return items.length > 0 ? [exceptionOf({ code, ...rule }, items)] : [];
  });
}
