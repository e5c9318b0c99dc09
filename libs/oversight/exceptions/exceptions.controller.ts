import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { Id, Read, Route, Transaction, type Reader, type Tx } from '#platform';
import { ExceptionChange, ExceptionQuery, ExceptionsChange } from './exceptions.dto.js';
import { ExceptionsService } from './exceptions.service.js';

@Controller('v1')
export class ExceptionsController {
  constructor(private readonly exceptions: ExceptionsService) {}

  @Get('exceptions')
  @Route({ permission: 'read', summary: 'List exceptions across funds, what matters most first' })
  list(@Read() reader: Reader, @Query() query: ExceptionQuery) {
    return this.exceptions.list(reader, query);
  }

  @Get('exceptions/:id')
  @Route({ permission: 'read', summary: 'Get an exception, with its items, evidence and history' })
  get(@Transaction() tx: Tx, @Id() id: string) {
    return this.exceptions.get(tx, id);
  }

  @Patch('exceptions/:id')
  @Route({ permission: 'review', summary: 'Resolve, monitor, escalate, reopen or assign an exception' })
  async decide(@Transaction() tx: Tx, @Id() id: string, @Body() body: ExceptionChange) {
    const decided = await this.exceptions.decide(tx, [id], body);
    return decided.map(([exception]) => exception);
  }

  @Post('exception-decisions')
  @Route({ permission: 'review', summary: 'Decide or assign several exceptions: all of them, or none' })
  async decideAll(@Transaction() tx: Tx, @Body() body: ExceptionsChange) {
    return (await this.exceptions.decide(tx, body.exceptionIds, body)).map((data) => ({ data }));
  }
}
