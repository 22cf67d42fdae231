import { getSystemErrorMap } from 'node:util';
import { messageOf } from './message-of.js';

/** Why a system call failed, without the call and the path that Node adds: `permission denied`. */
export function systemReason(error: unknown): string {
  const errno = error instanceof Error ? (error as NodeJS.ErrnoException).errno : undefined;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? messageOf(error);
}
