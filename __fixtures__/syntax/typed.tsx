import type { A } from "./a";
import { b } from "./b";
export * from "./c";
declare const ambient: number;
interface Shape { area(): number }
type Pick2<T> = T extends string ? 1 : 2;
export enum Colour { Red, Green }
export namespace Space { export const inside = b ? 1 : 2; }
export function over(x: string): string;
export function over(x: unknown = b!) { return (x as string) || "none"; }
export const cast = ((x: number) => x) satisfies (x: number) => number;
export abstract class Thing<T> implements Shape {
  declare kind: string;
  private readonly size?: number = 1;
  abstract name(): string;
  constructor(private a: A, public c = 2) {}
  area(): number { return this.size ?? 0; }
}
export const View = <T,>({ items, open = false }: { items: T[]; open?: boolean }) => (
  <ul onClick={() => b()} title={open ? "a" : "b"}>
    {open && <li>text // not a comment</li>}
    {items.map((item) => <li>{String(item)}</li>)}
  </ul>
);
export default async function* () { for await (const x of b) yield x; }
