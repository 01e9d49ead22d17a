import { runAction } from "./github/action.ts";
import { runToExit } from "./lifecycle.ts";

void runToExit(runAction);
