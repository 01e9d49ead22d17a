import type { Start, Started } from "../../../process/start-process.ts";

/** What the stand-in needs of Bun or of Node. */
export type Runtime = {
  /** Gives a function that writes to the socket. Rejects if there is no one at `address`. */
  connect(address: string, onText: (text: string) => void, onClose: () => void): Promise<(text: string) => void>;
  start(start: Start): Promise<Started>;
};
