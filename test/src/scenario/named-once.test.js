import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { OBSERVABLES } from '#src/scenario/observation.js';
import { VERB_NAMES } from '#src/scenario/verbs.js';
import { packagePath } from '#src/support/package-info.js';

const MOST_FILES = 8;

const sources = ['src', 'runner'].flatMap((folder) =>
  readdirSync(packagePath(folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => ({
      file: `${folder}/${name}`,
      code: readFileSync(packagePath(folder, name), 'utf8').replace(/\/\*[^]*?\*\/|\/\/ .*/g, ''),
    })),
);

/** A key in a table that has a row for each verb, or for each observation. */
const isRow = (name, code, witness) =>
  [name, witness].every((key) => new RegExp(`^ +${key}: `, 'm').test(code));

const asVerb = (name) => (code) =>
  new RegExp(`(?:verb:|verb [!=]==|case) '${name}'`).test(code) || isRow(name, code, 'kvm_set_mode');

const asObservation = (name) => (code) =>
  new RegExp(`[[(]'${name}'[,\\]]|\\b(?:saw|seen|now)\\??\\.${name}\\b`).test(code) ||
  isRow(name, code, 'ran_on');

/** Every verdict is about these, so the code that judges and reports has to mean them. */
const AT_THE_HEART = ['errno', 'splat', 'affinity', 'bits', 'policy', 'sysfs', 'cpusets'];

/** A variation is made of the events that it means, so the variations count as one file. */
function filesWith(names) {
  const files = sources.filter(({ code }) => names(code)).map(({ file }) => file);
  return [...new Set(files.map((file) => file.replace(/^(runner\/vary)\/.*/, '$1')))];
}

describe(`code goes by kinds, so at most ${MOST_FILES} files name`, () => {
  for (const name of VERB_NAMES)
    it(`the verb ${name}`, () => {
      const files = filesWith(asVerb(name));
      expect(files, files.join(' ')).to.include('src/scenario/verbs.ts').and.have.length.at.most(MOST_FILES);
    });

  for (const name of OBSERVABLES.filter((key) => !AT_THE_HEART.includes(key)))
    it(`the observation ${name}`, () => {
      const files = filesWith(asObservation(name));
      expect(files, files.join(' ')).to.have.length.within(1, MOST_FILES);
    });
});
