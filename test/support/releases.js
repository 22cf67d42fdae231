import { readFileSync } from 'node:fs';
import { packagePath } from '#src/support/package-info.js';

function release(commit, name) {
  const folder = packagePath('test', 'data', name);
  const read = (file) => readFileSync(`${folder}/${file}`, 'utf8');
  return { commit, folder, read, json: (file) => JSON.parse(read(file)) };
}

/** What was written for, or saved by, each release. Nothing in these folders is ever edited. */
export const FIRST = release('91662cf', 'released');
export const SECOND = release('c5bc479', 'released-c5bc479');
export const RELEASES = [FIRST, SECOND];
