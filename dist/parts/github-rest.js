"use strict";var pt=Object.defineProperty;var Ne=Object.getOwnPropertyDescriptor;var Be=Object.getOwnPropertyNames;var Le=Object.prototype.hasOwnProperty;var Pe=(t,e)=>{for(var n in e)pt(t,n,{get:e[n],enumerable:!0})},Fe=(t,e,n,o)=>{if(e&&typeof e=="object"||typeof e=="function")for(let r of Be(e))!Le.call(t,r)&&r!==n&&pt(t,r,{get:()=>e[r],enumerable:!(o=
Ne(e,r))||o.enumerable});return t};var je=t=>Fe(pt({},"__esModule",{value:!0}),t);var Mn={};Pe(Mn,{publishOverRest:()=>_n});module.exports=je(Mn);function S(t,e){let n=new Map;for(let o of t){let r=e(o),s=n.get(r);s?s.push(o):n.set(r,[o])}return n}function A(t){return[...new Set(t)]}function B(t,e){return t.reduce((n,o)=>n+e(o),0)}function d(t){return String(t).replace(/\B(?=(\d{3})+$)/g,",")}function T(t,e,n=`${e}s`){return`${d(t)} ${t===1?e:n}`}function z(t,e=5){let n=t.length>e?[...t.slice(0,e),`${d(t.length-e)} more`]:t;return n.
length>1?`${n.slice(0,-1).join(", ")} and ${n.at(-1)}`:n[0]??""}function L(t){return`\`${t.replaceAll("`","'")}\``}function H(t){if(t<999.5)return`${t<10?Number(t.toFixed(1)):Math.round(t)} ms`;if(t<59950)
return`${(t/1e3).toFixed(1)} s`;let e=Math.round(t/1e3);return`${Math.floor(e/60)} min ${e%60} s`}function P(t){return t instanceof Error?t.message:String(t)}var Gt=require("node:timers/promises"),Ut=require("../vendor/actions-github.js");var Ge=Object.prototype.toString,Ue=t=>Ge.call(t)==="[object Error]",He=new Set(["network error","NetworkError when attempting to fetch resource.","The Internet connection appears to be offline.","Net\
work request failed","fetch failed","terminated"," A network error occurred.","Network connection lost"]);function dt(t){if(!(t&&Ue(t)&&t.name==="TypeError"&&typeof t.message=="string"))return!1;let{message:n,
stack:o}=t;return n==="Load failed"||n.startsWith("Load failed (")&&n.endsWith(")")?o===void 0||"__sentry_captured__"in t:n.startsWith("error sending request for url")||n==="Failed to fetch"||n.startsWith(
"Failed to fetch (")&&n.endsWith(")")?!0:He.has(n)}function qe(t){if(typeof t=="number"){if(t<0)throw new TypeError("Expected `retries` to be a non-negative number.");if(Number.isNaN(t))throw new TypeError("Expected `retries` to be a valid number or I\
nfinity, got NaN.")}else if(t!==void 0)throw new TypeError("Expected `retries` to be a number or Infinity.")}function Y(t,e,{min:n=0,allowInfinity:o=!1}={}){if(e!==void 0){if(typeof e!="number"||Number.
isNaN(e))throw new TypeError(`Expected \`${t}\` to be a number${o?" or Infinity":""}.`);if(!o&&!Number.isFinite(e))throw new TypeError(`Expected \`${t}\` to be a finite number.`);if(e<n)throw new TypeError(
`Expected \`${t}\` to be \u2265 ${n}.`)}}var gt=class extends Error{constructor(e){super(),e instanceof Error?(this.originalError=e,{message:e}=e):(this.originalError=new Error(e),this.originalError.stack=
this.stack),this.name="AbortError",this.message=e}};function De(t,e){let n=Math.max(1,t+1),o=e.randomize?Math.random()+1:1,r=Math.round(o*e.minTimeout*e.factor**(n-1));return r=Math.min(r,e.maxTimeout),
r}function Mt(t,e){return Number.isFinite(e)?e-(performance.now()-t):e}async function We({error:t,attemptNumber:e,retriesConsumed:n,startTime:o,options:r}){let s=t instanceof Error?t:new TypeError(`No\
n-error was thrown: "${t}". You should only throw errors.`);if(s instanceof gt)throw s.originalError;let i=Number.isFinite(r.retries)?Math.max(0,r.retries-n):r.retries,a=r.maxRetryTime??Number.POSITIVE_INFINITY,
u=Object.freeze({error:s,attemptNumber:e,retriesLeft:i,retriesConsumed:n});if(await r.onFailedAttempt(u),Mt(o,a)<=0)throw s;let l=await r.shouldConsumeRetry(u),c=Mt(o,a);if(c<=0||i<=0)throw s;if(s instanceof
TypeError&&!dt(s)){if(l)throw s;return r.signal?.throwIfAborted(),!1}if(!await r.shouldRetry(u))throw s;if(!l)return r.signal?.throwIfAborted(),!1;let h=De(n,r),f=Math.min(h,c);return r.signal?.throwIfAborted(),
f>0&&await new Promise((m,p)=>{let w=()=>{clearTimeout($),r.signal?.removeEventListener("abort",w),p(r.signal.reason)},$=setTimeout(()=>{r.signal?.removeEventListener("abort",w),m()},f);r.unref&&$.unref?.(),
r.signal?.addEventListener("abort",w,{once:!0})}),r.signal?.throwIfAborted(),!0}async function ht(t,e={}){if(e={...e},qe(e.retries),Object.hasOwn(e,"forever"))throw new Error("The `forever` option is \
no longer supported. For many use-cases, you can set `retries: Infinity` instead.");e.retries??=10,e.factor??=2,e.minTimeout??=1e3,e.maxTimeout??=Number.POSITIVE_INFINITY,e.maxRetryTime??=Number.POSITIVE_INFINITY,
e.randomize??=!1,e.onFailedAttempt??=()=>{},e.shouldRetry??=()=>!0,e.shouldConsumeRetry??=()=>!0,Y("factor",e.factor,{min:0,allowInfinity:!1}),Y("minTimeout",e.minTimeout,{min:0,allowInfinity:!1}),Y("\
maxTimeout",e.maxTimeout,{min:0,allowInfinity:!0}),Y("maxRetryTime",e.maxRetryTime,{min:0,allowInfinity:!0}),e.factor>0||(e.factor=1),e.signal?.throwIfAborted();let n=0,o=0,r=performance.now();for(;!Number.
isFinite(e.retries)||o<=e.retries;){n++;try{e.signal?.throwIfAborted();let s=await t(n);return e.signal?.throwIfAborted(),s}catch(s){await We({error:s,attemptNumber:n,retriesConsumed:o,startTime:r,options:e})&&
o++}}throw new Error("Retry attempts exhausted without throwing an error.")}function Ot(t,e,n){return new Promise((o,r)=>{let s=()=>{Promise.resolve().then(n).then(o,r)};t.aborted&&s(),t.addEventListener("abort",s,{once:!0}),e.then(o,r).finally(()=>t.removeEventListener("abor\
t",s))})}var Z={logLineCharacters:1048576,messageCharacters:16384,messageLineCharacters:2e3,allMessagesCharacters:16777216,shortMessageCharacters:512,nameCharacters:2e3,stackFrames:20,testsPerRun:1e6,describeDepth:1e3,
recordCharacters:33554432,bunReportBytes:536870912,reportJsonBytes:134217728,reportJsonObjects:3e6,reportJsonDepth:64,textFileBytes:8388608},E={summaryBytes:1048576,commentBytes:65536,checkSummaryBytes:65535,
annotationsPerLevel:10,annotationsPerRequest:50,annotationCharacters:4096,titleCharacters:255,listedFiles:3e3},Nt=1e3;var Bt="\u2026[cut]";function C(t,e){return t.length<=e?t:t.slice(0,Math.max(0,e-Bt.length)).replace(/[\ud800-\udbff]$/,"")+Bt}function Ve(t){return` ${t}`.slice(1)}function Je(t){return t.includes("\x1B")?
t.replace(/\x1b\[[0-9;?]*[A-Za-z]/g,""):t}function Q(t){return/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/.test(t)?Je(t).replace(/\r\n?/g,`
`).replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/g,""):t}function bt(t){return t.replace(/[\r\n\u2028\u2029]+/g," ")}function X(t){let e=t.indexOf(`
`);return e<0?t:t.slice(0,e)}var Ke=/^(?:[-+] |Expected|Received)/,ze=/^… ([\d,]+) lines? cut$/,Lt=28;function Ye(t){let e=[],n=Math.min(Z.messageLineCharacters,Math.floor(t/4)),o=0,r=0,s=()=>r?[`\u2026 ${T(
r,"line")} cut`]:[];return{add(i){let a=i.startsWith("\u2026")&&ze.exec(i),u=C(i,n),l=u.length+1+(r?Lt:0),c=o<t*.6||Ke.test(i);a?r+=Number(a[1]?.replaceAll(",","")):!c||o+l>t-Lt?r++:(e.push(...s(),Ve(
u)),o+=l,r=0)},text:()=>[...e,...s()].join(`
`).trimEnd()}}function tt(t,e){if(t.length<=Math.min(e,Z.messageLineCharacters))return t;let n=Ye(e);for(let o of t.split(`
`))n.add(o);return n.text()}var Pt=3e4,Ft=2e3,Ze=1e4,Qe=3,jt=6e4,v;function F(t){let{status:e,response:n}=t;return n?e:void 0}function yt(t){let{status:e,message:n="",response:o}=t,r=o?.headers??{};if(!(e!==403&&e!==429))return r["\
retry-after"]?Number(r["retry-after"])*1e3||jt:r["x-ratelimit-remaining"]==="0"?Math.max(0,Number(r["x-ratelimit-reset"])*1e3-Date.now()||0):e===429||/rate limit/i.test(n)?jt:void 0}function Ht(t){let e=F(
t),n=C(X(P(t)).replace(/ - https:\S+$|\.$/,""),200);return e?`HTTP ${e}, ${n}`:n}function qt(t,{owner:e,repo:n},o){let r=()=>{},s=(0,Ut.getOctokit)(t,{log:{debug:r,info:r,warn:r,error:r}}),i=Date.now()+
Pt,a=new AbortController,u=l=>{setTimeout(()=>a.abort(new Error("no answer in the time allowed")),l).unref()};return u(o.aborted?Ft:Pt),o.addEventListener("abort",()=>u(Ft)),{call(l){let c=!1;return ht(
async()=>{if(v&&v.until>=i)throw v.error;v&&await(0,Gt.setTimeout)(Math.max(0,v.until-Date.now()),void 0,{signal:a.signal});let f=AbortSignal.any([a.signal,AbortSignal.timeout(Ze)]);return Ot(f,l(s,{owner:e,
repo:n,request:{signal:f}},c),()=>{throw new Error("no answer in the time allowed")})},{retries:Qe,minTimeout:500,signal:a.signal,onFailedAttempt({error:f}){let m=yt(f);m===void 0?c=!0:f!==v?.error&&(v=
{until:Date.now()+m,error:f})},shouldRetry:({error:f})=>f===v?.error?v.until<i:(F(f)??500)>=500})}}}var wt=100;async function Dt(t){let e=[];for(let n=1;e.length===(n-1)*wt;n++)e.push(...await t(n));return e}function xt({hits:t}){return{hit:B(t,Math.sign),total:t.length}}function et({hit:t,total:e}){return e===0?1:t/e}function M(t){return t?.total?(Math.floor(t.hit*1e4/t.total)/100).toFixed(2):""}function Xe(t,e){return{points:100n*(BigInt(t.hit)*BigInt(e.total)-BigInt(e.hit)*BigInt(t.total)),per:BigInt(t.total)*BigInt(e.total)||1n}}function nt(t,e){let{points:n,per:o}=Xe(t,e);if(n===0n)return"\xB10.00";let r=n>0n?(n*100n+o-1n)/o:-n*100n/o;return`${n>0n?"-":"+"}${(Number(r)/100).toFixed(2)}`}function Wt({lines:t,hits:e},n=()=>!0){
let o=[],r;for(let[s,i]of t.entries())e[s]||!n(i)?r=void 0:r?r[1]=i:(r=[i,i],o.push(r));return o}var Rt={met:"\u2705",missed:"\u274C",unknown:"\u274C",deferred:"\u23ED\uFE0F","no-baseline":"\u2796","not-applicable":"\u2796"};function x({verdict:t}){return t.conclusion==="success"}function tn({counts:t}){
return t.passed===0?t.tests===0?"passed, but no tests ran":"passed, but no tests ran: all are skipped or todo":`${T(t.passed,"test")} passed${t.flaky?`, ${d(t.flaky)} only on retry`:""}`}function $t(t){
let[e]=t.verdict.reasons;return e?(e.kind==="tests"?t.verdict.reasons.filter(({kind:o})=>o==="tests"):[e]).map(({text:o})=>o.replace(/\.$/,"")).join(", "):tn(t)}function Tt(t){let e=!x(t)&&t.verdict.reasons[0]?.
kind!=="tests";return`${x(t)?"\u2705":"\u274C"} ${t.name}${e?" failed":""}: ${$t(t)}`}function Vt({runs:t}){return A(t.map(({bunVersion:e})=>e))}function en({passed:t,failed:e,skipped:n,todo:o,errors:r,
flaky:s}){let i=Object.entries({failed:e,flaky:s,skipped:n,todo:o}).filter(([,a])=>a>0);return[`${d(t)} passed`,...i.map(([a,u])=>`${d(u)} ${a}`),...r?[T(r,"error")]:[]]}function Jt(t){let{runs:e,coverage:n,
origin:o}=t;if(e.length===0)return"";let r=n?.lines.total&&!o.sharded?[`${M(n.lines)}% of lines covered`]:[];return[...en(t.counts),...r,H(B(e,({ms:s})=>s)),`Bun ${z(Vt(t))}`].join(" \xB7 ")}function Kt({
status:t,label:e,actual:n,required:o}){return`${Rt[t]} ${e}: ${n} (required: ${o})`}function zt([t,e]){return t===e?String(t):`${t}\u2013${e}`}function rt({patch:t}){if(!t)return"";if(!t.lines)return`\
Changed lines were not measured (${t.whyUnknown}).`;let{hit:e,total:n}=t.lines;return n===0?t.files.length>0?"No changed line is in a file that the tests load.":"No coverable line changed.":`${M(t.lines)}\
% of the changed lines are tested (${d(e)} of ${d(n)}).`}function Yt(t){let{baseline:e,coverage:n}=t;if(!e?.found)return"";let o=e.lines?.total&&n?.lines.total?{before:e.lines,after:n.lines}:void 0,r={
added:e.added,removed:e.removed,"newly skipped":e.newlySkipped},s=Object.entries(r).flatMap(([u,l])=>l.length>0?[`${T(l.length,"test")} ${u}`]:[]),a=[o&&`line coverage ${M(o.before)}% \u2192 ${M(o.after)}\
% (${nt(o.before,o.after)})`,...s.length>0?s:["no tests added or removed"]].filter(Boolean);return`Against the baseline${e.commit?` at \`${e.commit.slice(0,7)}\``:""}: ${a.join(", ")}.`}function Zt(t){
let{baseline:e,runs:n,origin:o}=t,r=o.sharded?n[0]?.shard:void 0,s=e?.found&&n.length>0&&String(e.bunVersions.toSorted())!==String(Vt(t).sort()),i=[r&&`This is shard ${r.index}/${r.total}. Every cover\
age gate is left to the merge.`,n.some(({ending:u})=>u==="bailed")&&"`--bail` stopped the run early, so later tests did not run.",t.gates.some(({status:u})=>u==="not-applicable")&&`\`patch-threshold\` i\
s not applicable: ${t.changes?.whyUnknown}. Set \`base\` to measure against a branch or a tag.`,t.patch?.files.some(({counted:u})=>!u)&&(t.coverage?.include.length?"Changed files that no test loads ar\
e not counted where `coverage-include` does not match them.":"Changed files that no test loads are not counted. To count them as uncovered, set `coverage-include`, for example to `src/**`."),e?.found===
!1&&`There is no baseline at \`${e.path}\` yet, so nothing was compared.`,s&&`The baseline came from Bun ${z(e.bunVersions)||"unknown"}, another version. Versions count lines differently, which can mo\
ve coverage.`];return[...t.notes,...n.some(({outputLost:u})=>u)?[{level:"warning",text:"Part of Bun's output was lost, so the log has gaps and messages may be missing. The results are those of its JUn\
it report and its exit code."}]:[],...i.filter(u=>typeof u=="string").map(u=>({level:"info",text:u}))]}function Qt(t){return(t.match(/`+/g)??[]).reduce((e,n)=>Math.max(e,n.length),0)}function nn(t){return t.replace(/[!-/:-@[-`{-~]/g,e=>`&#${e.charCodeAt(0)};`)}function y(t,e=300){let n=C(bt(Q(t)),e).trim()||
" ";if(n.includes("|"))return`<code>${nn(n)}</code>`;let o="`".repeat(Qt(n)+1);return n.includes("`")?`${o} ${n} ${o}`:`${o}${n}${o}`}function rn(t){return t.replace(/[\\`*_[\]|~$]|&(?=[#\w])/g,"\\$&").
replace(/[<>]/g,e=>e==="<"?"&lt;":"&gt;").replace(/@|#|GH-(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/gi,"$&&#8203;")}function b(t,e=1500){return C(bt(Q(t)),e).split(/`((?:[^`]|``)+)`/).map((o,r)=>r%2?y(o,e):rn(o)).
join("")}function O(t,e="text"){let n=Q(t).replace(/`{80}(?=`)/g,"$& "),o="`".repeat(Math.max(3,Qt(n)+1));return`${o}${e}
${n}
${o}`}function R(t,e){return e&&`<details><summary>${t}</summary>

${e}

</details>`}function g(...t){return t.filter(Boolean).join(`

`)}function ot(t,e){return t>0?`\u2026 and ${d(t)} more ${e}, not shown here. They are all in \`report.json\`.`:""}function k(t,e,n,o,r="rows"){let s=u=>`| ${u.join(" | ")} |`,i=[s(t.map(u=>u.replace(
/:$/,""))),s(t.map(u=>u.endsWith(":")?"--:":":--"))],a=e.slice(0,n).map(u=>s(o(u)));return g(a.length>0&&[...i,...a].join(`
`),ot(e.length-n,r))}function _(t,e,n,o){return g(t.slice(0,e).map(r=>`- ${n(r)}`).join(`
`),ot(t.length-e,o))}function kt(t,e){return e&&e.length<1500?`[${t}](${e.replace(/[^\w:/.%#?=@-]/g,n=>[...Buffer.from(n)].map(o=>`%${o.toString(16).padStart(2,"0").toUpperCase()}`).join(""))})`:t}function I(t,{
repositoryUrl:e,commit:n},o,r){if(!e||!n)return t;let s=r?`#L${r[0]}${r[1]>r[0]?`-L${r[1]}`:""}`:"",i=Buffer.from(o).toString().split("/").map(encodeURIComponent).join("/");return kt(t,`${e}/blob/${n}\
/${i}${s}`)}function st(t,e,n,o){for(let r=1;;r/=2){let s={failures:Math.floor(e.failures*r**.5),rows:Math.floor(e.rows*r),messageCharacters:Math.max(300,Math.floor(e.messageCharacters*r))},i=`${n(s)}\

`;if(Buffer.byteLength(i)<=t)return i;if(s.failures+s.rows===0)return Buffer.byteLength(o)<t?`${o}
`:""}}var Xt=10,te=8,on=10,ee="no test loads this file";function sn(t){let e=Math.floor(t.hit*Xt/t.total);return`\`${"\u2588".repeat(e)}${"\u2591".repeat(Xt-e)}\``}function q(t){return t?.total?`${M(t)}%`:"\
\u2013"}function ne(t,e,n,o=te){return[...n.slice(0,o).map(s=>I(zt(s),t,e,s)),...n.length>o?[`${d(n.length-o)} more`]:[]].join(", ")}function re(t,e){let{patch:n,origin:o}=t;if(!n)return"";let r=n.files.
filter(({lines:i,loaded:a})=>i.hit<i.total||!a);r.sort((i,a)=>a.lines.total-a.lines.hit-(i.lines.total-i.lines.hit));let s=k(["Changed file","Tested:","Changed lines without a test"],r,e.rows,i=>[I(y(
i.path),o,i.path),i.counted?`${d(i.lines.hit)} of ${d(i.lines.total)}`:"not counted",[ne(o,i.path,i.uncovered,te*3),i.loaded?"":`(${ee})`].filter(Boolean).join(" ")],"files");return g(b(rt(t)),s)}function it(t,e){
let{baseline:n}=t;if(!n?.found)return"";let o=k(["File","Before:","Now:","Change:"],n.files,e.rows,({path:s,before:i,after:a})=>[y(s),q(i),q(a),i&&a?nt(i,a):a?"new":"gone"],"files"),r=(s,i)=>R(`${s} (${d(
i.length)})`,_(i,e.rows,({file:a,name:u})=>`${y(u)} in ${y(a)}`,"tests"));return g(b(Yt(t)),R(`Coverage change by file (${d(n.files.length)})`,o),r("Tests added",n.added),r("Tests removed",n.removed),
r("Tests newly skipped",n.newlySkipped))}function oe(t,e){let{coverage:n,origin:o}=t;if(!n?.lines.total)return"";let r=n.files.map(f=>({file:f,lines:xt(f)})).filter(({lines:f})=>f.total>0).sort((f,m)=>et(
f.lines)-et(m.lines)||m.lines.total-f.lines.total),s=(f,m)=>k(["File","Lines:","Functions:","Uncovered lines"],f,m,({file:p,lines:w})=>[I(y(p.path),o,p.path),`${q(w)}&nbsp;${sn(w)}`,`${p.functionsAreLowerBound?
"\u2265&nbsp;":""}${q(p.functions)}`,p.loaded?ne(o,p.path,Wt(p)):ee],"files"),i=(f,m)=>`${q(f)} of ${m} (${d(f.hit)} of ${d(f.total)})`,a=n.functionsAreLowerBound?", a lower bound":"",u=`${i(n.lines,"\
lines")}${n.functions.total?`, ${a&&"at least "}${i(n.functions,"functions")}${a}`:""}`,l=o.sharded?"Coverage of this shard alone":"Coverage";if(x(t)||o.sharded)return R(`${l}: ${u}`,s(r,e.rows));let c=Math.
min(on,e.rows,r.filter(({lines:f})=>f.hit<f.total).length),h=r.slice(c);return g(`### ${l}`,u,s(r.slice(0,c),c),R(T(h.length,c>0?"more file":"file"),s(h,e.rows)))}var se="(unhandled error)";function St({file:t,name:e}){return`${t}
${e}`}function an(){return{tests:0,passed:0,failed:0,skipped:0,todo:0,errors:0,flaky:0}}function It({status:t,retried:e}){return t==="passed"&&e!==void 0}function ie(t){let e=an();for(let{tests:n}of t){e.tests+=
n.length;for(let o of n)e[o.status]++,It(o)&&e.flaky++}return e}function at({ending:t}){return t==="no-test-files"||t==="no-matching-tests"}function Et(t){return[t.bunVersion,t.platform,t.shard?t.shard.total:t.matrix].join(`
`)}function D(t){let e=l=>new Set(t.map(l)).size>1,n=l=>e(l)?l:()=>"",o=n(l=>`Bun ${l.bunVersion}`),r=n(l=>l.platform),s=n(l=>l.shard||!l.matrix?"":L(l.matrix)),i=n(l=>L(l.directory)),a=l=>[o(l),r(l),
s(l)].filter(Boolean).join(", "),u=l=>l.shard?`shard ${l.shard.index}/${l.shard.total}`:"";return{leg:a,run:l=>[i(l),u(l),a(l)].filter(Boolean).join(", ")}}var un=[[/Snapshot creation is disabled|snapshots? .*disabled in CI/i,"The snapshot is not committed. Run `bun test --update-snapshots` and commit what it writes."],[/^[^\n]*toMatch(?:Inline)?Snapshot/,
"If the new value is right, run `bun test --update-snapshots` and commit the result."],[/\.only is disabled in CI/,"Remove `.only`: it passes on a laptop, but Bun refuses it in CI."],[/^(?:This test|error: Test ".*") timed out after/,
"If it only needs longer, give `test()` a time-out as its third argument, or add `--timeout` to `args`."],[/^Worker crashed\W+exit code 0\b/,"Look for a call of `process.exit()` in the code that this \
file runs."]];function le({kind:t,title:e,failures:n}){let o=un.find(([i])=>i.test(n[0].message))?.[1],r=t==="test"&&e.endsWith("(unnamed)");return[o??(r?"This is a `beforeAll` or `afterAll` hook, whi\
ch Bun counts as a test.":""),n[0].advice].filter(Boolean).join(" ")||void 0}function j({path:t,line:e}){return`${t}:${e}`}function ae({file:t,failures:e}){return e[0].location??{path:t,line:1}}function ln(t){
let e=[];for(let{path:n,tests:o}of t.files)for(let r of o){let[s,...i]=r.failure?[r.failure]:It(r)?r.retried??[]:[];s&&e.push({run:t,kind:r.failure?"test":"flaky",title:r.name||"(unnamed test)",file:n,
failures:[s,...i]})}for(let n of t.errors){let o=n.failedToLoad?`${n.file} failed to load`:`Unhandled error in ${n.file}`;e.push({run:t,kind:n.failedToLoad?"load":"error",title:o,file:n.file,failures:[
n]})}return e}function cn(t){let e=new Map,n=r=>(e.set(r,(e.get(r)??0)+1).get(r)??1)-1;return t.map(r=>{let{message:s}=r.failures[0],i=s.includes("expect(")?0:n(`${r.kind} says ${s}`);return{item:r,rank:Math.
max(n(`${r.kind} at ${j(r.location)}`),i)+ +(r.alreadyFailing===!0)/2}}).sort((r,s)=>r.rank-s.rank).map(({item:r})=>r)}function fn({runs:t,baseline:e}){let n=D(t),o=new Map([...S(t,({directory:a})=>a)].
map(([a,u])=>[a,A(u.map(Et)).length])),r=e?.found?new Set(e.alreadyFailing.map(St)):void 0,s=a=>[a.kind,a.file,a.title,j(ae(a)),a.failures[0].message.replace(/^\w+: /,"")].join(`
`),i=[...S(t.flatMap(ln),s).values()].flatMap(a=>{let u=[...S(a,({run:m})=>Et(m)).values()],{run:l,...c}=a[0],h=u.length>=(o.get(l.directory)??1),f={...c,location:ae(a[0]),onlyOn:h?[]:u.map(([m])=>n.leg(
m.run)).filter(Boolean),alreadyFailing:c.kind==="flaky"?void 0:r?.has(St({file:c.file,name:c.kind==="test"?c.title:se}))};return Array.from({length:Math.max(...u.map(m=>m.length))},()=>({...f}))});return cn(
i)}var ue=new WeakMap;function N(t,...e){let n=ue.get(t)??fn(t);return ue.set(t,n),n.filter(({kind:o})=>e.includes(o))}function W({onlyOn:t,alreadyFailing:e}){return[...e===void 0?[]:[e?"already faili\
ng on the base branch":"new failure"],...t.length>0?[`only on ${t.slice(0,10).join("; ")}`]:[]]}function ce({stack:t,location:e}){let n=t.filter(o=>!/\((?:native|unknown)?:?\d+:\d+\)$/.test(o));return n.
length===1&&e&&n[0]?.includes(j(e))?[]:n}function fe({excerpt:t,location:e}){if(!t)return"";let n=String(t.firstLine+t.lines.length-1).length,o=(r,s)=>{let i=t.firstLine+s;return`${i===e?.line?">":" "}\
 ${String(i).padStart(n)} | ${r}`.trimEnd()};return t.lines.map(o).join(`
`)}var mn=5,pn=20,me=40;function ut(t,e){return I(y(j(e)),t,e.path,[e.line,e.line])}function G({kind:t,title:e,file:n}){return t==="load"?`${y(n)} failed to load`:t==="error"?`Unhandled error in ${y(n)}`:
y(e)}function pe({message:t},e){let n=tt(t,e.messageCharacters).split(`
`),o=n.some(s=>/^[-+] /.test(s))?"diff":"text";if(n.length<=me*1.5)return O(n.join(`
`),o);let r=n.splice(me);return g(O(n.join(`
`),o),R(`${T(r.length,"more line")}`,O(r.join(`
`),o)))}function dn(t,e){let n=ce(t).join(`
`),o=/\.[cm]?[jt]s$/.test(t.location?.path??"")?"ts":"tsx";return g(t.excerpt&&O(fe(t),o),n&&R("Stack",O(tt(n,e.messageCharacters))))}function gn([t,...e],n,o){let[r]=t.failures,s=le(t),i=t.kind!=="lo\
ad"&&t.kind!=="error"&&t.file!==t.location.path?[`test in ${I(y(t.file),n,t.file)}`]:[],a=[ut(n,t.location),...i,...W(t).map(c=>b(c))],u=t.failures.slice(0,mn).map((c,h)=>g(`Attempt ${h+1}:`,pe(c,o))),
l=_(e,Math.min(pn,o.rows),c=>c.kind==="test"?`${G(c)} in ${y(c.file)}`:G(c),"of them");return g(`#### ${t.kind==="flaky"?"\u26A0\uFE0F":"\u274C"} ${G(t)} at ${a.join(" \xB7 ")}`,t.kind==="flaky"?g(...u):
pe(r,o),dn(r,o),s&&`\u{1F4A1} ${b(s)}`,R(`${T(e.length,"more fails","more fail")} the same way`,l))}function vt(t,e,n,{origin:o},r){if(n.length===0)return"";let i=[...S(n,l=>[l.kind,j(l.location),l.failures[0].
message,...W(l)].join(`
`)).values()],a=i.slice(r.failures).flat(),u=k(["What","Where","Why"],a,r.rows,l=>[G(l),ut(o,l.location),y(X(l.failures[0].message),120)],"of these");return g(`### ${t}`,e,...i.slice(0,r.failures).map(
l=>gn(l,o,r)),R(`${T(a.length,"more","more")}, in short`,u))}function de(t,e){let n=t.runs.flatMap(({lastOutput:s})=>s??[]).slice(0,Math.min(3,e.failures)),o=N(t,"load","error"),r=[o.some(({kind:s})=>s===
"load")&&"When a file fails to load, none of its tests run; Bun counts it as one failure and one error.",o.some(({kind:s})=>s==="error")&&"An error thrown outside any test, often by a promise that not\
hing awaits or by a timer, fails the run even if every test passes."];return g(vt("Failures","",N(t,"test"),t,e),vt("Unhandled errors",r.filter(Boolean).join(" "),o,t,e),...n.map(s=>g("### Bun's last \
output",O(tt(s,e.messageCharacters)))),vt("Flaky tests","These failed, then passed on retry.",N(t,"flaky"),t,e))}var lt=10,ge=["Passed:","Failed:","Errors:","Skipped:","Todo:","Time:"];function he({passed:t,failed:e,errors:n,skipped:o,todo:r},s){return[...[t,e,n,o,r].map(i=>i?d(i):""),H(s)]}function be({failed:t,
errors:e}){return t+e>0}function ye(t,e){let{runs:n}=t;if(n.length<2)return"";let o=D(n),r=i=>!at(i)&&(be(i.counts)||i.exitCode!==0||i.ending!=="complete"),s=k(["Run",...ge],n.toSorted((i,a)=>Number(r(
a))-Number(r(i))),e.rows,i=>{let a=at(i)?" (no tests)":i.ending==="complete"?"":` (${i.ending})`;return[`${at(i)?"\u2796":r(i)?"\u274C":"\u2705"} ${b(o.run(i)||`\`${i.directory}\``)}${a}`,...he(i.counts,
i.ms)]},"runs");return x(t)&&n.length>lt?R(`Runs (${d(n.length)})`,s):s}function hn({runs:t,origin:e},n){let o=D(t),r=t.flatMap(i=>{let a=S(i.errors,({file:u})=>u);return i.files.map(u=>{let l={...ie(
[u]),errors:a.get(u.path)?.length??0};l.failed+=Number(a.get(u.path)?.some(({failedToLoad:h})=>h)??0);let c=i.stopped?.file===u.path&&!i.stopped.why;return{path:u.path,leg:o.leg(i),counts:l,broken:be(
l)||c,ms:B(u.tests,({ms:h})=>h)}})}),s=[...S(r,({path:i})=>i).values()].flatMap(i=>new Set(i.map(({counts:a,broken:u})=>`${u} ${Object.values(a)}`)).size===1?[{...i[0],leg:""}]:i);return s.sort((i,a)=>Number(
a.broken)-Number(i.broken)),R(`Results by file (${d(s.length)})`,k(["File",...ge],s,n.rows,({path:i,leg:a,counts:u,broken:l,ms:c})=>[`${l?"\u274C":u.passed?"\u2705":"\u2796"} ${I(y(i),e,i)}${a&&` on ${b(
a)}`}`,...he(u,c)],"files"))}function bn(t){let e=[],n=[];for(let{path:o,tests:r}of t.flatMap(({files:s})=>s))for(let s of r)s.status==="skipped"||s.status==="todo"?n.push({path:o,test:s}):s.ms>(e[lt-
1]?.test.ms??0)&&(e.push({path:o,test:s}),e.sort((i,a)=>a.test.ms-i.test.ms).splice(lt));return{slowest:e,skipped:n}}function we(t,e){let{slowest:n,skipped:o}=bn(t.runs),r=({path:a,test:u})=>I(y(a),t.
origin,a,u.line?[u.line,u.line]:void 0),s=k(["Test","File","Time:"],n.slice(0,e.rows),lt,a=>[y(a.test.name),r(a),H(a.test.ms)]),i=_(o,e.rows,a=>`${a.test.status}: ${y(a.test.name)} in ${r(a)}`,"tests");
return g(hn(t,e),R("Slowest tests",s),R(`Skipped and todo (${d(o.length)})`,i))}var xe=200,yn=50;function V(t){return`## ${b(Tt(t),xe)}`}function At(t,e,n){let o=Math.min(yn,e.rows+1);return g(t.slice(0,o).join(`\\
`),ot(t.length-o,n))}function wn(t,e){let[n]=t.verdict.reasons,o=i=>n?.kind==="tests"?i.kind==="tests":i===n&&Tt(t).length<=xe,r=new Set,s=t.verdict.reasons.flatMap(i=>{let a=r.has(i.remedy)?void 0:i.
remedy;return r.add(a),o(i)?a?[`\u{1F4A1} ${b(a)}`]:[]:[`\u274C ${b(i.text)}${a?` ${b(a)}`:""}`]});return At(s,e,"reasons")}function ct(t,e){let n=Zt(t).map(({level:o,text:r})=>`${o==="warning"?"\u26A0\uFE0F":
"\u2139\uFE0F"} ${b(r)}`);return g(V(t),b(Jt(t)),wn(t,e),At(n,e,"notes"))}function ft(t,e){let{gates:n}=t;if(x(t)){let o=n.map(r=>b(Kt(r)));return At(o,e,"gates")}return k(["Gate","Actual:","Required:"],
n,Math.max(e.rows,7),({status:o,label:r,actual:s,required:i})=>[`${Rt[o]} ${b(r)}`,o==="missed"?`**${b(s)}**`:b(s),b(i)],"gates")}var xn={failures:50,rows:300,messageCharacters:8e3};function Re(t,e=E.summaryBytes){let n=(r,s)=>s&&!x(t)?`### ${r}

${s}`:s;return st(e,xn,r=>g(ct(t,r),ye(t,r),de(t,r),n("Gates",ft(t,r)),n("This change",g(re(t,r),it(t,r))),oe(t,r),we(t,r)),`${V(t)}

The rest was cut to fit.`)}var $e=require("node:crypto");function J({origin:t}){return/\d+$/.exec(t.runUrl??"")?.[0]??"0"}function Te(t){return[J(t),t.origin.attempt,t.origin.job,t.verdict.conclusion,(0,$e.randomUUID)()].join(":")}function Rn(t){let[e="",n,o="",r]=(t??"").split(":");return{run:e,attempt:Number(n),job:o,red:r===
"failure"}}async function Ct(t,e,n){let o={ref:e,check_name:n,filter:"all",per_page:100};return(await t.call((r,s)=>r.rest.checks.listForRef({...s,...o}))).data.check_runs}async function ke(t,e,n,o){let{
job:r,attempt:s}=o.origin,a=(await Ct(t,e,n).catch(()=>[])).map(({external_id:l})=>Rn(l)).filter(({run:l})=>l===J(o)),u=a.filter(l=>![...a,{job:r,attempt:s}].some(c=>c.job===l.job&&c.attempt>l.attempt));
return{any:u.length>0,failed:u.some(({red:l})=>l)}}function Se(t,e=""){let n=e.split(/(?:^|, )[\w-]+: /).filter(Boolean),o=n.filter(r=>t.toLowerCase().includes(r.toLowerCase()));return o.length===n.length?
"all":o.length>0?"some":"none"}function $n({level:t,title:e,message:n,span:o}){if(!o)return[];let r={start_line:o.line,end_line:o.endLine??o.line};return[{path:o.path,...r,annotation_level:t==="error"?"failure":t,title:e,message:n()}]}
async function Ie(t,{name:e,head:n,report:o,annotations:r,siblingFailed:s},i){let a=r.filter(({span:p})=>p),u=a.slice(0,Nt),l=a.length>u.length?`
${d(u.length)} of ${d(a.length)} annotations are attached, the most for one check run.
`:"",c=s&&x(o),h={title:C(c?"Another job with this check name failed":$t(o),E.titleCharacters),summary:Re(o,E.checkSummaryBytes-l.length)+l},f=Te(o),m=await t.call(async(p,w,$)=>{let mt=($?await Ct(t,
n,e).catch(()=>[]):[]).find(Oe=>Oe.external_id===f),K={status:"completed",conclusion:c?"failure":o.verdict.conclusion,details_url:o.origin.runUrl??void 0};return(mt??(await p.rest.checks.create({...w,
name:e,head_sha:n,external_id:f,output:h,...K})).data).id});for(let p=0;p<u.length;p+=E.annotationsPerRequest){let w=u.slice(p,p+E.annotationsPerRequest);await t.call(async($,U,mt)=>{let K={...U,check_run_id:m};
mt&&(await $.rest.checks.get(K)).data.output.annotations_count>p||await $.rest.checks.update({...K,output:{...h,annotations:w.flatMap($n)}})});for(let $ of w)i.add($)}}var Tn={failures:15,rows:15,messageCharacters:0};function Ee(t,e){let{origin:n}=t,o=u=>[`${u.kind==="flaky"?"\u26A0\uFE0F flaky:":"\u274C"} ${G(u)} at ${ut(n,u.location)}`,...W(u).map(l=>b(l))].join("\
 \xB7 "),r=[...N(t,"test","load","error"),...N(t,"flaky")],s=[n.runUrl&&kt("Full report",n.runUrl),n.commit&&`tested at ${y(n.commit.slice(0,7))}`],i=t.runs.length===1||n.sharded?t.runs[0]?.matrix:void 0;
return st(e,Tn,u=>g(ct(t,u),_(r,u.failures,o,"of these"),ft(t,u),t.patch?.lines?b(rt(t)):"",it(t,u),[...s,i&&y(i)].filter(Boolean).join(" \xB7 ")),V(t))}var ve="Give each call of the workflow its own `name` input.";var _t="github-actions[bot]";async function kn(t,e){let n=s=>{if((F(s)??500)>=500)throw s},o=await t.call((s,{request:i})=>s.rest.users.getAuthenticated({request:i})).catch(n);return o?o.data.login:e.
some(s=>s?.type==="Bot"&&s.login!==_t)?(await t.call((s,{request:i})=>s.graphql("{ viewer { login } }",{request:i})).catch(()=>{}))?.viewer?.login?.replace(/(?:\[bot\])?$/,"[bot]")??_t:_t}async function Ae(t,e,n){
let r=(await Dt(async i=>{let a={issue_number:e,per_page:wt,page:i};return(await t.call((u,l)=>u.rest.issues.listComments({...l,...a}))).data})).filter(({body:i})=>i?.startsWith(n));if(r.length===0)return;
let s=await kn(t,r.map(({user:i})=>i));return r.find(({user:i})=>i?.login===s)}var _e=/^<!-- run (\d+) attempt (\d+) (red|green)( shared)? -->$/m,Sn=`Another job of this run has the same comment, so a\
 failure keeps it until the next run. ${ve}`;function Ce({run:t,attempt:e,red:n,shared:o}){return`<!-- run ${t} attempt ${e} ${n?"red":"green"}${o?" shared":""} -->`}function In({body:t=""}){let[,e,n,
o,r]=_e.exec(t.split(`
`,2)[1]??"")??[];return e?{run:e,attempt:Number(n),red:o==="red",shared:r!==void 0}:void 0}async function Me(t,e,n,o){let{job:r,attempt:s}=e.origin,i=`<!-- bun-test-action ${r} -->`,a=await Ae(t,o.number,
i);if(!a&&n==="on-failure"&&x(e))return;let u=J(e),l=a&&In(a),c=l?.run===u&&(l.shared||l.attempt===s)?l:void 0,h=`${i}
${Ce({run:u,attempt:s,red:!x(e),shared:c!==void 0})}
`,f=c?.red&&x(e)?(a?.body??"").replace(_e,Ce({...c,shared:!0})):h+Ee(e,E.commentBytes-h.length-7),{data:m}=await t.call((p,w)=>p.rest.pulls.get({...w,pull_number:o.number}));return m.head.sha!==o.head?
{level:"info",text:"The pull request has a newer commit, so the comment was left to that commit's run."}:(await t.call(async(p,w,$)=>{let U=(a??($?await Ae(t,o.number,i):void 0))?.id;U?await p.rest.issues.
updateComment({...w,comment_id:U,body:f}):await p.rest.issues.createComment({...w,issue_number:o.number,body:f})}),c&&{level:"warning",text:Sn})}function En({error:t},e,{readOnly:n}){let o=F(t);if(yt(t)!==void 0)return"The token has hit a rate limit; run the job again later.";if(o===401)return"Check `token`: GitHub does not accept it.";if((o??
500)>=500)return"GitHub's API was down or out of reach; run the job again.";if(!/not accessible by/i.test(P(t)))return;if(n==="a fork")return"On pull requests from forks the token is read-only, whatev\
er the workflow asks for.";let r=e.map(({permission:s})=>`\`${s}: write\``).join(" and ");return`${n?"Dependabot's token is read-only by default. ":""}Give the job ${r} under \`permissions\`.`}function vn(t,e){
if(t.length===0)return[];let n=t.map(({what:r,error:s})=>`${r} could not be published (${Ht(s)}).`),o=A(t.flatMap(r=>En(r,t,e)??[]));return[[...n,...o,"The verdict and the job summary are not affected\
."].join(" ")]}function An({origin:t},{name:e,sha:n,pullRequest:o}){if(e==="pull_request_target")return[t.head??t.commit??""];let r=o?.head??n??"";return A([t.head??(t.commit&&t.commit!==n?t.commit:r),
r])}async function Cn(t,e,n,o,r,s,i){let a=async([u="",...l])=>{let c=await ke(t,u,e,n),h=Se(e,r),f=c.any||h!=="all"?new Set:i.delivered;try{await Ie(t,{name:e,head:u,report:n,annotations:o,siblingFailed:c.
failed},f)}catch(m){if(l.length>0&&/No commit found/i.test(P(m)))return a(l);throw m}(c.any||h==="none")&&i.warnings.push(`Jobs that share the \`check-name\` ${L(e)} replace each other's check run, so\
 the annotations stay on this step too. Put the matrix values in the name, or set it on a merging job alone.`)};await a(An(n,s))}async function _n(t,e,n,o,r){let s={delivered:new Set,warnings:[]};if(!n.
token)return{...s,warnings:["The comment and the check run need `token`, which is empty."]};let i=qt(n.token,r,o.cancelled),{"check-name":a,comment:u,matrix:l}=n,c=(m,p,w)=>Promise.resolve(w).then(()=>[],
$=>[{what:m,permission:p,error:$}]),h=u&&r.pullRequest?Me(i,t,u,r.pullRequest):void 0,f=await Promise.all([c("The check run","checks",a?Cn(i,o.secrets.redact(a),t,e,l,r,s):void 0),c("The comment","pul\
l-requests",h?.then(m=>m?.level==="warning"?s.warnings.push(m.text):m&&o.log.say(m.text)))]);return{...s,warnings:[...vn(f.flat(),r),...s.warnings]}}0&&(module.exports={publishOverRest});
