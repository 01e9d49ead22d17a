import { discountFor } from "./discounts";

export type Item = { name: string; cents: number; quantity: number };

export function subtotal(items: Item[]): number {
  return items.reduce((sum, item) => sum + item.cents * item.quantity, 0);
}

export function checkout(items: Item[], coupon?: string) {
  const before = subtotal(items);
  const discount = coupon ? discountFor(coupon, before) : 0;
  const shipping = before - discount >= 5000 ? 0 : 499;
  return { discount, shipping, total: before - discount + shipping };
}
