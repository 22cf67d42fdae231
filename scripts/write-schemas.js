// Brings the published schemas up to date with the tables. Run it after a build.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { currentSchema, FROM_TABLES } from './table-schemas.js';

for (const name of Object.keys(FROM_TABLES)) {
  const filepath = `schema/${name}.schema.json`;
  const text = JSON.stringify(currentSchema(name), undefined, 2);
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}
