"use strict"
const out = []
var a = 1, b = a + 1, named = function () {}, arrow = () => ({ a })
let late
function strict() { "use strict"; return this }
function sides(x, y = 2, { z = () => 3, w } = {}, [v = class {}] = []) {
  if (x) out.push(z.name); else if (y > 5) out.push("big"); else { out.push(v.name) }
  if (w) if (y) return 1; else return 2
  return x ? (y ? "a" : "b") : w ?? (y && x) ?? null
}
function loops(n) {
  outer: for (let i = 0, f = () => i; i < n; i++) inner: for (const j of [1, 2]) { if (j > 1) continue outer; if (i > 1) break outer; out.push(f.name) }
  for (const k in { a: 1 }) out.push(k)
  while (n-- > 5);
  do n++; while (n < 0) out.push(n)
  block: { if (n) break block; out.push("never") }
  for (;;) break
}
function cases(x) {
  switch (x) { case 0: case 1: out.push("low"); case 2: { out.push("two"); break } case 9: default: out.push("other") }
  switch (x) {}
  try { if (x) throw new Error("x") } catch { debugger } finally { out.push("done") }
}
class Base { static count = 0; static #hidden = () => 1; static { Base.count++ } constructor(v) { this.v = v } get twice() { return this.v * 2 } set twice(v) { this.v = v } static name2() { return Base.#hidden.name } }
class Child extends (a ? Base : Object) { field = this.v || 4; handler = () => this; "quoted key" = function () {}; none; #p() { return 1 } constructor() { super(3); this.#p() } *each() { yield 1; const got = yield; return got } }
const object = { method() { return 1 }, get lazy() { return 2 }, async later() { await 1 }, fn: function () {}, [a ? "k" : "l"]: () => 0, ...(b && { b }) }
const curried = (x) => (y) => x ? y : -y
;[1, 2].forEach((n) => out.push(`${n > 1 ? "many" : `${n && "one"}`}`))
;(function () { out.push(/a/.test("a") && /b/) })()
late ||= object?.method?.() ?? 0
;({ late = 5 } = {})
/* istanbul ignore next */
function skipped() { return a ? 1 : 2 }
function hints(x) {
  /* istanbul ignore else */
  if (x) out.push(1)
  /* istanbul ignore if */
  if (!x) { out.push(2) } else out.push(3)
  /* istanbul ignore else */
  if (x) out.push(4); else out.push(5)
  return x || /* istanbul ignore next */ 6
}
sides(1); sides(0, 1, { w: 1 }); loops(3); cases(1); cases(0); hints(1)
const child = new Child()
out.push(named.name, arrow.name, strict(), child.handler.name, child["quoted key"].name, Base.name2(), [...child.each()], child.twice, curried(0)(1), object.fn.name, late)
JSON.stringify(out)
