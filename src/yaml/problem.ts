import { UsageError } from '../support/usage-error.js';

/** A place in a file. Lines and columns count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
  /** The source lines that lead up to `line`, and that line last. */
  readonly excerpt: readonly string[];
}

export interface Complaint {
  readonly message: string;
  /** The likely fix. */
  readonly hint?: string | undefined;
}

/** One mistake in an input file. It has no place if the file could not be read at all. */
export interface Problem extends Complaint {
  readonly file: string;
  readonly place?: Place;
}

/** The way to a value in a document: keys and list indexes. */
export type DataPath = readonly (string | number)[];

/** A mistake in a document's data, whose place in the text is still to be looked up. */
export interface Mistake extends Complaint {
  readonly path: DataPath;
  /** The fault is in the last key of the path, not in its value. */
  readonly atKey?: boolean;
}

/** A mistake at an offset in the text. */
export class TextError extends Error {
  constructor(
    readonly offset: number,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function problemHeadline({ file, place, message }: Problem): string {
  return `${file}${place ? `:${place.line}:${place.column}` : ''}: ${message}`;
}

export function warningText({ file, message, hint }: Problem): string {
  return `${file}: warning: ${message}${hint === undefined ? '' : `; ${hint}`}`;
}

/** Input files have mistakes: all of them are in `problems`. */
export class InvalidFilesError extends UsageError {
  override readonly name = 'InvalidFilesError';

  constructor(readonly problems: readonly Problem[]) {
    super(
      problems
        .map((problem) => problemHeadline(problem) + (problem.hint ? ` (${problem.hint})` : ''))
        .join('\n'),
    );
  }
}
