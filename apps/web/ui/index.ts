export { ActionButton } from './action-button.js';
export { Async, Empty, ErrorNotice, Loading } from './async.js';
export {
  actionsColumn,
  dateColumn,
  moneyColumn,
  numberColumn,
  statusColumn,
  textColumn,
  timeColumn,
  widthFor,
  type Column,
} from './columns.js';
export { DataTable } from './data-table.js';
export { DownloadButton, saveDownload } from './download-button.js';
export { Hash, Missing, Money } from './figures.js';
export { FormDialog } from './form-dialog.js';
export { Form } from './form.js';
export * from './format.js';
export { Card, Facts, Page, Stats } from './layout.js';
export { Notice } from './notice.js';
export { Secret } from './secret.js';
export { Status, type Tone } from './status.js';
export { Tabs, TabsContext, type Tab } from './tabs.js';
export { toast, Toasts } from './toasts.js';
export { ParamSelect, useParam, usePathId } from './url-state.js';
export { useForm, type FormState } from './use-form.js';
