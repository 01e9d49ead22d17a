import { runStandIn } from "../run/command/stand-in/program.ts";

void runStandIn(process.argv.slice(2));
