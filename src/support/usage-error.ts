/** Something that the user gave is wrong, and the message says what. */
export class UsageError extends Error {
  override readonly name: string = 'UsageError';
}
