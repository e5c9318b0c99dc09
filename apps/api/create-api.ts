import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import type { NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { createHttpAdapter, Log, packageFile, type Config } from '#platform';
import { TieoutModule } from '../tieout.module.js';
import { serveWeb } from './serve-web.js';

/** Wired, but not yet connected or listening. */
export async function createApi(config: Config): Promise<NestFastifyApplication> {
  // Under load V8 takes to making per-request objects in the old generation, where each dead one keeps a whole
  // response alive. That tripled the heap and the cost of collecting it.
  setFlagsFromString('--no-allocation-site-pretenuring');
  const log = new Log(config);
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Nest declares its options as a class
  const options: NestApplicationOptions = { logger: log.forNest(), bodyParser: false, abortOnError: false };
  const api = await NestFactory.create<NestFastifyApplication>(
    TieoutModule.with(config, log),
    createHttpAdapter(config, log),
    options,
  );
  // Response types exist only at compile time, so the description is a file that `npm run openapi` writes.
  SwaggerModule.setup(
    'docs',
    api,
    () => JSON.parse(readFileSync(packageFile('openapi.json'), 'utf8')) as OpenAPIObject,
    {
      jsonDocumentUrl: 'openapi.json',
      raw: ['json'],
      customSiteTitle: 'Tieout API',
      swaggerOptions: { validatorUrl: null },
    },
  );
  serveWeb(api.getHttpAdapter().getInstance());
  return api;
}
