// One pipe for both of a child's streams, so that what a test prints arrives in order, just before its result.
// On Linux it is a FIFO, because a test cannot open a socket as /dev/stderr there. On macOS it is a socket: that can be
// opened, while a FIFO holds 8 KiB and tells kqueue of a write only when all of it is in, so a larger one waits for ever.

import { once } from "node:events";
import { closeSync, constants, openSync, readSync } from "node:fs";
import { createServer, Socket } from "node:net";
import { basename, join } from "node:path";
import { isFile, withTemporaryFolder } from "../../support/files.ts";
import { runTool } from "../../support/tools.ts";

export type OutputPipe = {
  /** Where `startProcess` opens the other end. */
  address: string;
  /** Hands over what can be read at once, and says whether every writer has gone. */
  drain(onData: (bytes: Buffer) => void): boolean;
  /** No further writer is to come. */
  release(): void;
};

/** Gets our end of a pipe, at the latest once the other has been opened. */
type OnReader = (reader: Socket) => void;

export type Pipes = { areFifos: boolean; open(onReader: OnReader): Promise<OutputPipe> };

const CHUNK_BYTES = 64 * 1024;
/** More than a pipe can hold. */
const MAX_DRAINED_CHUNKS = 32;
/** A socket's path holds 104 bytes on macOS and 108 on Linux. This leaves room for a folder and a name. */
const MAX_SOCKET_PARENT_BYTES = 70;

/** Gives `work` a new folder, whose path is short enough for a socket in it. */
export function withSocketFolder<T>(
  preferredParent: string,
  prefix: string,
  work: (folder: string) => Promise<T>,
): Promise<T> {
  const isTooLong = process.platform !== "win32" && Buffer.byteLength(preferredParent) > MAX_SOCKET_PARENT_BYTES;
  return withTemporaryFolder(isTooLong ? "/tmp" : preferredParent, prefix, work);
}

/** Where a server that only this machine can reach may listen. */
export function getLocalAddress(folder: string, name: string): string {
  if (process.platform !== "win32") return join(folder, name);
  return `\\\\.\\pipe\\${basename(folder)}-${process.pid}-${name}`;
}

function drainFifo(readEnd: number, onData: (bytes: Buffer) => void): boolean {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let chunks = 0; chunks < MAX_DRAINED_CHUNKS; chunks++) {
    let size: number;
    try {
      size = readSync(readEnd, buffer);
    } catch {
      return false;
    }
    if (size === 0) return true;
    onData(buffer.subarray(0, size));
  }
  return false;
}

async function openServer(address: string, onReader: OnReader): Promise<OutputPipe> {
  const server = createServer(onReader).listen(address);
  server.once("connection", () => server.close());
  await once(server, "listening");
  return { address, drain: () => false, release: () => server.close() };
}

function openFifo(fifo: string, onReader: OnReader): OutputPipe {
  const readEnd = openSync(fifo, constants.O_RDONLY | constants.O_NONBLOCK);
  // Without a writer, the reader would meet the end before the child has opened it.
  const writeEnd = openSync(fifo, constants.O_WRONLY);
  const reader = new Socket({ fd: readEnd, readable: true, writable: false });
  onReader(reader);
  return {
    address: fifo,
    drain: (onData) => !reader.destroyed && reader.readableLength === 0 && drainFifo(readEnd, onData),
    release: () => closeSync(writeEnd),
  };
}

/** Makes pipes in a folder from `inSocketFolder`. Only a program can make a FIFO, so it is asked for a `batch` at a time. */
export async function createPipes(folder: string, batchSize: number): Promise<Pipes> {
  let addressCount = 0;
  const createAddress = (): string => getLocalAddress(folder, `out-${addressCount++}`);
  const unusedFifos: string[] = [];
  async function createFifos(): Promise<boolean> {
    const paths = Array.from({ length: batchSize }, createAddress);
    const program = ["/usr/bin/mkfifo", "/bin/mkfifo"].find(isFile) ?? "mkfifo";
    return (await runTool(program, paths, undefined, {})).ok && unusedFifos.push(...paths) > 0;
  }
  const areFifos = process.platform === "linux" && (await createFifos());
  return {
    areFifos,
    async open(onReader: OnReader): Promise<OutputPipe> {
      if (!areFifos) return openServer(createAddress(), onReader);
      while (unusedFifos.length === 0) if (!(await createFifos())) throw new Error(`mkfifo failed in ${folder}`);
      return openFifo(unusedFifos.pop() ?? "", onReader);
    },
  };
}
