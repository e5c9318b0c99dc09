export { ClaimDecisionsService, VALUES_CHANGED } from './claim-decisions.service.js';
export { ClaimQuery, DocumentForm } from './claims.dto.js';
export { ClaimsModule } from './claims.module.js';
export { ClaimsService, type ClaimPins, type Testimony } from './claims.service.js';
export { UploadDocument, type ReadDocument, type UploadedDocument } from './upload-document.use-case.js';
