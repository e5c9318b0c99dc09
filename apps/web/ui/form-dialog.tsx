import { Button, Modal, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { ActionButton, type ActionButtonProps } from './action-button.js';
import { Form } from './form.js';
import { useForm, type FormOptions, type FormState } from './use-form.js';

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
