export function format(cents: number): string {
  const sign = cents < 0 ? "-" : "";
  return `${sign}$${(Math.abs(cents) / 100).toFixed(2)}`;
}

export function parse(text: string): number {
  const amount = Number(text.replace("$", ""));
  return Math.round(amount * 100);
}
