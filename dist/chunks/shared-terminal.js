const e=require("./shared-run-main.js"),t=require("./shared-limits.js"),n=require("./shared-text.js");function r(...e){return e.filter(Boolean).join(`

`)}function i(e){return e.replace(/^(?=.)/gm,`   `)}function a(n){return t.o(n.map(e.Qt),8)}function o(t){let[a]=t,[o]=a.failures;return`${a.kind===`flaky`?`⚠️  ${n.u(e.Et(t))} (flaky)`:`❌ ${n.u(e.Et(t))}`}
${i(r([e.vr(a.location),...e.Mt(t)].join(` · `),n.s(e.Ot(o),4e3),e.Dt(o),e.Tt(o).join(`
`),o.output&&`${e.jt(o)}:
${i(n.s(o.output,2e3))}`,e.Ct(t),e.At(a),e.wt(a),`Run it: ${e.kt(a)}`))}`}function s({coverage:n}){let r=(n?.files??[]).filter(({hits:e})=>e.includes(0)).sort((t,n)=>e.Rn(e.In(t))-e.Rn(e.In(n))),o=e.Ut(n),s=r.slice(0,10).map(t=>`${e.Fn(e.In(t)).padStart(6)}%  ${t.path}  ${t.loaded?a(e.Pn(t)):`(${e.Vt(o.get(t.path),`it`)})`}`),c=r.length>10?[`… and ${t.l(r.length-10,`more file`)}`]:[];return s.length>0?`Least covered files, with their uncovered lines:
${i([...s,...c].join(`
`))}`:``}function c({patch:t,coverage:n}){let r=e.Ut(n),o=(t?.files??[]).filter(({uncovered:e,loaded:t})=>e.length>0||!t),s=o.map(({path:t,uncovered:n,loaded:i})=>`${t}  ${a(n)}${i?``:` (${e.Vt(r.get(t),`it`)})`}`),c=e.Ht(o.some(({path:e})=>r.has(e)));return s.length>0?`${c}:
${i(s.join(`
`))}`:``}function l({runs:n}){let r=e.nn(n).map(({label:e,state:n,counts:r})=>`${e}: ${n===`empty`?`no tests`:`${t.s(r.passed)} passed, ${t.s(r.failed)} failed`}${n===`stopped`?`, stopped`:``}`);return r.length>1?r:[]}function u(t){let[r]=t.verdict.reasons,a=[...t.verdict.reasons.flatMap(e=>[e===r||e.kind===`tests`&&r?.kind===`tests`?``:`❌ ${e.text}`,e.remedy??``]),e.Yt(t),...l(t),...e.tn(t).map(e.Xt),e.qt(t),e.Kt(t),e.xt(t),...e.zt(t).map(({level:e,text:t})=>`${e===`warning`?`Warning`:`Note`}: ${t}`)];return n.d(`${e.Zt(t)}
${i(a.filter(Boolean).join(`
`))}`.trimEnd())}function d(i){let{failures:a,flaky:l}=e.rn(i),d=[...a,...l],f=d.length>20?`… and ${t.s(d.length-20)} more, all in report.json.`:``;return n.d(r(...d.slice(0,20).map(o),f,s(i),c(i),u(i)))}Object.defineProperty(exports,"n",{enumerable:!0,get:function(){return u}}),Object.defineProperty(exports,"t",{enumerable:!0,get:function(){return d}});