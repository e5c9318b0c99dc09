import { err, fromThrowable, ok, Result } from 'neverthrow';
import { invalid, type DomainError } from '#core';
import { parseSettings, type ValuationSettings } from '#valuation';
import { loadInput } from '../read/read-input.js';
import type { ValueFlags } from './flags.js';

function proxiesFrom(flags: readonly string[]) {
  const parts = flags.map((flag) => {
    const [, investment, benchmark, from] = /^(.+)=([^=]+?)(?:@([\d-]+))?$/.exec(flag) ?? [];
    return investment && benchmark
      ? ok({ investment, benchmark, from })
      : err(invalid('invalid_option', `Write --proxy ${flag} as INVESTMENT=NAME or INVESTMENT=NAME@DATE.`));
  });
  return Result.combine(parts).map((proxies) => ({
    selections: Object.fromEntries(
      proxies.filter(({ from }) => !from).map(({ investment, benchmark }) => [investment, benchmark]),
    ),
    changes: proxies.filter(({ from }) => from),
  }));
}

async function readSettings(
  file: string | undefined,
): Promise<Result<Partial<ValuationSettings>, DomainError>> {
  if (file === undefined) return ok({});
  const parseJson = fromThrowable(
    (bytes: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(bytes)),
    () => invalid('invalid_settings', `${file} is not valid JSON.`),
  );
  return (await loadInput(file, {})).andThen(({ bytes }) => parseJson(bytes)).andThen(parseSettings);
}

function withFlags(saved: Partial<ValuationSettings>, flags: ValueFlags, benchmarkNames: readonly string[]) {
  return proxiesFrom(flags.proxy ?? []).andThen(({ selections, changes }) =>
    parseSettings({
      ...saved,
      method: flags.method ?? saved.method,
      unitsShares: flags.units ?? saved.unitsShares,
      accuracySince: flags.accuracySince ?? saved.accuracySince,
      baseCurrency: flags.baseCurrency?.toUpperCase() ?? saved.baseCurrency,
      defaultBenchmark:
        flags.defaultBenchmark ??
        saved.defaultBenchmark ??
        (benchmarkNames.length === 1 ? benchmarkNames[0] : undefined),
      selectionByInvestment: { ...saved.selectionByInvestment, ...selections },
      proxyChanges: [...(saved.proxyChanges ?? []), ...changes],
    }).mapErr((error) => ({ ...error, message: 'The settings are not valid.' })),
  );
}

/** Those of the `--settings` file, overridden by the other flags. */
export async function settingsOf(flags: ValueFlags, benchmarkNames: readonly string[]) {
  return (await readSettings(flags.settings)).andThen((saved) => withFlags(saved, flags, benchmarkNames));
}
