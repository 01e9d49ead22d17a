// This file is loaded before the action's code, and stops the clock that the action uses to detect hangs. The clock
// moves forward by 70 seconds at each SIGUSR2. If PASS_TIME_WHEN_PAUSED is set, it also does so each time that the
// action stops reading a pipe.
const { Socket } = require("node:net");

const intervals = new Set();
let seconds = 0;
process.uptime = () => seconds;
globalThis.setInterval = (callback, ms) => {
  const interval = { callback, ms };
  intervals.add(interval);
  return interval;
};
globalThis.clearInterval = (interval) => intervals.delete(interval);

function passTime() {
  for (let tick = 0; tick < 350; tick++) {
    seconds += 0.2;
    for (const { callback } of [...intervals]) callback();
  }
}

process.on("SIGUSR2", () => {
  passTime();
  process.stdout.write("Time has passed.\n");
});
const { pause } = Socket.prototype;
if (process.env.PASS_TIME_WHEN_PAUSED)
  Socket.prototype.pause = function () {
    passTime();
    process.stderr.write("Time has passed.\n");
    return pause.call(this);
  };
