import { applyDecorators, HttpCode, SetMetadata } from '@nestjs/common';
import { ApiConsumes, ApiExtension, ApiOperation } from '@nestjs/swagger';
import type { Permission } from '../caller.js';

export interface RouteRules {
  /** `open` needs no credentials. */
  readonly permission: Permission | 'open';
  readonly summary: string;
  /** 200 unless given. */
  readonly status?: 201 | 202 | 303;
  /** The body is a multipart form with one `file`. */
  readonly upload?: boolean;
  /** Keys of the response that are shown once and never stored. */
  readonly secrets?: readonly string[];
  readonly maxBodyBytes?: number;
  /** The JSON body arrives as a `Buffer`, to be parsed in a subprocess. */
  readonly rawBody?: boolean;
}

const ROUTE_RULES = Symbol('route rules');

/** Every handler has one of these; the server does not start otherwise. */
export function Route(rules: RouteRules): MethodDecorator {
  return applyDecorators(
    SetMetadata(ROUTE_RULES, rules),
    HttpCode(rules.status ?? 200),
    ApiOperation({ summary: rules.summary, ...(rules.permission === 'open' && { security: [] }) }),
    ApiExtension('x-permission', rules.permission),
    ...(rules.secrets ? [ApiExtension('x-secrets', rules.secrets)] : []),
    ...(rules.upload ? [ApiConsumes('multipart/form-data')] : []),
  );
}

export function rulesOf(handler: object): RouteRules | undefined {
  return Reflect.getMetadata(ROUTE_RULES, handler) as RouteRules | undefined;
}
