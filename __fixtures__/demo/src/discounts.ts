export function discountFor(coupon: string, cents: number): number {
  if (coupon === "TEN") {
    return Math.round(cents / 10);
  }
  if (coupon === "FIVER") {
    return Math.min(500, cents);
  }
  throw new RangeError(`Unknown coupon ${coupon}`);
}
