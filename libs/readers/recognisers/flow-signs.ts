import { invalid, type DomainError, type Evidence, type SourceRow } from '#core';
import type { ReadOptions } from '../options.js';
import { detailAt } from '../tables/faults.js';
import { negate } from '../values/numbers.js';
import { Fault } from '../values/value-reader.js';

interface Flows {
  readonly noun: 'distribution' | 'contribution';
  readonly isNegated: boolean;
  /** The options give the sign, or a positive flow has shown it. */
  isSettled: boolean;
  firstNegative?: Evidence;
}

/** A negative flow is a reversal, but a file with nothing else more likely signs flows by their direction. */
export class FlowSigns {
  private readonly distributions: Flows;
  private readonly contributions: Flows;

  constructor(private readonly options: ReadOptions) {
    const flows = (noun: Flows['noun']): Flows => {
      const sign = options[`${noun}Sign`];
      return { noun, isNegated: sign === 'negative', isSettled: sign !== undefined };
    };
    this.distributions = flows('distribution');
    this.contributions = flows('contribution');
  }

  /** The row, with an ordinary flow positive. */
  settle(row: SourceRow): SourceRow {
    if (row.dataType !== 'Distribution' && row.dataType !== 'Contribution') return row;
    const flows = row.dataType === 'Distribution' ? this.distributions : this.contributions;
    if (flows.isSettled) return flows.isNegated ? { ...row, value: negate(row.value) } : row;
    if (Number(row.value) > 0) flows.isSettled = true;
    if (Number(row.value) < 0) flows.firstNegative ??= row.evidence;
    return row;
  }

  /** To be asked once every row has been seen. */
  ambiguity(): DomainError | undefined {
    const { fileName } = this.options;
    for (const { noun, isSettled, firstNegative } of [this.distributions, this.contributions]) {
      if (isSettled || !firstNegative) continue;
      const fault = new Fault(
        `ambiguous_${noun}_sign`,
        `Every ${noun} is negative. Set \`options.${noun}Sign\` to negative if the file writes ordinary ${noun}s that way, or to positive if these are reversals.`,
      );
      const errors = [detailAt(fileName, firstNegative.location, fault, 'value')];
      return invalid(fault.code, `${fileName} is ambiguous. ${fault.message}`, { errors });
    }
    return undefined;
  }
}
