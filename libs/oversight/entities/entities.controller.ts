import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { err } from 'neverthrow';
import { FundQuery, FundsService, type Fund } from '#foundation/funds';
import { NewTask, TaskDriver, TaskQuery, TaskViews, WorkflowCatalogue } from '#foundation/tasks';
import { Id, onePage, Route, Transaction, type Tx } from '#platform';

/** A fund or a company, as the task routes see it. Its id is the fund's. */
export interface Entity extends Pick<Fund, 'id' | 'name' | 'kind' | 'status' | 'currency' | 'portfolioId'> {
  readonly tenantId: string;
  /** Made from the name, for display. Paths take only the id. */
  readonly slug: string;
}

function entityOf({ caller }: Tx, { id, name, kind, status, currency, portfolioId }: Fund): Entity {
  const slug =
    name
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join('-') ?? id;
  return { id, tenantId: caller.tenantId, slug, name, kind, status, currency, portfolioId };
}

@Controller('v1/entities')
export class EntitiesController {
  constructor(
    private readonly funds: FundsService,
    private readonly catalogue: WorkflowCatalogue,
    private readonly views: TaskViews,
    private readonly driver: TaskDriver,
  ) {}

  @Get()
  @Route({ permission: 'read', summary: 'List the funds and companies that tasks run for' })
  async list(@Transaction() tx: Tx, @Query() query: FundQuery) {
    const funds = await this.funds.list(tx, query);
    return funds.map((page) => ({ ...page, data: page.data.map((fund) => entityOf(tx, fund)) }));
  }

  @Get(':id/workflows')
  @Route({
    permission: 'read',
    summary: 'List the workflows that an entity can start, with their parameters',
  })
  async workflows(@Transaction() tx: Tx, @Id() id: string) {
    return (await this.funds.get(tx, id)).map((entity) => {
      const data = this.catalogue.availableTo(entity);
      return onePage(data);
    });
  }

  @Get(':id/tasks')
  @Route({ permission: 'read', summary: "List an entity's tasks, with what each is waiting for" })
  async tasks(@Transaction() tx: Tx, @Id() id: string, @Query() query: TaskQuery) {
    const entity = await this.funds.get(tx, id);
    return entity.isErr() ? err(entity.error) : this.views.list(tx, id, query);
  }

  @Post(':id/tasks')
  @Route({ permission: 'read', status: 202, summary: 'Start a workflow; needs the permission that it names' })
  async start(@Transaction() tx: Tx, @Id() id: string, @Body() body: NewTask) {
    const entity = await this.funds.get(tx, id);
    return entity.isErr() ? err(entity.error) : this.driver.create(tx, entity.value, body);
  }
}
