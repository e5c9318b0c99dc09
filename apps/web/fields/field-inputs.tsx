import {
  Button,
  Checkbox,
  CloseButton,
  Group,
  Input,
  NativeSelect,
  Textarea,
  TextInput,
} from '@mantine/core';
import { draftOf } from './draft.js';
import { applying, type Draft, type Field } from './field.js';

type ErrorOf = (path: string) => string | undefined;

interface InputProps<Value = Draft[string] | undefined> {
  readonly of: Field;
  readonly value: Value;
  readonly onChange: (value: Draft[string]) => void;
  readonly errorOf: ErrorOf;
}

/** Drawn after the rows, so that it shows only what none of their inputs does. */
function ListError({ name, errorOf }: { name: string; errorOf: ErrorOf }) {
  return errorOf(name) && <Input.Error>{errorOf(name)}</Input.Error>;
}

function Rows({ of, value: rows, onChange, errorOf }: InputProps<Draft[]>) {
  const { name, label, hint, item = '', fields = [] } = of;
  return (
    <div className="field-rows wide">
      <Group justify="space-between">
        <h3>
          {label} <small>{hint}</small>
        </h3>
        <Button variant="subtle" size="compact-xs" onClick={() => onChange([...rows, draftOf(fields)])}>
          Add {item.toLowerCase()}
        </Button>
      </Group>
      {rows.map((row, index) => (
        <div key={index} className="field-row" role="group" aria-label={`${item} ${index + 1}`}>
          <FieldInputs
            fields={fields}
            values={row}
            set={(change) => onChange(rows.with(index, { ...row, ...change }))}
            errorOf={(path) => errorOf(`${name}.${index}.${path}`)}
          />
          <CloseButton
            size="sm"
            aria-label={`Remove ${item.toLowerCase()} ${index + 1}`}
            onClick={() => onChange(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      <ListError name={name} errorOf={errorOf} />
    </div>
  );
}

function FieldInput(props: InputProps) {
  const { of, value, onChange, errorOf } = props;
  const { name, type, label, hint: description, required, options = [], unset = 'Choose…' } = of;
  const wide = of.wide ?? ['prose', 'dates', 'several'].includes(type);
  if (type === 'list') return <Rows {...props} value={value as Draft[]} />;
  const shared = { label, description, error: errorOf(name), className: wide ? 'wide' : undefined };
  const typed = {
    ...shared,
    required,
    inputWrapperOrder: ['label' as const, 'input' as const, 'description' as const, 'error' as const],
    value: value as string,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  switch (type) {
    case 'heading':
      return <h3 className="wide">{label}</h3>;
    case 'check':
      return (
        <Checkbox
          {...shared}
          data-check={!wide || undefined}
          checked={value === true}
          onChange={({ target }) => onChange(target.checked)}
        />
      );
    case 'several':
      return (
        <Checkbox.Group {...shared} value={value as string[]} onChange={onChange}>
          <Group mt={4} gap="md">
            {options.map((option) => (
              <Checkbox key={option.value} {...option} />
            ))}
          </Group>
        </Checkbox.Group>
      );
    case 'choice':
      return (
        <NativeSelect {...typed} data={of.initial ? options : [{ value: '', label: unset }, ...options]} />
      );
    case 'prose':
    case 'dates':
      return <Textarea {...typed} rows={3} resize="vertical" />;
    case 'decimal':
    case 'integer':
      return (
        <TextInput {...typed} inputMode="decimal" autoComplete="off" classNames={{ input: 'figure-input' }} />
      );
    case 'text':
    case 'date':
    case 'time':
      return <TextInput {...typed} type={type} />;
  }
}

interface FieldInputsProps {
  readonly fields: readonly Field[];
  readonly values: Draft;
  readonly set: (change: Draft) => void;
  readonly errorOf: ErrorOf;
}

export function FieldInputs({ fields, values, set, errorOf }: FieldInputsProps) {
  return (
    <div className="field-grid">
      {applying(fields, values).map((each) => (
        <FieldInput
          key={each.name}
          of={each}
          value={values[each.name]}
          onChange={(value) => set({ [each.name]: value })}
          errorOf={errorOf}
        />
      ))}
    </div>
  );
}
