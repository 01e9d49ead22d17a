import { runAction } from "../hosts/github/main.ts";
import { runToExit } from "../support/process/lifecycle.ts";

void runToExit(runAction);
