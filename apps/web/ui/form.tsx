import { Button, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { ErrorNotice } from './async.js';
import type { FormState } from './use-form.js';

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
