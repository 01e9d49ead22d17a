import { once } from "node:events";
import { connect } from "node:net";
import { startProcess } from "../../process/start-process.ts";
import type { Runtime } from "./messages.ts";

export const nodeRuntime: Runtime = {
  async connect(address, onText, onClose) {
    const socket = connect(address).on("error", () => {});
    await once(socket, "connect");
    socket.setEncoding("utf8").on("data", onText).on("close", onClose);
    return (text) => void socket.write(text);
  },
  start: (start) => startProcess(start, false),
};
