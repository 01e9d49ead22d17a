const e=require("./shared-run-to-exit.js"),t=require("./shared-history-section.js"),n=require("./shared-has-ignore-comment.js");function r(...e){return e.filter(Boolean).join(`

`)}function i(e){return e.replace(/^(?=.)/gm,`   `)}function a(e){return n._(e.map(t.E),8)}function o(n){let[a]=n,[o]=a.failures;return`${a.kind===`flaky`?`⚠️  ${e.lr(t.M(n))} (flaky)`:`❌ ${e.lr(t.M(n))}`}
${i(r([e.Pn(a.location),...t.R(n)].join(` · `),e.sr(t.F(o),4e3),t.N(o),t.j(o).join(`
`),o.output&&`${t.L(o)}:
${i(e.sr(o.output,2e3))}`,t.A(n),t.I(a),t.g(a),`Run it: ${t._(a)}`))}`}function s({coverage:r}){let o=(r?.files??[]).filter(({hits:e})=>e.includes(0)).sort((t,n)=>e.An(e.On(t))-e.An(e.On(n))),s=t.W(r),c=o.slice(0,10).map(n=>`${e.Dn(e.On(n)).padStart(6)}%  ${n.path}  ${n.loaded?a(e.Tn(n)):`(${t.H(s.get(n.path),`it`)})`}`),l=o.length>10?[`… and ${n.x(o.length-10,`more file`)}`]:[];return c.length>0?`Least covered files, with their uncovered lines:
${i([...c,...l].join(`
`))}`:``}function c({patch:e,coverage:n}){let r=t.W(n),o=(e?.files??[]).filter(({uncovered:e,loaded:t})=>e.length>0||!t),s=o.map(({path:e,uncovered:n,loaded:i})=>`${e}  ${a(n)}${i?``:` (${t.H(r.get(e),`it`)})`}`),c=t.U(o.some(({path:e})=>r.has(e)));return s.length>0?`${c}:
${i(s.join(`
`))}`:``}function l({runs:e}){let r=t.G(e).map(({label:e,state:t,counts:r})=>`${e}: ${t===`empty`?`no tests`:`${n.v(r.passed)} passed, ${n.v(r.failed)} failed`}${t===`stopped`?`, stopped`:``}`);return r.length>1?r:[]}function u(n){let[r]=n.verdict.reasons,a=[...n.verdict.reasons.flatMap(e=>[e===r||e.kind===`tests`&&r?.kind===`tests`?``:`❌ ${e.text}`,e.remedy??``]),t.S(n),...l(n),...t.k(n).map(t.C),t.b(n),t.y(n),t.t(n),...t.v(n).map(({level:e,text:t})=>`${e===`warning`?`Warning`:`Note`}: ${t}`)];return e.ur(`${t.T(n)}
${i(a.filter(Boolean).join(`
`))}`.trimEnd())}function d(i){let{failures:a,flaky:l}=t.K(i),d=[...a,...l],f=d.length>20?`… and ${n.v(d.length-20)} more, all in report.json.`:``;return e.ur(r(...d.slice(0,20).map(o),f,s(i),c(i),u(i)))}Object.defineProperty(exports,"n",{enumerable:!0,get:function(){return u}}),Object.defineProperty(exports,"t",{enumerable:!0,get:function(){return d}});