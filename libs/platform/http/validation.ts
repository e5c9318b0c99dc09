import { ValidationPipe, type ArgumentMetadata, type ValidationError } from '@nestjs/common';
import { getMetadataStorage } from 'class-validator';
import { invalid, type ErrorDetail } from '#core';
import { Refusal } from './problem.js';

function detailsOf(errors: readonly ValidationError[], parent?: string): ErrorDetail[] {
  return errors.flatMap(({ property, constraints, children = [] }) => {
    const field = parent === undefined ? property : `${parent}.${property}`;
    if (!constraints) return detailsOf(children, field);
    return [{ field, message: `${field} ${constraints['field'] ?? 'is not a known field'}.` }];
  });
}

function refusal(errors: readonly ValidationError[]): Refusal {
  const details = detailsOf(errors).slice(0, 100);
  const message = details.slice(0, 3).map((detail) => detail.message);
  return new Refusal(invalid('invalid_request', message.join(' '), { errors: details }));
}

/** class-validator searches the rules of every class on each call, so every new DTO would slow every request. */
function rememberRules(): void {
  const storage = getMetadataStorage();
  const search = storage.getTargetValidationMetadatas.bind(storage);
  const known = new WeakMap<object, ReturnType<typeof search>>();
  // The other arguments choose among groups and schemas, which no DTO here has.
  storage.getTargetValidationMetadatas = (target, ...options) => {
    const rules = known.get(target) ?? search(target, ...options);
    known.set(target, rules);
    return rules;
  };
}
rememberRules();

/** Checks bodies and queries against their DTOs. A misspelt field is refused rather than ignored. */
export class RequestValidation extends ValidationPipe {
  constructor() {
    super({
      transform: true,
      whitelist: true,
      forbidNonWhitelisted: true,
      stopAtFirstError: true,
      exceptionFactory: refusal,
    });
  }

  override transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    if (metadata.type === 'body' && this.toValidate(metadata) && value !== undefined) {
      if (typeof value !== 'object' || value === null || Array.isArray(value)) {
        throw new Refusal(invalid('invalid_request', 'The body must be a JSON object.'));
      }
    }
    return super.transform(value, metadata);
  }
}
