import { readFileSync } from 'node:fs';
import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';

let checker;

function load() {
  const document = JSON.parse(readFileSync('openapi.json', 'utf8'));
  // Each spec compiles its own validators and uses them a few times, so compiling is what costs.
  const quickly = { inlineRefs: false, code: { optimize: false }, validateSchema: false };
  const ajv = addFormats(new Ajv({ strict: false, allErrors: true, logger: false, ...quickly }));
  ajv.addSchema(document, 'api');
  const paths = Object.keys(document.paths)
    .sort((one, other) => one.split('{').length - other.split('{').length)
    .map((template) => ({ template, pattern: new RegExp(`^${template.replace(/{\w+}/g, '[^/]+')}$`) }));
  return { document, ajv, paths };
}

/** Throws unless a successful JSON response is what openapi.json promises. */
export function checkAgainstSchema(method, path, status, body, isReplay = false) {
  const { document, ajv, paths } = (checker ??= load());
  const verb = method.toLowerCase();
  const template = paths.find(
    (each) => each.pattern.test(path.split('?')[0]) && document.paths[each.template][verb],
  )?.template;
  if (!template) throw new Error(`${method} ${path} is not in openapi.json`);
  const steps = ['paths', template, verb, 'responses', status, 'content', 'application/json', 'schema'];
  const validate = ajv.getSchema(
    `api#/${steps.map((step) => encodeURIComponent(String(step).replaceAll('/', '~1'))).join('/')}`,
  );
  if (!validate) throw new Error(`openapi.json has no JSON ${status} for ${method} ${template}`);
  const withheld = (isReplay && document.paths[template][verb]['x-secrets']) || [];
  const errors = validate(body)
    ? []
    : validate.errors.filter(({ params }) => !withheld.includes(params.missingProperty));
  if (errors.length > 0) throw new Error(`${method} ${template} broke its schema: ${ajv.errorsText(errors)}`);
}
