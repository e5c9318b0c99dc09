export interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly format?: string;
  readonly enum?: readonly string[];
  readonly anyOf?: readonly JsonSchema[];
  readonly items?: JsonSchema | false;
  readonly prefixItems?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly additionalProperties?: JsonSchema | false;
}

export type Content = Record<string, unknown>;

export interface FieldProps<Value = unknown> {
  readonly schema: JsonSchema;
  readonly path: readonly (string | number)[];
  readonly value: Value | undefined;
  /** Without it, the value is only shown. */
  readonly onChange?: (value: Value | undefined) => void;
}

/** The props for one key of an object. */
export function memberOf({ schema, path, value, onChange }: FieldProps<Content>, key: string): FieldProps {
  return {
    schema: schema.properties?.[key] ?? {},
    path: [...path, key],
    value: value?.[key],
    onChange: onChange && ((member) => onChange({ ...value, [key]: member })),
  };
}

/** The props for one place in an array. */
export function itemOf(
  { schema, path, value = [], onChange }: FieldProps<unknown[]>,
  index: number,
): FieldProps {
  const itemSchema = schema.prefixItems?.[index] ?? (schema.items || {});
  return {
    schema: itemSchema,
    path: [...path, index],
    value: value[index],
    onChange: onChange && ((item) => onChange(Object.assign([...value], { [index]: item }))),
  };
}

export const keysOf = ({ properties = {} }: JsonSchema) => Object.keys(properties);
export const asObject = (props: FieldProps) => props as FieldProps<Content>;
