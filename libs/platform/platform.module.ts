import { Global, Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR, APP_PIPE, DiscoveryModule } from '@nestjs/core';
import { Clock } from './clock.js';
import { Config } from './config/config.js';
import { SecretBox } from './config/secret-box.js';
import { Changes } from './database/changes.js';
import { Connections } from './database/connections.js';
import { Database } from './database/database.js';
import { Idempotency } from './database/idempotency.js';
import { IdempotencyRepository } from './database/idempotency.repository.js';
import { HealthController, Readiness } from './http/health.controller.js';
import { ProblemFilter } from './http/problem.filter.js';
import { RateLimiter } from './http/rate-limiter.js';
import { ResultInterceptor } from './http/result.interceptor.js';
import { RouteCheck } from './http/route-check.js';
import { RequestValidation } from './http/validation.js';
import { Log } from './logging/log.js';
import { Metrics } from './metrics/metrics.js';
import { JobRunner } from './queue/job-runner.js';
import { JobWorker } from './queue/job-worker.js';
import { Jobs } from './queue/jobs.js';
import { JobsRepository } from './queue/jobs.repository.js';
import { QueueBackend } from './queue/queue-backend.js';
import { Subprocesses } from './subprocesses/subprocesses.js';

const SHARED = [Clock, Connections, Database, Changes, Jobs, RateLimiter, SecretBox, Subprocesses];

@Global()
@Module({
  imports: [DiscoveryModule],
  controllers: [HealthController],
  providers: [
    ...SHARED,
    ...[
      Idempotency,
      IdempotencyRepository,
      QueueBackend,
      JobsRepository,
      JobRunner,
      JobWorker,
      Readiness,
      Metrics,
      RouteCheck,
    ],
    { provide: APP_FILTER, useClass: ProblemFilter },
    { provide: APP_INTERCEPTOR, useClass: ResultInterceptor },
    { provide: APP_PIPE, useClass: RequestValidation },
  ],
  exports: SHARED,
})
export class PlatformModule {
  static with(config: Config, log: Log): DynamicModule {
    const providers = [
      { provide: Config, useValue: config },
      { provide: Log, useValue: log },
    ];
    return { module: PlatformModule, providers, exports: providers };
  }

  constructor(jobs: Jobs, database: Database, records: IdempotencyRepository) {
    jobs.repeat('forget-idempotency-keys', {
      everySeconds: 3600,
      run: (caller) => database.commit(caller, (tx) => records.deleteExpired(tx)),
    });
  }
}
