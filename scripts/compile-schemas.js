// Turns each schema into a validator that needs no compiler at run time.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { currentSchema } from './table-schemas.js';

const SUFFIX = '.schema.json';

// What a protocol line must be depends on the request, so its parts are checked one by one.
const PROTOCOL_PARTS = ['request', 'answer', 'greeting', 'observation'];

mkdirSync('dist/validators', { recursive: true });
for (const file of readdirSync('schema').filter((name) => name.endsWith(SUFFIX))) {
  const name = file.slice(0, -SUFFIX.length);
  const ajv = new Ajv({
    code: { source: true },
    allErrors: true,
    verbose: true,
    strictTypes: false,
    keywords: ['enumDescriptions'],
  });
  ajv.addSchema(currentSchema(name), name);
  const parts = PROTOCOL_PARTS.map((part) => [part, `protocol#/definitions/${part}`]);
  const validators = name === 'protocol' ? Object.fromEntries(parts) : ajv.getSchema(name);
  writeFileSync(`dist/validators/${name}.cjs`, standalone(ajv, validators));
}
