export { departuresOf, periodStartOf, type AssessmentPins, type PinnedCycle } from './assessment-pins.js';
export { AssessmentsModule } from './assessments.module.js';
export { AssessmentsService, type CycleAssessment, type CycleTally } from './assessments.service.js';
