import { useState, type ChangeEvent } from 'react';
import { TieoutError, useAction, type Call, type Schemas } from '../api/index.js';
import { toast } from './toasts.js';

type InputEvent = ChangeEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>;
type KeyOf<Values, Type> = { [Key in keyof Values]: Values[Key] extends Type ? Key : never }[keyof Values] &
  string;

export interface FormOptions<Values, Data> {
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
