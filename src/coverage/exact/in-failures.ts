import type { Failure } from "../../report/types.ts";
import { COUNTERS, stripInstrumentation } from "./markers.ts";

const LACKS_COUNTERS = new RegExp(`${COUNTERS} is not defined|Can't find variable: ${COUNTERS}`);

/** Takes the counters out of a failure's text, and owns up to one that they caused. */
export function cleanInstrumentedFailure(failure: Failure): void {
  failure.message = stripInstrumentation(failure.message);
  failure.cause &&= { ...failure.cause, message: stripInstrumentation(failure.cause.message) };
  if (LACKS_COUNTERS.test(failure.message))
    failure.advice =
      "The exact engine has put counters into a function that is run somewhere else, such as a browser page or a `vm` context. Put `/* istanbul ignore next */` before that function, or set `coverage-engine: bun`.";
}
