"use strict";var se=Object.defineProperty;var $t=Object.getOwnPropertyDescriptor;var Tt=Object.getOwnPropertyNames;var kt=Object.prototype.hasOwnProperty;var St=(e,t)=>{for(var n in t)se(e,n,{get:t[n],enumerable:!0})},It=(e,t,n,o)=>{if(t&&typeof t=="object"||typeof t=="function")for(let r of Tt(t))!kt.call(e,r)&&r!==n&&se(e,r,{get:()=>t[r],enumerable:!(o=
$t(t,r))||o.enumerable});return e};var Et=e=>It(se({},"__esModule",{value:!0}),e);var gn={};St(gn,{publishOverRest:()=>pn});module.exports=Et(gn);function S(e,t){let n=new Map;for(let o of e){let r=t(o),i=n.get(r);i?i.push(o):n.set(r,[o])}return n}function M(e){return[...new Set(e)]}function _(e,t){return e.reduce((n,o)=>n+t(o),0)}var _e=require("node:timers/promises"),Be=require("../vendor/actions-github.js");var vt=Object.prototype.toString,Ct=e=>vt.call(e)==="[object Error]",Mt=new Set(["network error","NetworkError when attempting to fetch resource.","The Internet connection appears to be offline.","Net\
work request failed","fetch failed","terminated"," A network error occurred.","Network connection lost"]);function ie(e){if(!(e&&Ct(e)&&e.name==="TypeError"&&typeof e.message=="string"))return!1;let{message:n,
stack:o}=e;return n==="Load failed"||n.startsWith("Load failed (")&&n.endsWith(")")?o===void 0||"__sentry_captured__"in e:n.startsWith("error sending request for url")||n==="Failed to fetch"||n.startsWith(
"Failed to fetch (")&&n.endsWith(")")?!0:Mt.has(n)}function At(e){if(typeof e=="number"){if(e<0)throw new TypeError("Expected `retries` to be a non-negative number.");if(Number.isNaN(e))throw new TypeError("Expected `retries` to be a valid number or I\
nfinity, got NaN.")}else if(e!==void 0)throw new TypeError("Expected `retries` to be a number or Infinity.")}function H(e,t,{min:n=0,allowInfinity:o=!1}={}){if(t!==void 0){if(typeof t!="number"||Number.
isNaN(t))throw new TypeError(`Expected \`${e}\` to be a number${o?" or Infinity":""}.`);if(!o&&!Number.isFinite(t))throw new TypeError(`Expected \`${e}\` to be a finite number.`);if(t<n)throw new TypeError(
`Expected \`${e}\` to be \u2265 ${n}.`)}}var ae=class extends Error{constructor(t){super(),t instanceof Error?(this.originalError=t,{message:t}=t):(this.originalError=new Error(t),this.originalError.stack=
this.stack),this.name="AbortError",this.message=t}};function Ot(e,t){let n=Math.max(1,e+1),o=t.randomize?Math.random()+1:1,r=Math.round(o*t.minTimeout*t.factor**(n-1));return r=Math.min(r,t.maxTimeout),
r}function Ee(e,t){return Number.isFinite(t)?t-(performance.now()-e):t}async function Nt({error:e,attemptNumber:t,retriesConsumed:n,startTime:o,options:r}){let i=e instanceof Error?e:new TypeError(`No\
n-error was thrown: "${e}". You should only throw errors.`);if(i instanceof ae)throw i.originalError;let s=Number.isFinite(r.retries)?Math.max(0,r.retries-n):r.retries,a=r.maxRetryTime??Number.POSITIVE_INFINITY,
u=Object.freeze({error:i,attemptNumber:t,retriesLeft:s,retriesConsumed:n});if(await r.onFailedAttempt(u),Ee(o,a)<=0)throw i;let c=await r.shouldConsumeRetry(u),f=Ee(o,a);if(f<=0||s<=0)throw i;if(i instanceof
TypeError&&!ie(i)){if(c)throw i;return r.signal?.throwIfAborted(),!1}if(!await r.shouldRetry(u))throw i;if(!c)return r.signal?.throwIfAborted(),!1;let b=Ot(n,r),l=Math.min(b,f);return r.signal?.throwIfAborted(),
l>0&&await new Promise((m,y)=>{let T=()=>{clearTimeout(E),r.signal?.removeEventListener("abort",T),y(r.signal.reason)},E=setTimeout(()=>{r.signal?.removeEventListener("abort",T),m()},l);r.unref&&E.unref?.(),
r.signal?.addEventListener("abort",T,{once:!0})}),r.signal?.throwIfAborted(),!0}async function ue(e,t={}){if(t={...t},At(t.retries),Object.hasOwn(t,"forever"))throw new Error("The `forever` option is \
no longer supported. For many use-cases, you can set `retries: Infinity` instead.");t.retries??=10,t.factor??=2,t.minTimeout??=1e3,t.maxTimeout??=Number.POSITIVE_INFINITY,t.maxRetryTime??=Number.POSITIVE_INFINITY,
t.randomize??=!1,t.onFailedAttempt??=()=>{},t.shouldRetry??=()=>!0,t.shouldConsumeRetry??=()=>!0,H("factor",t.factor,{min:0,allowInfinity:!1}),H("minTimeout",t.minTimeout,{min:0,allowInfinity:!1}),H("\
maxTimeout",t.maxTimeout,{min:0,allowInfinity:!0}),H("maxRetryTime",t.maxRetryTime,{min:0,allowInfinity:!0}),t.factor>0||(t.factor=1),t.signal?.throwIfAborted();let n=0,o=0,r=performance.now();for(;!Number.
isFinite(t.retries)||o<=t.retries;){n++;try{t.signal?.throwIfAborted();let i=await e(n);return t.signal?.throwIfAborted(),i}catch(i){await Nt({error:i,attemptNumber:n,retriesConsumed:o,startTime:r,options:t})&&
o++}}throw new Error("Retry attempts exhausted without throwing an error.")}function d(e){return String(e).replace(/\B(?=(\d{3})+$)/g,",")}function R(e,t,n=`${t}s`){return`${d(e)} ${e===1?t:n}`}function ce(e,t=5){let n=e.length>t?[...e.slice(0,t),`${d(e.length-t)} more`]:e;return n.
length>1?`${n.slice(0,-1).join(", ")} and ${n.at(-1)}`:n[0]??""}function le(e){return`\`${e.replaceAll("`","'")}\``}function P(e){if(e<999.5)return`${e<10?Number(e.toFixed(1)):Math.round(e)} ms`;if(e<
59950)return`${(e/1e3).toFixed(1)} s`;let t=Math.round(e/1e3);return`${Math.floor(t/60)} min ${t%60} s`}function fe(e){return e instanceof Error?e.message:String(e)}function ve(e,t,n){return new Promise((o,r)=>{let i=()=>{Promise.resolve().then(n).then(o,r)};e.aborted&&i(),e.addEventListener("abort",i,{once:!0}),t.then(o,r).finally(()=>e.removeEventListener("abor\
t",i))})}var me={logLineCharacters:1048576,messageCharacters:16384,messageLineCharacters:2e3,allMessagesCharacters:16777216,shortMessageCharacters:512,nameCharacters:2e3,stackFrames:20,testsPerRun:1e6,describeDepth:1e3,
recordCharacters:33554432,bunReportBytes:536870912,reportJsonBytes:134217728,reportJsonObjects:3e6,reportJsonDepth:64,textFileBytes:8388608},I={summaryBytes:1048576,commentBytes:65536,checkSummaryBytes:65535,
annotationsPerLevel:10,annotationsPerRequest:50,annotationCharacters:4096,titleCharacters:255,listedFiles:3e3},Ce=1e3;var Me="\u2026[cut]";function v(e,t){return e.length<=t?e:e.slice(0,Math.max(0,t-Me.length)).replace(/[\ud800-\udbff]$/,"")+Me}function _t(e){return` ${e}`.slice(1)}function Bt(e){return e.includes("\x1B")?
e.replace(/\x1b\[[0-9;?]*[A-Za-z]/g,""):e}function q(e){return/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/.test(e)?Bt(e).replace(/\r\n?/g,`
`).replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/g,""):e}function de(e){return e.replace(/[\r\n\u2028\u2029]+/g," ")}function K(e){let t=e.indexOf(`
`);return t<0?e:e.slice(0,t)}var Lt=/^(?:[-+] |Expected|Received)/,Ft=/^… ([\d,]+) lines? cut$/,Ae=28;function Pt(e){let t=[],n=Math.min(me.messageLineCharacters,Math.floor(e/4)),o=0,r=0,i=()=>r?[`\u2026\
 ${R(r,"line")} cut`]:[];return{add(s){let a=s.startsWith("\u2026")&&Ft.exec(s),u=v(s,n),c=u.length+1+(r?Ae:0),f=o<e*.6||Lt.test(s);a?r+=Number(a[1]?.replaceAll(",","")):!f||o+c>e-Ae?r++:(t.push(...i(),
_t(u)),o+=c,r=0)},text:()=>[...t,...i()].join(`
`).trimEnd()}}function V(e,t){if(e.length<=Math.min(t,me.messageLineCharacters))return e;let n=Pt(t);for(let o of e.split(`
`))n.add(o);return n.text()}var Oe=3e4,Ne=2e3,jt=1e4,Gt=3;function B(e){let{status:t,response:n}=e;return n?t:void 0}function pe(e){let{status:t,message:n="",response:o}=e,r=o?.headers??{};if(!(t!==403&&t!==429))return r["retry-\
after"]?Number(r["retry-after"])*1e3||0:r["x-ratelimit-remaining"]==="0"?Math.max(0,Number(r["x-ratelimit-reset"])*1e3-Date.now()||0):t===429||/rate limit/i.test(n)?1e3:void 0}function Le(e){let t=B(e),
n=v(K(fe(e)).replace(/ - https:\S+$|\.$/,""),200);return t?`HTTP ${t}, ${n}`:n}function Fe(e,{owner:t,repo:n},o){let r=()=>{},i=(0,Be.getOctokit)(e,{log:{debug:r,info:r,warn:r,error:r}}),s=Date.now()+
Oe,a=new AbortController,u=c=>{setTimeout(()=>a.abort(new Error("no answer in the time allowed")),c).unref()};return u(o.aborted?Ne:Oe),o.addEventListener("abort",()=>u(Ne)),{call(c){let f=!1;return ue(
async()=>{let l=AbortSignal.any([a.signal,AbortSignal.timeout(jt)]);return ve(l,c(i,{owner:t,repo:n,request:{signal:l}},f),()=>{throw new Error("no answer in the time allowed")})},{retries:Gt,minTimeout:500,
signal:a.signal,async shouldRetry({error:l}){let m=pe(l);return m===void 0?(f=!0,(B(l)??500)>=500):Date.now()+m>=s?!1:(await(0,_e.setTimeout)(m,void 0,{signal:a.signal}),!0)}})}}}var ge=100;async function Pe(e){
let t=[];for(let n=1;t.length===(n-1)*ge;n++)t.push(...await e(n));return t}var ht=require("node:crypto");function he({hits:e}){return{hit:_(e,Math.sign),total:e.length}}function z({hit:e,total:t}){return t===0?1:e/t}function A(e){return e?.total?(Math.floor(e.hit*1e4/e.total)/100).toFixed(2):""}function Ut(e,t){return{points:100n*(BigInt(e.hit)*BigInt(t.total)-BigInt(t.hit)*BigInt(e.total)),per:BigInt(e.total)*BigInt(t.total)||1n}}function J(e,t){let{points:n,per:o}=Ut(e,t);if(n===0n)return"\xB10.00";let r=n>0n?(n*100n+o-1n)/o:-n*100n/o;return`${n>0n?"-":"+"}${(Number(r)/100).toFixed(2)}`}function je({lines:e,hits:t},n=()=>!0){
let o=[],r;for(let[i,s]of e.entries())t[i]||!n(s)?r=void 0:r?r[1]=s:(r=[s,s],o.push(r));return o}var be={met:"\u2705",missed:"\u274C",unknown:"\u274C",deferred:"\u23ED\uFE0F","no-baseline":"\u2796"};function x({verdict:e}){return e.conclusion==="success"}function Dt({counts:e}){return e.passed===
0?e.tests===0?"passed, but no tests ran":"passed, but no tests ran: all are skipped or todo":`${R(e.passed,"test")} passed${e.flaky?`, ${d(e.flaky)} only on retry`:""}`}function ye(e){let[t]=e.verdict.
reasons;return t?(t.kind==="tests"?e.verdict.reasons.filter(({kind:o})=>o==="tests"):[t]).map(({text:o})=>o.replace(/\.$/,"")).join(", "):Dt(e)}function we(e){let t=!x(e)&&e.verdict.reasons[0]?.kind!==
"tests";return`${x(e)?"\u2705":"\u274C"} ${e.name}${t?" failed":""}: ${ye(e)}`}function Ge({runs:e}){return M(e.map(({bunVersion:t})=>t))}function Wt({passed:e,failed:t,skipped:n,todo:o,errors:r,flaky:i}){
let s=Object.entries({failed:t,flaky:i,skipped:n,todo:o}).filter(([,a])=>a>0);return[`${d(e)} passed`,...s.map(([a,u])=>`${d(u)} ${a}`),...r?[R(r,"error")]:[]]}function Ue(e){let{runs:t,coverage:n,origin:o}=e;
if(t.length===0)return"";let r=n?.lines.total&&!o.sharded?[`${A(n.lines)}% of lines covered`]:[];return[...Wt(e.counts),...r,P(_(t,({ms:i})=>i)),`Bun ${ce(Ge(e))}`].join(" \xB7 ")}function De({status:e,
label:t,actual:n,required:o}){return`${be[e]} ${t}: ${n} (required: ${o})`}function We([e,t]){return e===t?String(e):`${e}\u2013${t}`}function Y({patch:e}){if(!e)return"";if(!e.lines)return`Changed li\
nes were not measured (${e.whyUnknown}).`;let{hit:t,total:n}=e.lines;return n===0?e.files.length>0?"No changed line is in a file that the tests load.":"No coverable line changed.":`${A(e.lines)}% of t\
he changed lines are tested (${d(t)} of ${d(n)}).`}function He(e){let{baseline:t,coverage:n}=e;if(!t?.found)return"";let o=t.lines?.total&&n?.lines.total?{before:t.lines,after:n.lines}:void 0,r={added:t.
added,removed:t.removed,"newly skipped":t.newlySkipped},i=Object.entries(r).flatMap(([u,c])=>c.length>0?[`${R(c.length,"test")} ${u}`]:[]),a=[o&&`line coverage ${A(o.before)}% \u2192 ${A(o.after)}% (${J(
o.before,o.after)})`,...i.length>0?i:["no tests added or removed"]].filter(Boolean);return`Against the baseline${t.commit?` at \`${t.commit.slice(0,7)}\``:""}: ${a.join(", ")}.`}function qe(e){let{baseline:t,
runs:n,origin:o}=e,r=o.sharded?n[0]?.shard:void 0,i=t?.found&&n.length>0&&String(t.bunVersions.toSorted())!==String(Ge(e).sort()),s=[r&&`This is shard ${r.index}/${r.total}. Every coverage gate is lef\
t to the merge.`,n.some(({ending:a})=>a==="bailed")&&"`--bail` stopped the run early, so later tests did not run.",e.patch?.files.some(({counted:a})=>!a)&&"Changed files that no test loads are not cou\
nted. To count them as uncovered, set `coverage-include`, for example to `src/**`.",t?.found===!1&&`There is no baseline at \`${t.path}\` yet, so nothing was compared.`,i&&`The baseline came from Bun ${ce(
t.bunVersions)||"unknown"}, another version. Versions count lines differently, which can move coverage.`];return[...e.notes,...s.filter(a=>typeof a=="string").map(a=>({level:"info",text:a}))]}function Ke(e){return(e.match(/`+/g)??[]).reduce((t,n)=>Math.max(t,n.length),0)}function Ht(e){return e.replace(/[!-/:-@[-`{-~]/g,t=>`&#${t.charCodeAt(0)};`)}function h(e,t=300){let n=v(de(q(e)),t).trim()||
" ";if(n.includes("|"))return`<code>${Ht(n)}</code>`;let o="`".repeat(Ke(n)+1);return n.includes("`")?`${o} ${n} ${o}`:`${o}${n}${o}`}function qt(e){return e.replace(/[\\`*_[\]|~$]|&(?=[#\w])/g,"\\$&").
replace(/[<>]/g,t=>t==="<"?"&lt;":"&gt;").replace(/@|#|GH-(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/gi,"$&&#8203;")}function g(e,t=1500){return v(de(q(e)),t).split(/`((?:[^`]|``)+)`/).map((o,r)=>r%2?h(o,t):qt(o)).
join("")}function O(e,t="text"){let n=q(e).replace(/`{80}(?=`)/g,"$& "),o="`".repeat(Math.max(3,Ke(n)+1));return`${o}${t}
${n}
${o}`}function w(e,t){return t&&`<details><summary>${e}</summary>

${t}

</details>`}function p(...e){return e.filter(Boolean).join(`

`)}function Z(e,t){return e>0?`\u2026 and ${d(e)} more ${t}, not shown here. They are all in \`report.json\`.`:""}function $(e,t,n,o,r="rows"){let i=u=>`| ${u.join(" | ")} |`,s=[i(e.map(u=>u.replace(/:$/,
""))),i(e.map(u=>u.endsWith(":")?"--:":":--"))],a=t.slice(0,n).map(u=>i(o(u)));return p(a.length>0&&[...s,...a].join(`
`),Z(t.length-n,r))}function C(e,t,n,o){return p(e.slice(0,t).map(r=>`- ${n(r)}`).join(`
`),Z(e.length-t,o))}function Re(e,t){return t&&t.length<1500?`[${e}](${t.replace(/[^\w:/.%#?=@-]/g,n=>[...Buffer.from(n)].map(o=>`%${o.toString(16).padStart(2,"0").toUpperCase()}`).join(""))})`:e}function k(e,{
repositoryUrl:t,commit:n},o,r){if(!t||!n)return e;let i=r?`#L${r[0]}${r[1]>r[0]?`-L${r[1]}`:""}`:"",s=Buffer.from(o).toString().split("/").map(encodeURIComponent).join("/");return Re(e,`${t}/blob/${n}\
/${s}${i}`)}function Q(e,t,n,o){for(let r=1;;r/=2){let i={failures:Math.floor(t.failures*r**.5),rows:Math.floor(t.rows*r),messageCharacters:Math.max(300,Math.floor(t.messageCharacters*r))},s=`${n(i)}
`;if(Buffer.byteLength(s)<=e)return s;if(i.failures+i.rows===0)return Buffer.byteLength(o)<e?`${o}
`:""}}var Ve=10,ze=8,Kt=10,Je="no test loads this file";function Vt(e){let t=Math.floor(e.hit*Ve/e.total);return`\`${"\u2588".repeat(t)}${"\u2591".repeat(Ve-t)}\``}function j(e){return e?.total?`${A(e)}%`:"\
\u2013"}function Ye(e,t,n,o=ze){return[...n.slice(0,o).map(i=>k(We(i),e,t,i)),...n.length>o?[`${d(n.length-o)} more`]:[]].join(", ")}function Ze(e,t){let{patch:n,origin:o}=e;if(!n)return"";let r=n.files.
filter(({lines:s,loaded:a})=>s.hit<s.total||!a);r.sort((s,a)=>a.lines.total-a.lines.hit-(s.lines.total-s.lines.hit));let i=$(["Changed file","Tested:","Changed lines without a test"],r,t.rows,s=>[k(h(
s.path),o,s.path),s.counted?`${d(s.lines.hit)} of ${d(s.lines.total)}`:"not counted",[Ye(o,s.path,s.uncovered,ze*3),s.loaded?"":`(${Je})`].filter(Boolean).join(" ")],"files");return p(g(Y(e)),i)}function X(e,t){
let{baseline:n}=e;if(!n?.found)return"";let o=$(["File","Before:","Now:","Change:"],n.files,t.rows,({path:i,before:s,after:a})=>[h(i),j(s),j(a),s&&a?J(s,a):a?"new":"gone"],"files"),r=(i,s)=>w(`${i} (${d(
s.length)})`,C(s,t.rows,({file:a,name:u})=>`${h(u)} in ${h(a)}`,"tests"));return p(g(He(e)),w(`Coverage change by file (${d(n.files.length)})`,o),r("Tests added",n.added),r("Tests removed",n.removed),
r("Tests newly skipped",n.newlySkipped))}function Qe(e,t){let{coverage:n,origin:o}=e;if(!n?.lines.total)return"";let r=n.files.map(l=>({file:l,lines:he(l)})).filter(({lines:l})=>l.total>0).sort((l,m)=>z(
l.lines)-z(m.lines)||m.lines.total-l.lines.total),i=(l,m)=>$(["File","Lines:","Functions:","Uncovered lines"],l,m,({file:y,lines:T})=>[k(h(y.path),o,y.path),`${j(T)}&nbsp;${Vt(T)}`,`${y.functionsAreLowerBound?
"\u2265&nbsp;":""}${j(y.functions)}`,y.loaded?Ye(o,y.path,je(y)):Je],"files"),s=(l,m)=>`${j(l)} of ${m} (${d(l.hit)} of ${d(l.total)})`,a=n.functionsAreLowerBound?", a lower bound":"",u=`${s(n.lines,"\
lines")}${n.functions.total?`, ${a&&"at least "}${s(n.functions,"functions")}${a}`:""}`,c=o.sharded?"Coverage of this shard alone":"Coverage";if(x(e)||o.sharded)return w(`${c}: ${u}`,i(r,t.rows));let f=Math.
min(Kt,t.rows,r.filter(({lines:l})=>l.hit<l.total).length),b=r.slice(f);return p(`### ${c}`,u,i(r.slice(0,f),f),w(R(b.length,f>0?"more file":"file"),i(b,t.rows)))}var Xe="(unhandled error)";function xe({file:e,name:t}){return`${e}
${t}`}function zt(){return{tests:0,passed:0,failed:0,skipped:0,todo:0,errors:0,flaky:0}}function $e({status:e,retried:t}){return e==="passed"&&t!==void 0}function et(e){let t=zt();for(let{tests:n}of e){t.tests+=
n.length;for(let o of n)t[o.status]++,$e(o)&&t.flaky++}return t}function ee({ending:e}){return e==="no-test-files"||e==="no-matching-tests"}function Te(e){return[e.bunVersion,e.platform,e.shard?e.shard.total:e.matrix].join(`
`)}function G(e){let t=c=>new Set(e.map(c)).size>1,n=c=>t(c)?c:()=>"",o=n(c=>`Bun ${c.bunVersion}`),r=n(c=>c.platform),i=n(c=>c.shard||!c.matrix?"":le(c.matrix)),s=n(c=>le(c.directory)),a=c=>[o(c),r(c),
i(c)].filter(Boolean).join(", "),u=c=>c.shard?`shard ${c.shard.index}/${c.shard.total}`:"";return{leg:a,run:c=>[s(c),u(c),a(c)].filter(Boolean).join(", ")}}var Jt=[[/Snapshot creation is disabled|snapshots? .*disabled in CI/i,"The snapshot is not committed. Run `bun test --update-snapshots` and commit what it writes."],[/^[^\n]*toMatch(?:Inline)?Snapshot/,
"If the new value is right, run `bun test --update-snapshots` and commit the result."],[/\.only is disabled in CI/,"Remove `.only`: it passes on a laptop, but Bun refuses it in CI."],[/Cannot find (?:module|package) ['"][./]/,
"Check that the file is committed, and its letter case: Linux minds it."],[/Cannot find (?:module|package) /,"Check that the package is in package.json and was installed."],[/^(?:This test|error: Test ".*") timed out after/,
"If it only needs longer, give `test()` a time-out as its third argument, or add `--timeout` to `args`."],[/^Worker crashed/,"Look for `process.exit()` in this file or the code it tests, or for a lack\
 of memory."]];function rt({kind:e,title:t,failures:n}){let o=Jt.find(([i])=>i.test(n[0].message))?.[1],r=e==="test"&&t.endsWith("(unnamed)");return o??(r?"This is a `beforeAll` or `afterAll` hook, wh\
ich Bun counts as a test.":void 0)}function L({path:e,line:t}){return`${e}:${t}`}function tt({file:e,failures:t}){return t[0].location??{path:e,line:1}}function Yt(e){let t=[];for(let{path:n,tests:o}of e.
files)for(let r of o){let[i,...s]=r.failure?[r.failure]:$e(r)?r.retried??[]:[];i&&t.push({run:e,kind:r.failure?"test":"flaky",title:r.name||"(unnamed test)",file:n,failures:[i,...s]})}for(let n of e.errors){
let o=n.failedToLoad?`${n.file} failed to load`:`Unhandled error in ${n.file}`;t.push({run:e,kind:n.failedToLoad?"load":"error",title:o,file:n.file,failures:[n]})}return t}function Zt(e){let t=new Map,
n=r=>(t.set(r,(t.get(r)??0)+1).get(r)??1)-1;return e.map(r=>{let{message:i}=r.failures[0],s=i.includes("expect(")?0:n(`${r.kind} says ${i}`);return{item:r,rank:Math.max(n(`${r.kind} at ${L(r.location)}`),
s)+ +(r.alreadyFailing===!0)/2}}).sort((r,i)=>r.rank-i.rank).map(({item:r})=>r)}function Qt({runs:e,baseline:t}){let n=G(e),o=new Map([...S(e,({directory:a})=>a)].map(([a,u])=>[a,M(u.map(Te)).length])),
r=t?.found?new Set(t.alreadyFailing.map(xe)):void 0,i=a=>[a.kind,a.file,a.title,L(tt(a)),a.failures[0].message.replace(/^\w+: /,"")].join(`
`),s=[...S(e.flatMap(Yt),i).values()].flatMap(a=>{let u=[...S(a,({run:m})=>Te(m)).values()],{run:c,...f}=a[0],b=u.length>=(o.get(c.directory)??1),l={...f,location:tt(a[0]),onlyOn:b?[]:u.map(([m])=>n.leg(
m.run)).filter(Boolean),alreadyFailing:f.kind==="flaky"?void 0:r?.has(xe({file:f.file,name:f.kind==="test"?f.title:Xe}))};return Array.from({length:Math.max(...u.map(m=>m.length))},()=>({...l}))});return Zt(
s)}var nt=new WeakMap;function N(e,...t){let n=nt.get(e)??Qt(e);return nt.set(e,n),n.filter(({kind:o})=>t.includes(o))}function U({onlyOn:e,alreadyFailing:t}){return[...t===void 0?[]:[t?"already faili\
ng on the base branch":"new failure"],...e.length>0?[`only on ${e.slice(0,10).join("; ")}`]:[]]}function ot({stack:e,location:t}){let n=e.filter(o=>!/\((?:native|unknown)?:?\d+:\d+\)$/.test(o));return n.
length===1&&t&&n[0]?.includes(L(t))?[]:n}function st({excerpt:e,location:t}){if(!e)return"";let n=String(e.firstLine+e.lines.length-1).length,o=(r,i)=>{let s=e.firstLine+i;return`${s===t?.line?">":" "}\
 ${String(s).padStart(n)} | ${r}`.trimEnd()};return e.lines.map(o).join(`
`)}var Xt=5,en=20,it=40;function te(e,t){return k(h(L(t)),e,t.path,[t.line,t.line])}function F({kind:e,title:t,file:n}){return e==="load"?`${h(n)} failed to load`:e==="error"?`Unhandled error in ${h(n)}`:
h(t)}function at({message:e},t){let n=V(e,t.messageCharacters).split(`
`),o=n.some(i=>/^[-+] /.test(i))?"diff":"text";if(n.length<=it*1.5)return O(n.join(`
`),o);let r=n.splice(it);return p(O(n.join(`
`),o),w(`${R(r.length,"more line")}`,O(r.join(`
`),o)))}function tn(e,t){let n=ot(e).join(`
`),o=/\.[cm]?[jt]s$/.test(e.location?.path??"")?"ts":"tsx";return p(e.excerpt&&O(st(e),o),n&&w("Stack",O(V(n,t.messageCharacters))))}function nn([e,...t],n,o){let[r]=e.failures,i=rt(e),s=e.kind!=="loa\
d"&&e.kind!=="error"&&e.file!==e.location.path?[`test in ${k(h(e.file),n,e.file)}`]:[],a=[te(n,e.location),...s,...U(e).map(f=>g(f))],u=e.failures.slice(0,Xt).map((f,b)=>p(`Attempt ${b+1}:`,at(f,o))),
c=C(t,Math.min(en,o.rows),f=>f.kind==="test"?`${F(f)} in ${h(f.file)}`:F(f),"of them");return p(`#### ${e.kind==="flaky"?"\u26A0\uFE0F":"\u274C"} ${F(e)} at ${a.join(" \xB7 ")}`,e.kind==="flaky"?p(...u):
at(r,o),tn(r,o),i&&`\u{1F4A1} ${g(i)}`,w(`${R(t.length,"more fails","more fail")} the same way`,c))}function ke(e,t,n,{origin:o},r){if(n.length===0)return"";let s=[...S(n,c=>[c.kind,L(c.location),c.failures[0].
message,...U(c)].join(`
`)).values()],a=s.slice(r.failures).flat(),u=$(["What","Where","Why"],a,r.rows,c=>[F(c),te(o,c.location),h(K(c.failures[0].message),120)],"of these");return p(`### ${e}`,t,...s.slice(0,r.failures).map(
c=>nn(c,o,r)),w(`${R(a.length,"more","more")}, in short`,u))}function ut(e,t){let n=e.runs.flatMap(({lastOutput:i})=>i??[]).slice(0,Math.min(3,t.failures)),o=N(e,"load","error"),r=[o.some(({kind:i})=>i===
"load")&&"When a file fails to load, none of its tests run; Bun counts it as one failure and one error.",o.some(({kind:i})=>i==="error")&&"An error thrown outside any test, often by a promise that not\
hing awaits or by a timer, fails the run even if every test passes."];return p(ke("Failures","",N(e,"test"),e,t),ke("Unhandled errors",r.filter(Boolean).join(" "),o,e,t),...n.map(i=>p("### Bun's last \
output",O(V(i,t.messageCharacters)))),ke("Flaky tests","These failed, then passed on retry.",N(e,"flaky"),e,t))}var ne=10,ct=["Passed:","Failed:","Errors:","Skipped:","Todo:","Time:"];function lt({passed:e,failed:t,errors:n,skipped:o,todo:r},i){return[...[e,t,n,o,r].map(s=>s?d(s):""),P(i)]}function ft({failed:e,
errors:t}){return e+t>0}function mt(e,t){let{runs:n}=e;if(n.length<2)return"";let o=G(n),r=s=>!ee(s)&&(ft(s.counts)||s.exitCode!==0||s.ending!=="complete"),i=$(["Run",...ct],n.toSorted((s,a)=>Number(r(
a))-Number(r(s))),t.rows,s=>{let a=ee(s)?" (no tests)":s.ending==="complete"?"":` (${s.ending})`;return[`${ee(s)?"\u2796":r(s)?"\u274C":"\u2705"} ${g(o.run(s)||`\`${s.directory}\``)}${a}`,...lt(s.counts,
s.ms)]},"runs");return x(e)&&n.length>ne?w(`Runs (${d(n.length)})`,i):i}function rn({runs:e,origin:t},n){let o=G(e),r=e.flatMap(s=>{let a=S(s.errors,({file:u})=>u);return s.files.map(u=>{let c={...et(
[u]),errors:a.get(u.path)?.length??0};c.failed+=Number(a.get(u.path)?.some(({failedToLoad:b})=>b)??0);let f=s.stopped?.file===u.path&&!s.stopped.why;return{path:u.path,leg:o.leg(s),counts:c,broken:ft(
c)||f,ms:_(u.tests,({ms:b})=>b)}})}),i=[...S(r,({path:s})=>s).values()].flatMap(s=>new Set(s.map(({counts:a,broken:u})=>`${u} ${Object.values(a)}`)).size===1?[{...s[0],leg:""}]:s);return i.sort((s,a)=>Number(
a.broken)-Number(s.broken)),w(`Results by file (${d(i.length)})`,$(["File",...ct],i,n.rows,({path:s,leg:a,counts:u,broken:c,ms:f})=>[`${c?"\u274C":u.passed?"\u2705":"\u2796"} ${k(h(s),t,s)}${a&&` on ${g(
a)}`}`,...lt(u,f)],"files"))}function on(e){let t=[],n=[];for(let{path:o,tests:r}of e.flatMap(({files:i})=>i))for(let i of r)i.status==="skipped"||i.status==="todo"?n.push({path:o,test:i}):i.ms>(t[ne-
1]?.test.ms??0)&&(t.push({path:o,test:i}),t.sort((s,a)=>a.test.ms-s.test.ms).splice(ne));return{slowest:t,skipped:n}}function dt(e,t){let{slowest:n,skipped:o}=on(e.runs),r=({path:a,test:u})=>k(h(a),e.
origin,a,u.line?[u.line,u.line]:void 0),i=$(["Test","File","Time:"],n.slice(0,t.rows),ne,a=>[h(a.test.name),r(a),P(a.test.ms)]),s=C(o,t.rows,a=>`${a.test.status}: ${h(a.test.name)} in ${r(a)}`,"tests");
return p(rn(e,t),w("Slowest tests",i),w(`Skipped and todo (${d(o.length)})`,s))}var pt=200,sn=50;function D(e){return`## ${g(we(e),pt)}`}function Se(e,t,n){let o=Math.min(sn,t.rows+1);return p(e.slice(0,o).join(`\\
`),Z(e.length-o,n))}function an(e,t){let[n]=e.verdict.reasons,o=s=>n?.kind==="tests"?s.kind==="tests":s===n&&we(e).length<=pt,r=new Set,i=e.verdict.reasons.flatMap(s=>{let a=r.has(s.remedy)?void 0:s.remedy;
return r.add(a),o(s)?a?[`\u{1F4A1} ${g(a)}`]:[]:[`\u274C ${g(s.text)}${a?` ${g(a)}`:""}`]});return Se(i,t,"reasons")}function re(e,t){let n=qe(e).map(({level:o,text:r})=>`${o==="warning"?"\u26A0\uFE0F":
"\u2139\uFE0F"} ${g(r)}`);return p(D(e),g(Ue(e)),an(e,t),Se(n,t,"notes"))}function oe(e,t){let{gates:n}=e;if(x(e)){let o=n.map(r=>g(De(r)));return Se(o,t,"gates")}return $(["Gate","Actual:","Required:"],
n,Math.max(t.rows,7),({status:o,label:r,actual:i,required:s})=>[`${be[o]} ${g(r)}`,o==="missed"?`**${g(i)}**`:g(i),g(s)],"gates")}var un={failures:50,rows:300,messageCharacters:8e3};function gt(e,t=I.summaryBytes){let n=(r,i)=>i&&!x(e)?`### ${r}

${i}`:i;return Q(t,un,r=>p(re(e,r),mt(e,r),ut(e,r),n("Gates",oe(e,r)),n("This change",p(Ze(e,r),X(e,r))),Qe(e,r),dt(e,r)),`${D(e)}

The rest was cut to fit.`)}function cn({level:e,title:t,message:n,span:o}){if(!o)return[];let r={start_line:o.line,end_line:o.endLine??o.line};return[{path:o.path,...r,annotation_level:e==="error"?"failure":e,title:t,message:n()}]}
async function bt(e,{name:t,head:n,report:o,annotations:r},i){let s=r.filter(({span:l})=>l),a=s.slice(0,Ce),u=s.length>a.length?`
${d(a.length)} of ${d(s.length)} annotations are attached, the most for one check run.
`:"",c={title:v(ye(o),I.titleCharacters),summary:gt(o,I.checkSummaryBytes-u.length)+u},f=(0,ht.randomUUID)(),b=await e.call(async(l,m,y)=>{let E=(y?await l.rest.checks.listForRef({...m,ref:n,check_name:t,
filter:"all",per_page:100}).catch(()=>{}):void 0)?.data.check_runs.find(xt=>xt.external_id===f),W={status:"completed",conclusion:o.verdict.conclusion,details_url:o.origin.runUrl??void 0};return(E??(await l.
rest.checks.create({...m,name:t,head_sha:n,external_id:f,output:c,...W})).data).id});for(let l=0;l<a.length;l+=I.annotationsPerRequest){let m=a.slice(l,l+I.annotationsPerRequest);await e.call(async(y,T,E)=>{
let W={...T,check_run_id:b};E&&(await y.rest.checks.get(W)).data.output.annotations_count>l||await y.rest.checks.update({...W,output:{...c,annotations:m.flatMap(cn)}})});for(let y of m)i.add(y)}}var ln={failures:15,rows:15,messageCharacters:0};function yt(e,t){let{origin:n}=e,o=u=>[`${u.kind==="flaky"?"\u26A0\uFE0F flaky:":"\u274C"} ${F(u)} at ${te(n,u.location)}`,...U(u).map(c=>g(c))].join("\
 \xB7 "),r=[...N(e,"test","load","error"),...N(e,"flaky")],i=[n.runUrl&&Re("Full report",n.runUrl),n.commit&&`tested at ${h(n.commit.slice(0,7))}`],s=e.runs.length===1||n.sharded?e.runs[0]?.matrix:void 0;
return Q(t,ln,u=>p(re(e,u),C(r,u.failures,o,"of these"),oe(e,u),e.patch?.lines?g(Y(e)):"",X(e,u),[...i,s&&h(s)].filter(Boolean).join(" \xB7 ")),D(e))}var Ie="github-actions[bot]";async function fn(e,t){let n=i=>{if((B(i)??500)>=500)throw i},o=await e.call((i,{request:s})=>i.rest.users.getAuthenticated({request:s})).catch(n);return o?o.data.login:t.
some(i=>i?.type==="Bot"&&i.login!==Ie)?(await e.call((i,{request:s})=>i.graphql("{ viewer { login } }",{request:s})).catch(()=>{}))?.viewer?.login?.replace(/(?:\[bot\])?$/,"[bot]")??Ie:Ie}async function wt(e,t,n){
let r=(await Pe(async s=>{let a={issue_number:t,per_page:ge,page:s};return(await e.call((u,c)=>u.rest.issues.listComments({...c,...a}))).data})).filter(({body:s})=>s?.startsWith(n));if(r.length===0)return;
let i=await fn(e,r.map(({user:s})=>s));return r.find(({user:s})=>s?.login===i)?.id}async function Rt(e,t,n,o){let r=`<!-- bun-test-action ${t.origin.job} -->
`,i=r+yt(t,I.commentBytes-r.length),s=await wt(e,o.number,r.trim());if(!s&&n==="on-failure"&&x(t))return;let{data:a}=await e.call((u,c)=>u.rest.pulls.get({...c,pull_number:o.number}));if(a.head.sha!==
o.head)return"The pull request has a newer commit, so the comment was left to that commit's run.";await e.call(async(u,c,f)=>{let b=s??(f?await wt(e,o.number,r.trim()):void 0);b?await u.rest.issues.updateComment(
{...c,comment_id:b,body:i}):await u.rest.issues.createComment({...c,issue_number:o.number,body:i})})}function mn({error:e},t){let n=B(e);return pe(e)!==void 0?"The token has hit a rate limit; run the job again later.":n===401?"Check `token`: GitHub does not accept it.":n!==403&&n!==404?"If GitHub's A\
PI was down or out of reach, run the job again.":`Give the job ${t.map(({permission:r})=>`\`${r}: write\``).join(" and ")} under \`permissions\`. On pull requests from forks, and by default from Dependa\
bot, the token is read-only whatever you set.`}function dn(e){return e.length===0?void 0:[...e.map(({what:n,error:o})=>`${n} could not be published (${Le(o)}).`),...M(e.map(n=>mn(n,e))),"The verdict a\
nd the job summary are not affected."].join(" ")}async function pn(e,t,n,o,r){let i=new Set;if(!n.token)return{delivered:i,refusal:"The comment and the check run need `token`, which is empty."};let s=Fe(
n.token,r,o.cancelled),{"check-name":a,comment:u}=n,c=r.pullRequest?.head??r.sha??"",f=(m,y,T)=>Promise.resolve(T).then(()=>[],E=>[{what:m,permission:y,error:E}]),b=u&&r.pullRequest?Rt(s,e,u,r.pullRequest):
void 0,l=await Promise.all([f("The check run","checks",a?bt(s,{name:o.secrets.redact(a),head:c,report:e,annotations:t},i):void 0),f("The comment","pull-requests",b?.then(m=>m&&o.log.say(m)))]);return{
delivered:i,refusal:dn(l.flat())}}0&&(module.exports={publishOverRest});
