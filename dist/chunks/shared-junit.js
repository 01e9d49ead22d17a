const e=require("./shared-run-to-exit.js"),t=require("./shared-has-ignore-comment.js"),n={"&":`&amp;`,"<":`&lt;`,">":`&gt;`,'"':`&quot;`,"\n":`&#10;`,"	":`&#9;`};function r(t){return e.ur(t).replace(/[&<"\n\t]/g,e=>n[e]??``)}function i(t){return e.ur(t).replace(/[&<>]/g,e=>n[e]??``)}function a(e){return e?.output?`      <system-out>${i(e.output)}</system-out>
`:``}function o(t,{message:n,stack:a}){let o=i([n,...a.map(e=>`    ${e}`)].join(`
`));return`      <${t} type="${/^(?:error: )?expect\(/.test(n)?`AssertionError`:/^(\w*(?:Error|Exception))\b/.exec(n)?.[1]??`Error`}" message="${r(e.or(n))}">${o}</${t}>
`}function s(e){return Math.round(e*1e3)/1e6}function c(e,t,n,i,a){let o=`    <testcase name="${r(e)}" ${t}${n?` line="${n}"`:``} time="${s(i)}"`;return a?`${o}>
${a}    </testcase>
`:`${o}/>
`}function l({status:e,failure:t,retried:n}){if(e===`skipped`)return`      <skipped/>
`;if(e===`todo`)return`      <skipped message="TODO"/>
`;if(!t&&!n)return``;let r=(n??[]).map(e=>o(t?`rerunFailure`:`flakyFailure`,e));return(t?o(`failure`,t):``)+r.join(``)+a(t)}function u({tests:e,failed:t,errors:n,skipped:r,todo:i},a){return`tests="${e+n}" failures="${t}" errors="${n}" skipped="${r+i}" time="${s(a)}"`}function d({name:e,file:n,errors:i,counts:s}){let d=`classname="${r(e)}" file="${r(n.path)}"`,f=`  <testsuite name="${r(e)}" file="${r(n.path)}" ${u(s,t.f(n.tests,({ms:e})=>e))}>
`;for(let e of n.tests)f+=c(e.name,d,e.line,e.ms,l(e));for(let e of i){let t=e.location?.path===n.path?e.location.line:void 0;f+=c(e.failedToLoad?`(failed to load)`:`(unhandled error)`,d,t,0,o(`error`,e)+a(e))}return`${f}  </testsuite>
`}function*f(n,i,a){let s=e.jn(i),l=i.flatMap(n=>{let r=t.d(n.errors,({file:e})=>e),i=s.matrixJob(n);return n.files.map(t=>{let n=r.get(t.path)??[];return{name:i?`${t.path} (${i})`:t.path,file:t,errors:n,counts:{...e.Kt([t]),errors:n.length}}})}),f=e.Wt(l.map(({counts:e})=>e)),p=a.filter(({kind:e})=>e!==`tests`||f.failed+f.errors===0),m={...e.Kt([]),tests:p.length,failed:p.length};yield`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="${r(n)}" ${u(e.Wt([f,m]),t.f(i,({ms:e})=>e))}>
`;for(let e of l)yield d(e);if(p.length>0){let e=p.map(({text:e,remedy:t})=>c(e,`classname="verdict"`,void 0,0,o(`failure`,{message:`${e}
${t??``}`.trim(),stack:[]})));yield`  <testsuite name="verdict" ${u(m,0)}>
${e.join(``)}  </testsuite>
`}yield`</testsuites>
`}function p({name:e,runs:t,verdict:n}){return f(e,t,n.reasons)}Object.defineProperty(exports,"n",{enumerable:!0,get:function(){return f}}),Object.defineProperty(exports,"r",{enumerable:!0,get:function(){return r}}),Object.defineProperty(exports,"t",{enumerable:!0,get:function(){return p}});