import { runAction } from "../hosts/github/main.ts";
import { runToExit } from "../support/lifecycle.ts";

void runToExit(runAction);
