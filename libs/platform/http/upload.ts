import type { FastifyRequest } from 'fastify';
import { err, ok } from 'neverthrow';
import { invalid, invalidField, tooLarge } from '#core';
import type { AsyncResult } from '../result.js';
import type { BodyHold } from './body-budget.js';
import { checkPlainData } from './plain-data.js';

export const MAX_UPLOAD_BYTES = 50 * 1024 * 1024;
const MAX_FIELD_BYTES = 64 * 1024;
/** The parser cuts a file short at its limit, so it is given room for the byte that shows the excess. */
export const MULTIPART_LIMITS = {
  fileSize: MAX_UPLOAD_BYTES + 1,
  files: 1,
  fields: 30,
  fieldSize: MAX_FIELD_BYTES,
};

const fileTooLarge = () =>
  tooLarge('file_too_large', `A file may be at most ${MAX_UPLOAD_BYTES / 1024 / 1024} MiB.`);
const fieldTooLarge = (name: string) =>
  tooLarge(
    'field_too_large',
    `The field ${name.slice(0, 100)} may be at most ${MAX_FIELD_BYTES / 1024} KiB.`,
  );

export interface UploadedFile {
  readonly fileName: string;
  readonly contentType: string;
  readonly bytes: Uint8Array;
}

interface Form {
  readonly file: UploadedFile;
  readonly fields: Record<string, unknown>;
}

export async function readForm(request: FastifyRequest, hold: BodyHold): AsyncResult<Form> {
  if (!request.isMultipart())
    return err(invalidField('file', 'Send the file as multipart/form-data, named "file".'));
  const fields: [string, unknown][] = [];
  let file: UploadedFile | undefined;
  try {
    for await (const part of request.parts()) {
      if (part.type === 'field') {
        if (part.valueTruncated) return err(fieldTooLarge(part.fieldname));
        if (part.value !== '') fields.push([part.fieldname, part.value]);
      } else {
        const fileName = (part.filename || 'upload').replace(/[\p{Cc}\p{Surrogate}]/gu, ' ').slice(-255);
        const bytes = await hold.read(part.file, {
          tenantId: request.caller?.tenantId,
          maxBytes: MAX_UPLOAD_BYTES,
          tooLarge: fileTooLarge,
        });
        if (bytes.isErr()) return err(bytes.error);
        file = { fileName, contentType: part.mimetype, bytes: bytes.value };
      }
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return err(
      code === 'FST_FIELDS_LIMIT'
        ? tooLarge('too_many_fields', `A form may have at most ${MULTIPART_LIMITS.fields} fields.`)
        : invalid('invalid_form', `The form could not be read: ${message}. Send one file in each request.`),
    );
  }
  if (!file) return err(invalidField('file', 'file is required.'));
  if (file.bytes.length === 0) return err(invalidField('file', `${file.fileName} is empty.`));
  const form = { file, fields: Object.fromEntries(fields) };
  const problem = checkPlainData(form.fields);
  return problem ? err(problem) : ok(form);
}
