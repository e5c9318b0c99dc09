import { Module } from '@nestjs/common';
import { FundSettingsModule } from '#books/fund-settings';
import { BankAccountsController } from './bank-accounts.controller.js';
import { BankAccountsRepository } from './bank-accounts.repository.js';
import { BankAccountsService } from './bank-accounts.service.js';
import { CashMovementsRepository } from './cash-movements.repository.js';
import { CashMovementsService } from './cash-movements.service.js';

@Module({
  imports: [FundSettingsModule],
  controllers: [BankAccountsController],
  providers: [BankAccountsRepository, BankAccountsService, CashMovementsRepository, CashMovementsService],
  exports: [BankAccountsService],
})
export class BankAccountsModule {}
