let asked = false;

/**
 * Under steady allocation V8 grows its young generation to well over 100 MB, nearly all of it garbage.
 * An action cannot pass flags to Node, so this sets one from within. Small runs are spared loading `node:v8`.
 */
export function keepYoungHeapSmall(): void {
  if (!asked)
    void import("node:v8").then(({ setFlagsFromString }) => setFlagsFromString("--semi-space-growth-factor=1"));
  asked = true;
}
