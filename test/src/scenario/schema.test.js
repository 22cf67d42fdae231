import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parseAllDocuments } from 'yaml';
import { findFiles } from '#src/scenario/find-files.js';
import { OBSERVABLES } from '#src/scenario/observation.js';
import { SOCS } from '#src/scenario/socs.js';
import { CGROUP_VERSIONS } from '#src/scenario/topology.js';
import { packagePath } from '#src/support/package-info.js';
import { schemaValidator } from '#src/support/schema-validator.js';
import { currentSchema, FROM_TABLES } from '../../../scripts/table-schemas.js';

const schemaOf = (name) => JSON.parse(readFileSync(packagePath('schema', `${name}.schema.json`), 'utf8'));

describe('the scenario schema', () => {
  const schema = schemaOf('scenario');
  const { cgroup, topology } = schema.definitions;

  it('has the same chips and cgroup versions as the code', () => {
    expect(topology.properties.soc.examples).to.deep.equal(Object.keys(SOCS));
    expect(cgroup.enum).to.deep.equal(CGROUP_VERSIONS);
  });

  it('describes every key, for hover in an editor', () => {
    const bare = [];
    JSON.stringify(schema, (key, value) => {
      const keys = key === 'properties' ? Object.entries(value) : [];
      bare.push(
        ...keys.filter(([, inner]) => inner !== false && !inner.description && !/topology/.test(inner.$ref)),
      );
      return value;
    });
    expect(bare).to.deep.equal([]);
  });

  it('accepts the suite as an editor reads it', () => {
    const validate = schemaValidator('scenario');
    const { files } = findFiles([packagePath('scenarios'), packagePath('test', 'data', 'acceptance')]);
    expect(files).not.to.have.length(0);
    for (const { path } of files) {
      for (const document of parseAllDocuments(readFileSync(path, 'utf8'), { merge: true })) {
        expect(
          validate(document.toJS()),
          `${path}: ${JSON.stringify(validate.errors?.[0]?.instancePath)}`,
        ).to.equal(true);
      }
    }
  });
});

describe('the published schemas', () => {
  for (const name of Object.keys(FROM_TABLES)) {
    it(`have what the tables say in the one for the ${name}`, () => {
      expect(schemaOf(name), 'run `node scripts/write-schemas.js`').to.deep.equal(currentSchema(name));
    });
  }

  it('have every observable in the one for reports', () => {
    expect(schemaOf('report').definitions.observation.properties).to.include.all.keys(OBSERVABLES);
  });
});
