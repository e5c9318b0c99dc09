import { Button, Group, Modal, Stack } from '@mantine/core';
import { useState, type ChangeEvent, type ReactNode } from 'react';
import { TieoutError, useAction, type Call, type Schemas } from '../api/index.js';
import { ActionButton, type ActionButtonProps } from './action-button.js';
import { ErrorNotice } from './async.js';
import { toast } from './toasts.js';

type InputEvent = ChangeEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>;
type KeyOf<Values, Type> = { [Key in keyof Values]: Values[Key] extends Type ? Key : never }[keyof Values] &
  string;

interface FormOptions<Values, Data> {
  readonly initial: Values;
  readonly submit: (values: Values) => Call<Data>;
  readonly onDone?: (data: NonNullable<Data>) => unknown;
  /** A toast for when it has worked. */
  readonly done?: string;
}

/** `settings.method` and `roles.0` belong to the inputs `method` and `roles`. */
const concerns = (path: string | undefined, name: string) => `.${path ?? ''}.`.includes(`.${name}.`);

/** Name the values as the request does, and the API's field errors appear under their inputs. */
export function useForm<Values extends object, Data>({
  initial,
  submit,
  onDone,
  done,
}: FormOptions<Values, Data>) {
  const [values, setValues] = useState(initial);
  const action = useAction(submit, (data) => {
    if (done) toast(done);
    onDone?.(data);
  });
  const details = action.error instanceof TieoutError ? (action.error.problem.errors ?? []) : [];
  const set = (change: Partial<Values>) => setValues((current) => ({ ...current, ...change }));
  const put = (name: string, value: unknown) => set({ [name]: value } as Partial<Values>);
  const marked = new Map<Schemas['ErrorDetail'], string>();
  /** An error belongs to the first input that asks for it. */
  const errorOf = (name: string) => {
    const detail = details.find(
      (each) => !each.file && concerns(each.field, name) && (marked.get(each) ?? name) === name,
    );
    if (detail) marked.set(detail, name);
    return detail?.message;
  };

  return {
    values,
    set,
    errorOf,
    error: action.error,
    details,
    /** The details that an input has taken to show, once the inputs are drawn. */
    marked,
    isPending: action.isPending,
    submit: () => action.mutate(values),
    /** Props for a text input, text area or native select. */
    field: (name: KeyOf<Values, string>) => ({
      value: values[name] as string,
      error: errorOf(name),
      onChange: (event: InputEvent) => put(name, event.target.value),
    }),
    /** Props for a checkbox group or any other input of several values. */
    list: (name: KeyOf<Values, string[]>) => ({
      value: values[name] as string[],
      error: errorOf(name),
      onChange: (value: string[]) => put(name, value),
    }),
    checkbox: (name: KeyOf<Values, boolean>) => ({
      checked: values[name] as boolean,
      error: errorOf(name),
      onChange: (event: ChangeEvent<HTMLInputElement>) => put(name, event.target.checked),
    }),
  };
}

export type FormState<Values extends object> = ReturnType<typeof useForm<Values, unknown>>;

interface FormProps {
  readonly form: Pick<FormState<object>, 'error' | 'details' | 'marked' | 'isPending' | 'submit'>;
  readonly submitLabel: string;
  readonly onCancel?: () => void;
  readonly children?: ReactNode;
}

/** Says only what no input says. It is drawn after the inputs, and so knows which errors they took. */
function FormError({ form: { error, details, marked } }: Pick<FormProps, 'form'>) {
  if (!error) return null;
  const isRepeat = [...marked.keys()].some(({ message }) => error.message.includes(message));
  return (
    <ErrorNotice
      error={isRepeat ? new Error('Check the marked fields.') : error}
      details={details.filter((detail) => !marked.has(detail))}
    />
  );
}

export function Form({ form, submitLabel, onCancel, children }: FormProps) {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        // React bubbles events through a dialog to any form behind it.
        event.stopPropagation();
        if (!form.isPending) form.submit();
      }}
    >
      <Stack gap="sm">
        {children}
        <FormError form={form} />
        <Group justify="flex-end" mt={4}>
          {onCancel && (
            <Button variant="default" onClick={onCancel}>
              Cancel
            </Button>
          )}
          <Button type="submit" loading={form.isPending}>
            {submitLabel}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

interface DialogProps<Values extends object, Data> extends FormOptions<Values, Data> {
  /** On the button that opens the dialog. */
  readonly label: string;
  readonly title?: string;
  readonly submitLabel?: string;
  /** `row` is the quiet button for a table's row. */
  readonly look?: 'primary' | 'plain' | 'row';
  readonly refusal?: ActionButtonProps['refusal'];
  readonly wide?: boolean;
  /** Shown in place of the form once it has worked, for an answer that must be read. */
  readonly result?: (data: NonNullable<Data>) => ReactNode;
  readonly children: (form: FormState<Values>) => ReactNode;
}

function DialogBody<Values extends object, Data>(props: DialogProps<Values, Data> & { close: () => void }) {
  const { label, submitLabel = label, result, onDone, close, children } = props;
  const [answer, setAnswer] = useState<NonNullable<Data>>();
  const form = useForm<Values, Data>({
    ...props,
    onDone(data) {
      if (result) setAnswer(data);
      else close();
      onDone?.(data);
    },
  });
  return answer === undefined ? (
    <Form form={form} submitLabel={submitLabel} onCancel={close}>
      {children(form)}
    </Form>
  ) : (
    <Stack>
      {result?.(answer)}
      <Button ml="auto" autoFocus onClick={close}>
        Done
      </Button>
    </Stack>
  );
}

const LOOKS = { primary: {}, plain: { variant: 'default' }, row: { variant: 'subtle', size: 'compact-xs' } };

/** A button that opens a form in a dialog. The form starts afresh each time. */
export function FormDialog<Values extends object, Data>(props: DialogProps<Values, Data>) {
  const { label, title = label, look = 'plain', refusal, wide } = props;
  const [opened, setOpened] = useState(false);
  const close = () => setOpened(false);
  return (
    <>
      <ActionButton {...LOOKS[look]} refusal={refusal} onClick={() => setOpened(true)}>
        {label}
      </ActionButton>
      <Modal
        opened={opened}
        onClose={close}
        title={title}
        size={wide ? 'xl' : 480}
        closeOnClickOutside={false}
      >
        <DialogBody {...props} close={close} />
      </Modal>
    </>
  );
}
