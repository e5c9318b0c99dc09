export { isApproved, type Nav } from './nav.js';
export { NavsModule } from './navs.module.js';
export { NavsService } from './navs.service.js';
