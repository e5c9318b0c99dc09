export type { Gate, RowSet, TaskRow } from './gate.js';
export { TaskDriver } from './task-driver.js';
export { TaskViews } from './task-views.js';
export { BackTo, WAIT, type Failure, type Step, type StepOutcome, type Task, type Workflow } from './task.js';
export { NewTask, TaskQuery, type TaskAction, type TaskRowAction } from './tasks.dto.js';
export { TasksModule } from './tasks.module.js';
export { TasksService } from './tasks.service.js';
export { Timeline } from './timeline.js';
export { WorkflowCatalogue } from './workflow-catalogue.js';
