// A policy's form is drawn from its JSON Schema, so a new kind of policy needs no page of its own.
import './policies.css';
import { Button, Checkbox, CloseButton, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { ArrowUp } from 'lucide-react';
import { createContext, use, useState } from 'react';
import type { Schemas } from '../../api/index.js';
import { choices, describeValue, humanise } from '../../ui/index.js';
import {
  asObject,
  itemOf,
  keysOf,
  memberOf,
  type Content,
  type FieldProps,
  type JsonSchema,
} from './schema-parts.js';

const Errors = createContext<readonly Schemas['ErrorDetail'][]>([]);

const labelOf = (path: FieldProps['path']) =>
  path.map((part) => (typeof part === 'number' ? part + 1 : humanise(part))).join(', ');

function Scalar({ schema, path, value, onChange }: FieldProps) {
  const error = use(Errors).find(({ field }) => field?.replace(/^content\./, '') === path.join('.'))?.message;
  if (!onChange) return schema.enum && typeof value === 'string' ? humanise(value) : describeValue(value);
  const common = { size: 'xs', 'aria-label': labelOf(path), error } as const;
  if (schema.type === 'boolean')
    return (
      <Checkbox {...common} checked={value === true} onChange={({ target }) => onChange(target.checked)} />
    );
  const shown = { ...common, maw: 280, value: (value as string | number | null | undefined) ?? '' };
  if (schema.enum) {
    return (
      <NativeSelect
        {...shown}
        data={[...(value == null ? [''] : []), ...choices(schema.enum)]}
        onChange={({ target }) => onChange(target.value)}
      />
    );
  }
  const isNumber = schema.type === 'number' || schema.type === 'integer';
  const parse = (text: string) => (text === '' ? undefined : isNumber ? Number(text) : text);
  return (
    <TextInput
      {...shown}
      maw={isNumber ? 130 : 280}
      type={isNumber ? 'number' : schema.format === 'date' ? 'date' : 'text'}
      step="any"
      onChange={({ target }) => onChange(parse(target.value))}
    />
  );
}

/** Objects of one shape, such as rules, as the rows of a table. */
function Matrix(props: FieldProps<Content>) {
  const rows = keysOf(props.schema).map((key) => [key, asObject(memberOf(props, key))] as const);
  const columns = [...new Set(rows.flatMap(([, row]) => keysOf(row.schema)))];
  return (
    <table className="table" aria-label={labelOf(props.path)}>
      <thead>
        <tr>
          <td />
          {columns.map((key) => (
            <th key={key} title={rows[0]?.[1].schema.properties?.[key]?.description}>
              {humanise(key)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, row]) => (
          <tr key={name}>
            <th scope="row">{row.schema.title ?? humanise(name)}</th>
            {columns.map((key) => (
              <td key={key}>{keysOf(row.schema).includes(key) && <Field {...memberOf(row, key)} />}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Members(props: FieldProps<Content>) {
  return (
    <Group gap="4px 18px">
      {keysOf(props.schema).map((key) => (
        <Group key={key} gap={6} title={props.schema.properties?.[key]?.description}>
          <small>{humanise(key)}</small>
          <Field {...memberOf(props, key)} />
        </Group>
      ))}
    </Group>
  );
}

function List(props: FieldProps<unknown[]>) {
  const {
    schema: { items },
    path,
    value = [],
    onChange,
  } = props;
  const fresh = () => (items && items.properties ? {} : undefined);
  const raise = (index: number) => onChange?.(value.toSpliced(index - 1, 2, value[index], value[index - 1]));
  if (!onChange && value.length === 0) return 'None';
  return (
    <Stack gap={4} align="flex-start">
      {value.map((_, index) => (
        <Group key={index} wrap="nowrap" gap={4}>
          <Field {...itemOf(props, index)} />
          {onChange && (
            <CloseButton
              aria-label={`Remove ${labelOf([...path, index])}`}
              onClick={() => onChange(value.toSpliced(index, 1))}
            />
          )}
          {onChange && index > 0 && items && items.enum && (
            <CloseButton
              icon={<ArrowUp size={14} />}
              aria-label={`Move up ${labelOf([...path, index])}`}
              onClick={() => raise(index)}
            />
          )}
        </Group>
      ))}
      {onChange && (
        <Button
          variant="default"
          size="compact-xs"
          aria-label={`Add to ${labelOf(path)}`}
          onClick={() => onChange([...value, fresh()])}
        >
          Add
        </Button>
      )}
    </Stack>
  );
}

/** A map is edited as a list of pairs, which can hold a name that is blank or half typed. */
function Pairs({ schema, path, value = {}, onChange }: FieldProps<Content>) {
  const [pairs, setPairs] = useState<Content[]>(() =>
    Object.entries(value).map(([name, item]) => ({ name, value: item })),
  );
  const pair = { properties: { name: { type: 'string' }, value: schema.additionalProperties || {} } };
  function change(next: unknown[] = []) {
    const edited = next as { name?: string; value?: unknown }[];
    setPairs(edited);
    onChange?.(
      Object.fromEntries(edited.flatMap((item) => (item.name ? [[item.name, item.value ?? '']] : []))),
    );
  }
  return <List schema={{ items: pair }} path={path} value={pairs} onChange={onChange && change} />;
}

function Field(props: FieldProps) {
  const { schema, value, onChange } = props;
  const nonNull = schema.anyOf?.find(({ type }) => type !== 'null');
  if (nonNull) {
    // Emptied, a field that may be null becomes null.
    const orNull = (next: unknown) =>
      onChange?.(next === undefined || (Array.isArray(next) && next.length === 0) ? null : next);
    return value == null && !onChange ? (
      'Not set'
    ) : (
      <Field {...props} schema={nonNull} value={value ?? undefined} onChange={onChange && orNull} />
    );
  }
  if (schema.prefixItems) {
    return (
      <Group>
        {schema.prefixItems.map((_, index) => (
          <span key={index}>
            <Field {...itemOf(props as FieldProps<unknown[]>, index)} />
          </span>
        ))}
      </Group>
    );
  }
  if (schema.type === 'array') return <List {...(props as FieldProps<unknown[]>)} />;
  if (schema.additionalProperties) return <Pairs {...asObject(props)} />;
  if (!schema.properties) return <Scalar {...props} />;
  return Object.values(schema.properties).every(({ properties }) => properties) ? (
    <Matrix {...asObject(props)} />
  ) : (
    <Members {...asObject(props)} />
  );
}

interface SchemaFieldsProps {
  readonly schema: JsonSchema;
  readonly value: Content;
  readonly errors?: readonly Schemas['ErrorDetail'][];
  readonly onChange?: (value: Content) => void;
}

export function SchemaFields({ schema, value, errors = [], onChange }: SchemaFieldsProps) {
  const root: FieldProps<Content> = {
    schema,
    path: [],
    value,
    onChange: onChange && ((next = {}) => onChange(next)),
  };
  return (
    <Errors value={errors}>
      <dl className="settings">
        {Object.entries(schema.properties ?? {}).map(([key, { title, description }]) => (
          <div key={key}>
            <dt>
              {title ?? humanise(key)}
              <small>{description}</small>
            </dt>
            <dd>
              <Field {...memberOf(root, key)} />
            </dd>
          </div>
        ))}
      </dl>
    </Errors>
  );
}
