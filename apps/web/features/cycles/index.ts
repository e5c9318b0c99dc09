export { useCycle } from './cycle-context.js';
export { CycleNav } from './cycles-table.js';
export { NewCycleDialog } from './run-dialogs.js';
export { AssetsTable, Findings } from './valuation-tab.js';
export { whenValued } from './valued.js';
