export { BalancesService } from './balances.service.js';
export { JournalReportsService } from './journal-reports.service.js';
export { JournalExportQuery, JournalSelection } from './journals.dto.js';
export { JournalsService } from './journals.service.js';
export { AccountCode, CalendarMonth, LedgerSetup, ROUNDINGS } from './ledger.dto.js';
export type { Journal, Ledger, LockedLedger, PeriodLock } from './ledger.js';
export { LedgerModule } from './ledger.module.js';
export { LedgersService } from './ledgers.service.js';
export { LAST_DAY, periodOf } from './period.js';
