export type { Agreement, AgreementChange } from './agreement.js';
export {
  AgreementConfirmation,
  AgreementCorrection,
  AgreementQuery,
  AgreementScheduleQuery,
  AgreementTerms,
  AgreementUpload,
  NewAgreement,
  NewAgreementChange,
  OfCompany,
} from './agreements.dto.js';
export { AgreementsService, pickStandards } from './agreements.service.js';
export { ChangedTerms } from './changed-terms.js';
export { AgreementChangesService } from './changes.service.js';
export { CompanyLocksService } from './company-locks.service.js';
export {
  DisclosureExportQuery,
  DisclosurePeriodEnd,
  DisclosureQuery,
  DisclosureSelection,
  NewNarrativeOverride,
} from './disclosures.dto.js';
export { DisclosuresService } from './disclosures.service.js';
export { DraftsService } from './drafts.service.js';
export type { RunType } from './engine-run.js';
export { CatchUpRequest, CompanyMonth, CompanyPeriodLock } from './engine.dto.js';
export { ExtractAgreements } from './extract-agreements.use-case.js';
export { MonthlyCloseService } from './monthly-close.service.js';
export { linesOf, tiesOf } from './note-lines.js';
export { RunsService, type EngineJob } from './runs.service.js';
export { Subledgers } from './subledger.js';
export type {
  Assessment,
  ExtractedTerms,
  GeneratedNote,
  Keeping,
  Subledger,
  TiedFigure,
} from './subledger.js';
export { SubledgerModule } from './subledger.module.js';
