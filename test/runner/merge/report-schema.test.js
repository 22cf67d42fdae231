import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { compareSuite } from '#runner/compare/compare.js';
import { engineSources } from '#runner/engines/engine-sources.js';
import { render } from '#runner/reporters/render.js';
import { loadScenarios } from '#src/scenario/load.js';
import { packagePath } from '#src/support/package-info.js';
import { schemaValidator } from '#src/support/schema-validator.js';

const schema = JSON.parse(readFileSync(packagePath('schema', 'report.schema.json'), 'utf8'));

const resolve = (node) => (node.$ref ? schema.definitions[node.$ref.split('/').at(-1)] : node);

/** The paths in `value` that the schema says nothing of. It lets them through, being open to later keys. */
function undescribed(value, reference, path) {
  const node = resolve(reference);
  if (node.items) return value.flatMap((item) => undescribed(item, node.items, path));
  if (!node.properties && !node.additionalProperties) return [];
  const properties = Object.assign(
    {},
    ...[node, ...(node.allOf ?? [])].map((part) => resolve(part).properties),
  );
  return Object.entries(value).flatMap(([key, inner]) => {
    const described = node.additionalProperties ?? properties[key];
    return described ? undescribed(inner, described, `${path}/${key}`) : [`${path}/${key}`];
  });
}

describe('the schema of the JSON report', () => {
  it('accepts a real comparison, and describes every key of it', async () => {
    const engines = await engineSources(['reference', 'linux-6.12']);
    const scenarios = loadScenarios(packagePath('test', 'data', 'acceptance'));
    const report = JSON.parse(await render('json', await compareSuite(engines, scenarios, {})));
    const validate = schemaValidator('report');
    expect(validate(report), JSON.stringify(validate.errors?.[0])).to.equal(true);
    expect(report.differences).not.to.have.length(0);
    expect([...new Set(undescribed(report, schema, ''))]).to.deep.equal([]);
  });
});
