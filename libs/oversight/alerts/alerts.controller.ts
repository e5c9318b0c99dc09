import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { Id, Read, Route, Transaction, type Reader, type Tx } from '#platform';
import { AlertChange, AlertQuery, AlertsChange } from './alerts.dto.js';
import { AlertsService } from './alerts.service.js';

@Controller('v1')
export class AlertsController {
  constructor(private readonly alerts: AlertsService) {}

  @Get('alerts')
  @Route({ permission: 'read_published', summary: 'List alerts; a consumer sees those of published cycles' })
  list(@Read() reader: Reader, @Query() query: AlertQuery) {
    return this.alerts.list(reader, query);
  }

  @Get('alerts/:id')
  @Route({ permission: 'read_published', summary: 'Get an alert, with its evidence' })
  get(@Transaction() tx: Tx, @Id() id: string) {
    return this.alerts.get(tx, id);
  }

  @Patch('alerts/:id')
  @Route({ permission: 'review', summary: 'Acknowledge, resolve, escalate, reopen or assign an alert' })
  async decide(@Transaction() tx: Tx, @Id() id: string, @Body() body: AlertChange) {
    return (await this.alerts.decide(tx, [id], body)).map(([alert]) => alert);
  }

  @Post('alert-decisions')
  @Route({ permission: 'review', summary: 'Decide or assign several alerts: all of them, or none' })
  async decideAll(@Transaction() tx: Tx, @Body() body: AlertsChange) {
    return (await this.alerts.decide(tx, body.alertIds, body)).map((data) => ({ data }));
  }
}
