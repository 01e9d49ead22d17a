const e=require("./shared-run-to-exit.js"),t=require("./shared-history-section.js"),n=require("./shared-has-ignore-comment.js");function r(...e){return e.filter(Boolean).join(`

`)}function i(e){return e.replace(/^(?=.)/gm,`   `)}function a(e){return n._(e.map(t.E),8)}function o(n){let[a]=n,[o]=a.failures;return`${a.kind===`flaky`?`⚠️  ${e.lr(t.R(n))} (flaky)`:`❌ ${e.lr(t.R(n))}`}
${i(r([e.Vn(a.location),...t.L(n)].join(` · `),e.ar(t.N(o),4e3),t.A(o),t.z(o).join(`
`),o.output&&`${t.I(o)}:
${i(e.ar(o.output,2e3))}`,t.M(n),t.k(a),t.h(a),`Run it: ${t.g(a)}`))}`}function s({coverage:t}){let r=(t?.files??[]).filter(({hits:e})=>e.includes(0)).sort((t,n)=>e.En(e.Dn(t))-e.En(e.Dn(n))),o=r.slice(0,10).map(t=>`${e.On(e.Dn(t)).padStart(6)}%  ${t.path}  ${t.loaded?a(e.An(t)):`(no test loads it)`}`),s=r.length>10?[`… and ${n.b(r.length-10,`more file`)}`]:[];return o.length>0?`Least covered files, with their uncovered lines:
${i([...o,...s].join(`
`))}`:``}function c({patch:e}){let t=(e?.files??[]).filter(({uncovered:e,loaded:t})=>e.length>0||!t).map(({path:e,uncovered:t,loaded:n})=>`${e}  ${a(t)}${n?``:` (no test loads it)`}`);return t.length>0?`Changed lines without a test:
${i(t.join(`
`))}`:``}function l({runs:e}){let r=t.B(e).map(({label:e,state:t,counts:r})=>`${e}: ${t===`empty`?`no tests`:`${n.y(r.passed)} passed, ${n.y(r.failed)} failed`}${t===`stopped`?`, stopped`:``}`);return r.length>1?r:[]}function u(n){let[r]=n.verdict.reasons,a=[...n.verdict.reasons.flatMap(e=>[e===r||e.kind===`tests`&&r?.kind===`tests`?``:`❌ ${e.text}`,e.remedy??``]),t.b(n),...l(n),...t.D(n).map(t.x),t.T(n),t.v(n),t.n(n),...t._(n).map(({level:e,text:t})=>`${e===`warning`?`Warning`:`Note`}: ${t}`)];return e.ur(`${t.C(n)}
${i(a.filter(Boolean).join(`
`))}`.trimEnd())}function d(i){let{failures:a,flaky:l}=t.V(i),d=[...a,...l],f=d.length>20?`… and ${n.y(d.length-20)} more, all in report.json.`:``;return e.ur(r(...d.slice(0,20).map(o),f,s(i),c(i),u(i)))}Object.defineProperty(exports,"n",{enumerable:!0,get:function(){return u}}),Object.defineProperty(exports,"t",{enumerable:!0,get:function(){return d}});