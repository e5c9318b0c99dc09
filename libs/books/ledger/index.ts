export { BalancesService, LAST_DAY, periodOf } from './balances.service.js';
export { JournalReportsService } from './journal-reports.service.js';
export { JournalExportQuery, JournalSelection } from './journals.dto.js';
export { JournalsService } from './journals.service.js';
export { AccountCode, CalendarMonth, LedgerSetup, ROUNDINGS } from './ledger.dto.js';
export { BOOKS } from './ledger.js';
export type { Book, Journal, JournalContent, JournalSource, Ledger, LockedLedger } from './ledger.js';
export { LedgerModule } from './ledger.module.js';
export { LedgersService } from './ledgers.service.js';
