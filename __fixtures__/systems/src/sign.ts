export function sign(n: number): string {
  if (n < 0) {
    return "minus";
  }
  return n ? "plus" : "zero";
}
