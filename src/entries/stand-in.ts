import { runStandIn } from "../run/command/stand-in/program/main.ts";

void runStandIn(process.argv.slice(2));
