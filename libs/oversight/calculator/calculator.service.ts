import { Injectable } from '@nestjs/common';
import { MarketDataService } from '#foundation/market-data';
import { Database, SerialisedJson, Subprocesses, type AsyncResult, type Caller, type Tx } from '#platform';
import type { StatelessResponses, StatelessStep } from '#valuation';
import type * as Calculating from './calculator.subprocess.js';

/** Which stored rates a request could need, found without parsing it. A row with no currency is in USD. */
function currenciesIn(body: Buffer): string[] {
  const currencies = new Set(['USD']);
  for (const [, code = 'USD'] of body.toString('latin1').matchAll(/urrency"\s*:\s*"(?!USD)([A-Z]{3})"/g))
    currencies.add(code);
  return [...currencies];
}

@Injectable()
export class CalculatorService {
  private readonly subprocess;

  constructor(
    private readonly marketData: MarketDataService,
    private readonly database: Database,
    subprocesses: Subprocesses,
  ) {
    this.subprocess = subprocesses.of<typeof Calculating>(
      new URL('./calculator.subprocess.js', import.meta.url),
    );
  }

  async run<Step extends StatelessStep>(
    caller: Caller,
    step: Step,
    request: unknown,
  ): AsyncResult<SerialisedJson<StatelessResponses[Step]>> {
    const body = Buffer.isBuffer(request) ? request : Buffer.alloc(0);
    const context = await this.database.read(caller, (tx) => this.contextFor(tx, body));
    return (await this.subprocess('calculate', step, body, context)).map((json) => new SerialisedJson(json));
  }

  private async contextFor(tx: Tx, body: Buffer): Promise<Calculating.StoredContext> {
    const latest = await this.marketData.pin(tx);
    return {
      benchmarksJson: await this.marketData.pinnedSeriesJson(tx, latest),
      defaultFxRates:
        latest.fxFiles.length > 0 ? await this.marketData.pinnedRates(tx, latest, currenciesIn(body)) : [],
      exportedAt: tx.now.toISOString(),
    };
  }
}
