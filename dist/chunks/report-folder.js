let e=require("node:fs"),t=require("node:path");const n=require("./shared-has-ignore-comment.js"),r=require("./shared-run-to-exit.js"),i=require("./shared-junit.js");function a({lines:e,branches:t}){let n=e=>e?Number(r.An(e).toFixed(6)):0;return`line-rate="${n(e)}" branch-rate="${n(t)}" complexity="0"`}function o({lines:e,exact:t}){if(!t)return new Map;let r=new Set(e),i=n=>r.has(n)?n:t.statements.findLast(({at:e})=>e[0]<n&&n<=e[2]&&r.has(e[0]))?.at[0]??e.find(e=>e>n)??e.at(-1),a=n.d(t.branches,({at:e})=>String(i(e[0])));return new Map([...a].map(([e,t])=>[Number(e),n.n(t.flatMap(({arms:e})=>e))]))}function s(e,t){let n=o(e),s=i.r(e.path),c=`        <class name="${s}" filename="${s}" ${a(r.Mt([e],t))}>
          <methods/>
          <lines>
`;for(let[t,r]of e.lines.entries()){let{hit:i=0,total:a=0}=n.get(r)??{},o=a?`"true" condition-coverage="${Math.floor(100*i/a)}% (${i}/${a})"`:`"false"`;c+=`            <line number="${r}" hits="${e.hits[t]}" branch=${o}/>
`}return`${c}          </lines>
        </class>
`}function*c(e,o){let{files:c,lines:l,branches:u,engine:d}=e,f=d!==void 0,p=`lines-covered="${l.hit}" lines-valid="${l.total}" branches-covered="${u?.hit??0}" branches-valid="${u?.total??0}"`;yield`<?xml version="1.0" encoding="UTF-8"?>
<coverage ${a(e)} ${p} version="bun-test-action" timestamp="${Date.parse(o)}">
`,yield`  <sources>
    <source>.</source>
  </sources>
  <packages>
`;for(let[e,o]of n.d(c,({path:e})=>t.posix.dirname(e))){yield`    <package name="${i.r(e)}" ${a(r.Mt(o,f))}>
      <classes>
`;for(let e of o)yield s(e,f);yield`      </classes>
    </package>
`}yield`  </packages>
</coverage>
`}function l({functions:e}){let t=new Set;return e.map(({name:e},n)=>{let i=r.lr(e).replaceAll(`,`,`_`),a=i?t.has(i)?`${i}_${n}`:i:`(anonymous_${n})`;return t.add(a),a})}function u(e){let t=l(e);return[...e.functions.map(({at:e},n)=>`FN:${e[0]},${t[n]}
`),...e.functions.map(({hit:e},n)=>`FNDA:${Number(e)},${t[n]}
`)].join(``)}function d(e,{branches:t}){let{hit:r,total:i}=n.r(e);return`${t.flatMap(({at:e,arms:t},n)=>t.map((t,r)=>`BRDA:${e[0]},${n},${r},${Number(t.hit)}
`)).join(``)}BRF:${i}
BRH:${r}
`}function*f({files:e}){for(let t of e.filter(({lines:e,ignored:t})=>e.length>0||!t)){let{path:e,functions:n,exact:i}=t,{hit:a,total:o}=r.On(t),s=t.lines.map((e,n)=>`DA:${e},${t.hits[n]}
`).join(``);yield`TN:
SF:${r.lr(e)}
${i?u(i):``}FNF:${n.total}
FNH:${n.hit}
`,yield`${s}LF:${o}
LH:${a}
${i?d(t,i):``}end_of_record
`}}function p([e,t,n,r]){return{start:{line:e,column:t},end:{line:n,column:r}}}function m(e,t){let{statements:n,functions:r,branches:i}=t,a=l(t),o=e=>e.map(({hit:e})=>Number(e)),s=([e,t])=>p([e,t,e,t+1]);return{path:e,statementMap:{...n.map(({at:e})=>p(e))},fnMap:{...r.map(({at:e},t)=>({name:a[t],decl:s(e),loc:p(e),line:e[0]}))},branchMap:{...i.map(({kind:e,at:t,arms:n})=>({type:e,loc:p(t),locations:n.map(e=>p(e.at)),line:t[0]}))},s:{...o(n)},f:{...o(r)},b:{...i.map(({arms:e})=>o(e))}}}function*h({files:e}){let t=`{`;for(let{path:n,exact:r}of e)r&&(yield`${t}${JSON.stringify(n)}:${JSON.stringify(m(n,r))}`,t=`,
`);yield t===`{`?`{}
`:`}
`}function g({coverage:e,createdAt:t}){return e?{"lcov.info":()=>f(e),"cobertura.xml":()=>c(e,t),...e.engine&&{"coverage-final.json":()=>h(e)}}:{}}async function _(n){let i=(0,t.join)(n,r.wt);if(r._n(i))try{let a=(await Promise.resolve().then(()=>require("./shared-read.js")).then(e=>e.i)).readReport(i),o=(0,e.statSync)(i).mtimeMs;(0,e.rmSync)(i);for(let[i,s]of Object.entries(g(a))){let a=(0,t.join)(n,i);r._n(a)&&(0,e.statSync)(a).mtimeMs<=o&&(0,e.readFileSync)(a,`utf8`)===[...s()].join(``)&&(0,e.rmSync)(a)}}catch{}}exports.removeEarlierReport=_,exports.writeReportFolder=async function(e,t,n){return await _(e),r.Tt(e,{"junit.xml":()=>i.t(t),...g(t),"summary.md":()=>[n],[r.wt]:()=>[JSON.stringify(t),`
`]})};