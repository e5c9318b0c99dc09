import { addDays, daysBetween, Decimal, roundMoney, sum, type IsoDate } from '#core';
import { calendarMonths, later } from '../time/calendar.js';
import { allocate } from './allocation.js';
import type { Contract, Modification, Obligation, RevenueBasis } from './contract.js';

/** An obligation's share of the price. A prospective modification fixes what is earned and starts afresh. */
interface Share {
  readonly obligation: Obligation;
  recognition: Obligation['recognition'];
  /** Revenue, and the fraction delivered, up to the latest fresh start. */
  earned: Decimal;
  delivered: Decimal;
  /** The price and the standalone price of what then remained. */
  price: Decimal;
  weight: Decimal;
  cancelled: boolean;
}

const [ZERO, ONE] = [new Decimal(0), new Decimal(1)];

/** The fraction of a straight-line service given by the end of a day. */
export function elapsedFraction(
  { policy }: RevenueBasis,
  from: IsoDate,
  last: IsoDate,
  day: IsoDate,
): Decimal {
  if (day >= last) return ONE;
  if (day < from) return ZERO;
  const length = (end: IsoDate): Decimal =>
    policy.straightLineBasis === 'days'
      ? new Decimal(daysBetween(from, end) + 1)
      : calendarMonths(from, addDays(end, 1));
  return length(day).div(length(last));
}

/** How the price is shared among the obligations, as each modification leaves it. */
export class PriceShares {
  readonly shares: Share[] = [];

  constructor(
    private readonly contract: Contract,
    private readonly basis: RevenueBasis,
  ) {}

  /** Shipping that the policy treats as fulfilment is no obligation, and takes no part of a price that anything else can take. */
  add(obligations: readonly Obligation[], beside: readonly Share[] = []): Share[] {
    const fulfilment = this.basis.standard === 'ASC606' && this.basis.policy.shippingAsFulfilment;
    const promised = obligations.filter(({ shipping }) => !(shipping && fulfilment));
    const added = (promised.length + beside.length > 0 ? promised : obligations).map((obligation) => ({
      obligation,
      recognition: obligation.recognition,
      earned: ZERO,
      delivered: ZERO,
      price: ZERO,
      weight: new Decimal(obligation.standalonePrice),
      cancelled: false,
    }));
    this.shares.push(...added);
    return added;
  }

  spread(amount: Decimal, among: readonly Share[]): void {
    for (const [share, part] of allocate(amount, this.contract.terms.currency, among, ({ weight }) => weight))
      share.price = share.price.plus(part);
  }

  /** The fraction of the whole obligation delivered by the end of a day. */
  progress({ obligation, recognition, delivered, cancelled }: Share, day: IsoDate): Decimal {
    if (cancelled) return delivered;
    if (recognition.type === 'straight-line') {
      const fraction = elapsedFraction(this.basis, recognition.startDate, recognition.endDate, day);
      return ONE.minus(ONE.minus(delivered).times(ONE.minus(fraction)));
    }
    const report = this.contract.events.findLast(
      (event) => 'obligationId' in event && event.obligationId === obligation.id && event.date <= day,
    );
    if (report) return report.type === 'progress' ? new Decimal(report.percentComplete).div(100) : ONE;
    const satisfiedOn = recognition.type === 'point-in-time' ? recognition.satisfiedOn : undefined;
    return satisfiedOn !== undefined && satisfiedOn <= day ? ONE : ZERO;
  }

  /** Revenue since the latest fresh start, rounded half-even. */
  earnedSince(share: Share, progress: Decimal): Decimal {
    if (share.cancelled || share.delivered.eq(1)) return share.price;
    const fraction = progress.minus(share.delivered).div(ONE.minus(share.delivered));
    return roundMoney(share.price.times(fraction), this.contract.terms.currency, 'half-even');
  }

  modify(change: Modification): void {
    const priceChange = new Decimal(change.priceChange);
    if (change.treatment === 'separate-contract') {
      this.spread(priceChange, this.add(change.add));
      return;
    }

    const eve = addDays(change.date, -1);
    const open = this.shares.filter((share) => !share.cancelled && this.progress(share, eve).lt(1));
    const unearned =
      change.treatment === 'prospective' ? sum(open.map((share) => this.restart(share, change.date))) : ZERO;
    const revised = change.revise.flatMap((revision) => {
      const share = this.shares.find(({ obligation }) => obligation.id === revision.obligationId);
      if (!share) return [];
      if (revision.endDate && share.recognition.type === 'straight-line')
        share.recognition = { ...share.recognition, endDate: revision.endDate };
      if (revision.standalonePrice) share.weight = new Decimal(revision.standalonePrice);
      share.cancelled ||= revision.cancelled;
      return [share];
    });

    // A catch-up adjusts the obligations in hand; otherwise all that is unearned spreads over all that remains.
    const live = open.filter((share) => !share.cancelled);
    const remaining = [...live, ...this.add(change.add, live)];
    const among = change.treatment === 'catch-up' && revised.length > 0 ? revised : remaining;
    // With nothing left to deliver, whatever is still payable is earned at once.
    const fallback = open.length > 0 ? open : this.shares;
    this.spread(unearned.plus(priceChange), among.length > 0 ? among : fallback);
  }

  /** Fixes what the share earned before a day, and gives back the price it had not earned. */
  private restart(share: Share, day: IsoDate): Decimal {
    const progress = this.progress(share, addDays(day, -1));
    const earned = this.earnedSince(share, progress);
    const unearned = share.price.minus(earned);
    share.weight = share.weight.times(ONE.minus(progress)).div(ONE.minus(share.delivered));
    share.earned = share.earned.plus(earned);
    share.delivered = progress;
    share.price = ZERO;
    if (share.recognition.type === 'straight-line')
      share.recognition = { ...share.recognition, startDate: later(share.recognition.startDate, day) };
    return unearned;
  }
}
