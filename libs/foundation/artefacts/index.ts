export { ArtefactForm, UploadForm } from './artefacts.dto.js';
export { ArtefactsModule } from './artefacts.module.js';
export type { Artefact } from './artefacts.repository.js';
export { ArtefactsService } from './artefacts.service.js';
