const e=require("./shared-run-main.js"),t=require("./shared-markers.js");function n(...e){return e.filter(Boolean).join(`

`)}function r(e){return e.replace(/^(?=.)/gm,`   `)}function i(n){return t.Y(n.map(e.Vt),8)}function a(t){let[i]=t,[a]=i.failures;return`${i.kind===`flaky`?`⚠️  ${e.fr(e._t(t))} (flaky)`:`❌ ${e.fr(e._t(t))}`}
${r(n([e.gr(i.location),...e.Ct(t)].join(` · `),e.lr(e.yt(a),4e3),e.vt(a),e.gt(a).join(`
`),a.output&&`${e.St(a)}:
${r(e.lr(a.output,2e3))}`,e.mt(t),e.xt(i),e.ht(i),`Run it: ${e.bt(i)}`))}`}function o({coverage:n}){let a=(n?.files??[]).filter(({hits:e})=>e.includes(0)).sort((t,n)=>e.jn(e.kn(t))-e.jn(e.kn(n))),o=e.Pt(n),s=a.slice(0,10).map(t=>`${e.On(e.kn(t)).padStart(6)}%  ${t.path}  ${t.loaded?i(e.Dn(t)):`(${e.Mt(o.get(t.path),`it`)})`}`),c=a.length>10?[`… and ${t.Q(a.length-10,`more file`)}`]:[];return s.length>0?`Least covered files, with their uncovered lines:
${r([...s,...c].join(`
`))}`:``}function s({patch:t,coverage:n}){let a=e.Pt(n),o=(t?.files??[]).filter(({uncovered:e,loaded:t})=>e.length>0||!t),s=o.map(({path:t,uncovered:n,loaded:r})=>`${t}  ${i(n)}${r?``:` (${e.Mt(a.get(t),`it`)})`}`),c=e.Nt(o.some(({path:e})=>a.has(e)));return s.length>0?`${c}:
${r(s.join(`
`))}`:``}function c({runs:n}){let r=e.Gt(n).map(({label:e,state:n,counts:r})=>`${e}: ${n===`empty`?`no tests`:`${t.X(r.passed)} passed, ${t.X(r.failed)} failed`}${n===`stopped`?`, stopped`:``}`);return r.length>1?r:[]}function l(t){let[n]=t.verdict.reasons,i=[...t.verdict.reasons.flatMap(e=>[e===n||e.kind===`tests`&&n?.kind===`tests`?``:`❌ ${e.text}`,e.remedy??``]),e.Rt(t),...c(t),...e.Wt(t).map(e.zt),e.It(t),e.Ft(t),e.ft(t),...e.At(t).map(({level:e,text:t})=>`${e===`warning`?`Warning`:`Note`}: ${t}`)];return e.pr(`${e.Bt(t)}
${r(i.filter(Boolean).join(`
`))}`.trimEnd())}function u(r){let{failures:i,flaky:c}=e.Kt(r),u=[...i,...c],d=u.length>20?`… and ${t.X(u.length-20)} more. They are all in report.json.`:``;return e.pr(n(...u.slice(0,20).map(a),d,o(r),s(r),l(r)))}Object.defineProperty(exports,"n",{enumerable:!0,get:function(){return l}}),Object.defineProperty(exports,"t",{enumerable:!0,get:function(){return u}});