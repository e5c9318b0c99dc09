import type { UnitHolding } from '#accounting';

export interface Investor extends UnitHolding {
  readonly id: string;
  readonly fundId: string;
  readonly name: string;
  readonly reference: string | null;
  readonly email: string | null;
  readonly createdAt: Date;
}
