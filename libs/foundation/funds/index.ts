export { FundQuery } from './funds.dto.js';
export { FundsModule } from './funds.module.js';
export { inPortfolio, type Fund } from './funds.repository.js';
export { FundsService } from './funds.service.js';
