export type Errno = 0 | string;

export interface AgentReply {
  readonly errno: Errno;
  readonly words: readonly string[];
}

/** The way to a running agent, whatever machine it is on. It takes one request at a time. */
export interface Connection {
  ask(...request: string[]): Promise<AgentReply>;
  /**
   * Hears what the kernel logged during an event.
   * @throws KernelCrash If that, or anything else that the connection has heard, shows a crash.
   */
  checkLog(lines: readonly string[]): void;
}
