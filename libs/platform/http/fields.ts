import { applyDecorators } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import { isEmail, isISO8601, isObject, isUUID, ValidateBy, ValidateNested } from 'class-validator';
import { isCurrency, isDecimalString, isIsin, isIsoDate, MAX_YEAR, MIN_YEAR } from '#core';

interface FieldOptions {
  readonly optional?: boolean;
  readonly nullable?: boolean;
  /** The field is a list of at most this many such values. */
  readonly listOf?: number;
  readonly description?: string;
}

interface Kind {
  /** Completes "… must be". */
  readonly expected: string;
  readonly schema: object;
  readonly accepts: (value: unknown) => boolean;
  /** Queries and forms deliver everything as text. */
  readonly fromText?: (text: string) => unknown;
  /** class-transformer rebuilds objects and drops keys such as `toString`; users' keys must survive. */
  readonly verbatim?: boolean;
}

/** One decorator both validates a request field and documents it, so the two cannot disagree. */
function field(
  kind: Kind,
  { optional, nullable, listOf, description }: FieldOptions = {},
): PropertyDecorator {
  const convert = (value: unknown) =>
    typeof value === 'string' && kind.fromText ? kind.fromText(value) : value;
  const convertList = (value: unknown) => {
    // A query writes a list with commas; a form may write it as JSON.
    const list =
      typeof value !== 'string' ? value : value.startsWith('[') ? parseIfJson(value) : value.split(',');
    return Array.isArray(list) ? list.map(convert) : list;
  };
  const validate = (value: unknown): boolean => {
    if (value === undefined) return optional === true;
    if (value === null) return nullable === true;
    if (listOf === undefined) return kind.accepts(value);
    return Array.isArray(value) && value.length <= listOf && value.every(kind.accepts);
  };
  const expected =
    listOf === undefined ? kind.expected : `a list of at most ${listOf}, each ${kind.expected}`;
  const shape = listOf === undefined ? {} : { isArray: true, maxItems: listOf };

  return applyDecorators(
    ApiProperty({
      ...kind.schema,
      ...shape,
      required: !optional,
      nullable,
      description,
    }),
    Transform(({ value, obj, key }) => {
      const given: unknown = kind.verbatim ? (obj as Record<string, unknown>)[key] : value;
      return listOf === undefined ? convert(given) : convertList(given);
    }),
    ValidateBy({
      name: 'field',
      validator: {
        validate,
        defaultMessage: (args) => (args?.value === undefined ? 'is required' : `must be ${expected}`),
      },
    }),
  );
}

const text = (
  expected: string,
  accepts: Kind['accepts'],
  schema: object = {},
  fromText?: Kind['fromText'],
): Kind => ({
  expected,
  accepts,
  fromText,
  schema: { type: String, ...schema },
});
const within = (min: number, max: number) => (value: unknown) =>
  typeof value === 'string' && value.length >= min && value.length <= max;
const upperCase = (value: string) => value.trim().toUpperCase();

/** The kinds of request field. */
export const Field = {
  Text: ({ max = 200, ...options }: FieldOptions & { max?: number } = {}) =>
    field(
      text(`text of 1 to ${max} characters`, within(1, max), { minLength: 1, maxLength: max }, (value) =>
        value.trim(),
      ),
      options,
    ),

  /** Taken exactly as typed. */
  Password: ({ min, ...options }: FieldOptions & { min: number }) =>
    field(
      text(`${min} to 200 characters long`, within(min, 200), { format: 'password', minLength: min }),
      options,
    ),

  Pattern: (pattern: RegExp, expected: string, options?: FieldOptions) =>
    field(
      text(expected, (value) => typeof value === 'string' && pattern.test(value), {
        pattern: pattern.source,
      }),
      options,
    ),

  Email: (options?: FieldOptions) =>
    field(
      text(
        'an email address',
        (value) => isEmail(value, { require_tld: false }),
        { format: 'email' },
        (value) => value.trim().toLowerCase(),
      ),
      options,
    ),

  Id: (options?: FieldOptions) =>
    field(
      text(
        'a UUID',
        (value) => isUUID(value, 'loose'),
        { format: 'uuid' },
        (value) => value.toLowerCase(),
      ),
      options,
    ),

  Date: (options?: FieldOptions) =>
    field(
      text(`a date, YYYY-MM-DD, from ${MIN_YEAR} to ${MAX_YEAR}`, isIsoDate, { format: 'date' }),
      options,
    ),

  /** Arrives as a `Date`. */
  Instant: (options?: FieldOptions) =>
    field(
      text(
        'a time with its zone, such as 2026-03-31T17:00:00Z',
        (value) => value instanceof Date && !Number.isNaN(value.getTime()),
        { format: 'date-time' },
        (value) =>
          isISO8601(value, { strict: true }) && /T.*(Z|[+-]\d\d:\d\d)$/.test(value) ? new Date(value) : value,
      ),
      options,
    ),

  Decimal: (options?: FieldOptions) =>
    field(text('a decimal in a string, such as "1250.50"', isDecimalString, { example: '1250.50' }), options),

  Currency: (options?: FieldOptions) =>
    field(text('an ISO 4217 currency code', isCurrency, { example: 'USD' }, upperCase), options),

  Isin: (options?: FieldOptions) =>
    field(text('an ISIN with a correct check digit', isIsin, {}, upperCase), options),

  OneOf: (values: readonly string[], options?: FieldOptions) =>
    field(
      text(`one of ${values.join(', ')}`, (value) => values.includes(value as string), { enum: values }),
      options,
    ),

  Integer: (min: number, max: number, options?: FieldOptions) =>
    field(
      {
        expected: `a whole number from ${min} to ${max}`,
        schema: { type: 'integer', minimum: min, maximum: max },
        accepts: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
        fromText: (value) => (/^-?\d+$/.test(value) ? Number(value) : value),
      },
      options,
    ),

  Boolean: (options?: FieldOptions) =>
    field(
      {
        expected: 'true or false',
        schema: { type: Boolean },
        accepts: (value) => typeof value === 'boolean',
        fromText: (value) => (value === 'true' || value === 'false' ? value === 'true' : value),
      },
      options,
    ),

  /** An object that the service hands to a parser of its own. In a form it is JSON text. */
  Json: (options?: FieldOptions) =>
    field(
      {
        expected: 'a JSON object',
        schema: { type: Object, additionalProperties: true },
        accepts: isObject,
        fromText: parseIfJson,
        verbatim: true,
      },
      options,
    ),

  Nested: (type: new () => object, options?: FieldOptions) =>
    applyDecorators(
      Type(() => type),
      ValidateNested(),
      field({ expected: 'an object', schema: { type }, accepts: isObject }, options),
    ),

  /** Documents the `file` of an upload, which the handler takes with `@Upload()`. */
  File: () => ApiProperty({ type: String, format: 'binary' }),
};

function parseIfJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
