export { ApproveDialog, ReasonDialog, useRefusal } from './decisions.js';
export { EntitiesTable } from './entities-table.js';
export {
  BOOK_NAMES,
  bookChoices,
  booksPath,
  crumbsOf,
  useEntity,
  useRefreshOn,
  WithEntity,
} from './entity.js';
export { WithLedger } from './ledger/ledger.js';
export { PeriodsCard } from './ledger/periods.js';
export { ledgerTabs } from './ledger/tabs.js';
export {
  byAndWhen,
  DateParam,
  Failure,
  Findings,
  formatMonth,
  linkColumn,
  State,
  stateColumn,
  totalOf,
  useBook,
} from './parts.js';
export { UploadDialog } from './upload-dialog.js';
export { agreementPath, useWaitingInBooks } from './waiting.js';
