import './fields.css';

export { bodyOf, changesOf, draftOf, plainFigure, valueAt, type Body } from './draft.js';
export { FieldInputs } from './field-inputs.js';
export { FieldValues } from './field-values.js';
export { field, labelAt, onlyFor, REQUIRED, under, type Field, type Option } from './field.js';
export { FieldsDialog, type DialogLook } from './fields-dialog.js';
