import { cString } from './c-text.js';

/** Keeps a scenario's cpusets apart from the machine's own, such as Android's /background, and from cgroup files. */
export const FOLDER_PREFIX = 'repro.';

/** A C string for a cpuset's folder, from the root cpuset's. */
export function folderOf(path: string, suffix = ''): string {
  return cString(`.${path === '/' ? '' : path.replaceAll('/', `/${FOLDER_PREFIX}`)}${suffix}`);
}

/** A C expression for the path of a cpuset's file, whose name depends on the mount. */
export function fileOf(path: string, name: string): string {
  return `FILE_OF(${folderOf(path)}, "${name}")`;
}
