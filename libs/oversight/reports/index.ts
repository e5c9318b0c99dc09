export { DraftReports } from './draft-reports.use-case.js';
export { ReportFiles } from './report-files.js';
export { exportOf, type FullReport, type ReportExport } from './report.js';
export { ReportQuery } from './reports.dto.js';
export { ReportsModule } from './reports.module.js';
export { ReportsService } from './reports.service.js';
