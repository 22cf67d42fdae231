import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parseAllDocuments } from 'yaml';
import { FEATURES } from '#src/engine/engine.js';
import { CLAUSES } from '#src/scenario/clauses.js';
import { findFiles } from '#src/scenario/find-files.js';
import { OBSERVABLES, SYSFS_FILES } from '#src/scenario/observation.js';
import { SOCS } from '#src/scenario/socs.js';
import { CGROUP_VERSIONS } from '#src/scenario/topology.js';
import { VERB_NAMES, VERBS } from '#src/scenario/verbs.js';
import { packagePath } from '#src/support/package-info.js';
import { schemaValidator } from '#src/support/schema-validator.js';

const schemaOf = (name) => JSON.parse(readFileSync(packagePath('schema', `${name}.schema.json`), 'utf8'));

describe('the scenario schema', () => {
  const schema = schemaOf('scenario');
  const { event, checks, clause, cgroup, topology } = schema.definitions;

  it('has the verbs of the table, with their arguments', () => {
    expect(event.properties).to.have.all.keys([...VERB_NAMES, 'expect', 'assume', 'covers']);
    expect(event.dependencies).to.have.all.keys(VERB_NAMES);
    for (const [verb, { required, optional, bare }] of Object.entries(VERBS)) {
      const written = event.properties[verb];
      expect(written.required ?? [], verb).to.deep.equal(bare ? [] : required);
      expect(Object.keys(written.properties ?? {}), verb).to.deep.equal(
        bare ? [] : [...required, ...optional],
      );
    }
  });

  it('has the same clauses, observables, chips and cgroup versions as the code', () => {
    expect(clause.enum).to.deep.equal(CLAUSES.map(({ id }) => id));
    expect(clause.enumDescriptions).to.deep.equal(CLAUSES.map(({ statement }) => statement));
    expect(checks.properties).to.have.all.keys(OBSERVABLES);
    expect(checks.properties.sysfs.properties).to.have.all.keys(SYSFS_FILES);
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

describe('the protocol schema', () => {
  const { action, greeting } = schemaOf('protocol').definitions;

  it('has the verbs of the table, with their arguments', () => {
    expect(action.properties.verb.enum).to.deep.equal([...VERB_NAMES, 'observe']);
    for (const [verb, { required, optional }] of Object.entries(VERBS)) {
      expect(action.properties).to.include.all.keys('verb', ...required, ...optional);
      expect(
        action.allOf.find((rule) => rule.if.properties.verb.const === verb)?.then.required ?? [],
      ).to.deep.equal(required);
    }
  });

  it('has every observable, as the report schema has', () => {
    expect(schemaOf('protocol').definitions.observation.properties).to.include.all.keys(OBSERVABLES);
    expect(schemaOf('report').definitions.observation.properties).to.include.all.keys(OBSERVABLES);
  });

  it('has the capabilities of the contract', () => {
    const { verbs, features, observes } = greeting.properties.capabilities.properties;
    expect([verbs, features, observes].map(({ items }) => items.enum)).to.deep.equal([
      VERB_NAMES,
      FEATURES,
      OBSERVABLES,
    ]);
  });
});
