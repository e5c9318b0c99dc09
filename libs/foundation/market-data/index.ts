export { MarketDataModule } from './market-data.module.js';
export { MarketDataService, type MarketPins } from './market-data.service.js';
