import { Injectable } from '@nestjs/common';
import {
  findAmong,
  fromJsonColumn,
  paginate,
  toJsonColumn,
  type PageRequest,
  type Rows,
  type Tx,
  type Who,
} from '#platform';
import type { Decision, HoldingMatch } from '#rules';

export interface ClaimDecision extends Decision {
  readonly id: string;
  readonly artefactId: string;
  /** `null` withdraws the whole artefact. */
  readonly claimId: string | null;
  readonly note: string;
  /** It can change a value, which makes its author a preparer. */
  readonly changesValue: boolean;
  readonly createdBy: Who;
  readonly createdAt: Date;
}

export interface MatchDecision extends HoldingMatch {
  readonly id: string;
  readonly note: string;
  readonly createdBy: Who;
  readonly createdAt: Date;
}

type Unstamped<T> = Omit<T, 'id' | 'createdBy' | 'createdAt'>;

function decisionOf({
  tenantId,
  fundId,
  action,
  value,
  createdBy,
  ...row
}: Rows.ClaimDecision): ClaimDecision {
  return {
    ...row,
    action: action as Decision['action'],
    value: fromJsonColumn(value),
    createdBy: fromJsonColumn(createdBy),
  };
}

function matchOf({ tenantId, fundId, createdBy, ...row }: Rows.HoldingMatch): MatchDecision {
  return { ...row, createdBy: fromJsonColumn(createdBy) };
}

const stamp = (tx: Tx, fundId: string) => ({ fundId, createdBy: toJsonColumn(tx.who), createdAt: tx.now });
const among = (ids: readonly string[] | undefined) => ids && { in: [...ids] };

/** Both lists come oldest first, and a later decision on the same thing replaces an earlier one. */
@Injectable()
export class DecisionsRepository {
  async add(
    tx: Tx,
    fundId: string,
    decisions: readonly Unstamped<ClaimDecision>[],
  ): Promise<ClaimDecision[]> {
    const data = decisions.map(({ value, ...decision }) => ({
      ...decision,
      value: value ?? undefined,
      ...stamp(tx, fundId),
    }));
    return (await tx.db.claimDecision.createManyAndReturn({ data })).map(decisionOf);
  }

  async findAll(tx: Tx, filter: { fundId?: string; ids?: readonly string[]; claimIds?: readonly string[] }) {
    const where = { fundId: filter.fundId, claimId: among(filter.claimIds) };
    const find = (id?: { in: string[] }) =>
      tx.db.claimDecision.findMany({ where: { ...where, id }, orderBy: { id: 'asc' } });
    return (await (filter.ids ? findAmong(filter.ids, find) : find())).map(decisionOf);
  }

  async addMatch(tx: Tx, fundId: string, match: Unstamped<MatchDecision>): Promise<MatchDecision> {
    return matchOf(await tx.db.holdingMatch.create({ data: { ...match, ...stamp(tx, fundId) } }));
  }

  async findMatches(tx: Tx, filter: { fundId?: string; ids?: readonly string[] }): Promise<MatchDecision[]> {
    if (filter.ids?.length === 0) return [];
    const where = { fundId: filter.fundId, id: among(filter.ids) };
    return (await tx.db.holdingMatch.findMany({ where, orderBy: { id: 'asc' } })).map(matchOf);
  }

  listMatches(tx: Tx, fundId: string, query: PageRequest) {
    return paginate(query, {
      where: { fundId },
      find: (args) => tx.db.holdingMatch.findMany(args),
      count: (args) => tx.db.holdingMatch.count(args),
      view: matchOf,
    });
  }
}
