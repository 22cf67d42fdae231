/** Hands messages to one reader, in order. Once it has failed, every wait fails. */
export class Mailbox<T> {
  readonly #messages: T[] = [];
  #reader: { resolve: (message: T) => void; reject: (error: Error) => void } | undefined;
  #failure: Error | undefined;

  get isAwaited(): boolean {
    return this.#reader !== undefined;
  }

  put(message: T): void {
    if (this.#reader) this.#reader.resolve(message);
    else this.#messages.push(message);
    this.#reader = undefined;
  }

  fail(error: Error): void {
    this.#failure ??= error;
    this.#reader?.reject(this.#failure);
    this.#reader = undefined;
  }

  take(): Promise<T> {
    if (this.#failure) return Promise.reject(this.#failure);
    if (this.#messages.length > 0) return Promise.resolve(this.#messages.shift() as T);
    return new Promise((resolve, reject) => (this.#reader = { resolve, reject }));
  }
}
