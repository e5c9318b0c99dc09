import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { invalidField } from '#core';
import { permissionRefusal } from '#foundation/access';
import type { Fund } from '#foundation/funds';
import { Refusal, RequestValidation, type AsyncResult, type Permission, type Tx } from '#platform';
import { startParamsOf, type StartParam } from './start-params.js';

/** Work that can be started through `POST /v1/entities/:id/tasks`. */
export interface WorkflowOffer<Params extends object> {
  /** The `name` of its `Workflow`, such as `end-of-day`. */
  readonly name: string;
  readonly title: string;
  /** The same as on the work's own route. */
  readonly permission: Permission;
  /** A request class with `@Field`s, usually that of the work's own route. It checks the `context`. */
  readonly startParams: new () => Params;
  /** Every entity, unless given. */
  suits?(entity: Fund): boolean;
  /** Calls the same use case as the work's own route. */
  start(tx: Tx, entity: Fund, params: Params): AsyncResult<{ readonly taskId: string }>;
}

export interface AvailableWorkflow {
  readonly id: string;
  readonly name: string;
  readonly title: string;
  readonly permission: Permission;
  readonly startParams: readonly StartParam[];
}

export const workflowIdOf = (name: string): string => `wf_${name.replaceAll('-', '_')}`;

@Injectable()
export class WorkflowCatalogue {
  private readonly offers: WorkflowOffer<object>[] = [];
  private readonly validation = new RequestValidation();

  offer<Params extends object>(offer: WorkflowOffer<Params>): void {
    this.offers.push(offer);
  }

  availableTo(entity: Fund): AvailableWorkflow[] {
    return this.suiting(entity).map(({ name, title, permission, startParams }) => ({
      id: workflowIdOf(name),
      name,
      title,
      permission,
      startParams: startParamsOf(startParams),
    }));
  }

  async start(tx: Tx, entity: Fund, workflowId: string, context: object): AsyncResult<{ taskId: string }> {
    const offers = this.suiting(entity);
    const offer = offers.find(({ name }) => workflowIdOf(name) === workflowId);
    if (!offer) {
      const ids = offers.map(({ name }) => workflowIdOf(name)).join(', ') || 'none';
      return err(invalidField('workflowId', `workflowId must be one that this entity can start: ${ids}.`));
    }
    const refusal = permissionRefusal(tx.caller, offer.permission);
    if (refusal) return err(refusal);
    const params = await this.check(offer, context);
    return params.isErr() ? err(params.error) : offer.start(tx, entity, params.value);
  }

  private suiting(entity: Fund): WorkflowOffer<object>[] {
    return this.offers
      .filter((offer) => offer.suits?.(entity) ?? true)
      .sort((one, other) => one.name.localeCompare(other.name));
  }

  private async check({ startParams }: WorkflowOffer<object>, context: object): AsyncResult<object> {
    try {
      return ok(
        (await this.validation.transform(context, { type: 'body', metatype: startParams })) as object,
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const errors = error.error.errors?.map((detail) => ({
        ...detail,
        field: `context.${detail.field ?? ''}`,
      }));
      return err({ ...error.error, errors });
    }
  }
}
