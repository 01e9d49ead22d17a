#!/usr/bin/env node
//# allFunctionsCalledOnLoad
"use strict";var Ca=Object.create;var Pn=Object.defineProperty;var Ea=Object.getOwnPropertyDescriptor;var Oa=Object.getOwnPropertyNames;var Pa=Object.getPrototypeOf,Fa=Object.prototype.hasOwnProperty;var H=(e,t,n)=>()=>{if(n)throw n[0];try{return e&&(t=e(e=0)),t}catch(r){throw n=[r],r}};var eo=(e,t)=>()=>{try{return t||e((t={exports:{}}).exports,t),t.exports}catch(n){throw t=0,n}},Fn=(e,t)=>{for(var n in t)Pn(e,n,{get:t[n],enumerable:!0})},Ia=(e,t,n,r)=>{if(t&&typeof t=="object"||typeof t==
"function")for(let o of Oa(t))!Fa.call(e,o)&&o!==n&&Pn(e,o,{get:()=>t[o],enumerable:!(r=Ea(t,o))||r.enumerable});return e};var N=(e,t,n)=>(n=e!=null?Ca(Pa(e)):{},Ia(t||!e||!e.__esModule?Pn(n,"default",{value:e,enumerable:!0}):n,e));function O(e){return String(e).replace(/\B(?=(\d{3})+$)/g,",")}function A(e,t,n=`${t}s`){return`${O(e)} ${e===1?t:n}`}function te(e,t=5){let n=e.length>t?[...e.slice(0,t),`${O(e.length-t)} more`]:e;return n.
length>1?`${n.slice(0,-1).join(", ")} and ${n.at(-1)}`:n[0]??""}function b(e){return`\`${e.replaceAll("`","'")}\``}function ct(e){if(e<999.5)return`${e<10?Number(e.toFixed(1)):Math.round(e)} ms`;if(e<
59950)return`${(e/1e3).toFixed(1)} s`;let t=Math.round(e/1e3);return`${Math.floor(t/60)} min ${t%60} s`}function L(e){return e instanceof Error?e.message:String(e)}var S=H(()=>{"use strict"});function $e(e,t){return{kind:"problem",text:e,remedy:t}}function Se(e){return e instanceof Error&&e.name==="Problem"?$e(e.message,e.remedy):$e(`bun-test-action stopped on an error of its own: ${L(e)}.`,
"Unless that names something wrong with the machine, please report it with this step's log.")}var M,V=H(()=>{"use strict";S();M=class extends Error{name="Problem";remedy;constructor(t,n){super(t),this.
remedy=n}}});var lo=eo(Xe=>{"use strict";Xe.__esModule=!0;Xe.distance=Xe.closest=void 0;var ve=new Uint32Array(65536),Ma=function(e,t){for(var n=e.length,r=t.length,o=1<<n-1,s=-1,i=0,a=n,c=n;c--;)ve[e.charCodeAt(c)]|=
1<<c;for(c=0;c<r;c++){var l=ve[t.charCodeAt(c)],u=l|i;l|=(l&s)+s^s,i|=~(l|s),s&=l,i&o&&a++,s&o&&a--,i=i<<1|1,s=s<<1|~(u|i),i&=u}for(c=n;c--;)ve[e.charCodeAt(c)]=0;return a},ja=function(e,t){for(var n=t.
length,r=e.length,o=[],s=[],i=Math.ceil(n/32),a=Math.ceil(r/32),c=0;c<i;c++)s[c]=-1,o[c]=0;for(var l=0;l<a-1;l++){for(var u=0,d=-1,f=l*32,g=Math.min(32,r)+f,p=f;p<g;p++)ve[e.charCodeAt(p)]|=1<<p;for(var c=0;c<
n;c++){var h=ve[t.charCodeAt(c)],y=s[c/32|0]>>>c&1,x=o[c/32|0]>>>c&1,v=h|u,w=((h|x)&d)+d^d|h|x,m=u|~(w|d),C=d&w;m>>>31^y&&(s[c/32|0]^=1<<c),C>>>31^x&&(o[c/32|0]^=1<<c),m=m<<1|y,C=C<<1|x,d=C|~(v|m),u=m&
v}for(var p=f;p<g;p++)ve[e.charCodeAt(p)]=0}for(var $=0,F=-1,Q=l*32,Qe=Math.min(32,r-Q)+Q,p=Q;p<Qe;p++)ve[e.charCodeAt(p)]|=1<<p;for(var le=r,c=0;c<n;c++){var h=ve[t.charCodeAt(c)],y=s[c/32|0]>>>c&1,x=o[c/
32|0]>>>c&1,v=h|$,w=((h|x)&F)+F^F|h|x,m=$|~(w|F),C=F&w;le+=m>>>r-1&1,le-=C>>>r-1&1,m>>>31^y&&(s[c/32|0]^=1<<c),C>>>31^x&&(o[c/32|0]^=1<<c),m=m<<1|y,C=C<<1|x,F=C|~(v|m),$=m&v}for(var p=Q;p<Qe;p++)ve[e.
charCodeAt(p)]=0;return le},co=function(e,t){if(e.length<t.length){var n=t;t=e,e=n}return t.length===0?e.length:e.length<=32?Ma(e,t):ja(e,t)};Xe.distance=co;var Ua=function(e,t){for(var n=1/0,r=0,o=0;o<
t.length;o++){var s=co(e,t[o]);s<n&&(n=s,r=o)}return t[r]};Xe.closest=Ua});function An(e){return/^\d+\.\d+\.\d+$/.test(e)}function Bn(e){return e.replace(/[-+].*/,"")}function fe(e,t){let[n,r]=[e,t].map(o=>Bn(o).split(".").map(Number));return(n?.map((o,s)=>o-(r?.[s]??0)).find(
Boolean)??0)<0}async function Nt(e,t){if(An(t))return Bn(e)===t;let{satisfies:n}=await Promise.resolve().then(()=>N(require("./vendor/semver.js"),1));return n(e,t)||n(Bn(e),t)}async function po(e){return An(
e)||e!==""&&(await Promise.resolve().then(()=>N(require("./vendor/semver.js"),1))).validRange(e)!==null}async function mo(e,t){return An(e)?fe(e,t):(await Promise.resolve().then(()=>N(require("./vendor/semver.js"),1))).
gtr(t,e)}var ut=H(()=>{"use strict"});function Lt(e){return`${e/1048576} MiB`}var T,go,de=H(()=>{"use strict";T={logLineCharacters:1048576,messageCharacters:16384,messageLineCharacters:2e3,allMessagesCharacters:16777216,shortMessageCharacters:512,
nameCharacters:2e3,stackFrames:20,testsPerRun:1e6,describeDepth:1e3,recordCharacters:33554432,bunReportBytes:536870912,reportJsonBytes:134217728,reportJsonObjects:3e6,reportJsonDepth:64,textFileBytes:8388608},
go={summaryBytes:1048576,commentBytes:65536,checkSummaryBytes:65535,annotationsPerLevel:10,annotationsPerRequest:50,annotationCharacters:4096,titleCharacters:255,listedFiles:3e3}});function P(e,t){return e.length<=t?e:e.slice(0,Math.max(0,t-Ye.length)).replace(/[\ud800-\udbff]$/,"")+Ye}function W(e){return` ${e}`.slice(1)}function Mn(e){return e.includes("\x1B")?e.replace(/\x1b\[[0-9;?]*[A-Za-z]/g,
""):e}function _(e){return/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/.test(e)?Mn(e).replace(/\r\n?/g,`
`).replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/g,""):e}function pe(e){return e.replace(/[\r\n\u2028\u2029]+/g," ")}function z(e){let t=e.indexOf(`
`);return t<0?e:e.slice(0,t)}function jn(e){let t=[],n=Math.min(T.messageLineCharacters,Math.floor(e/4)),r=0,o=0,s=()=>o?[`\u2026 ${A(o,"line")} cut`]:[];return{add(i){let a=i.startsWith("\u2026")&&Ga.
exec(i),c=P(i,n),l=c.length+1+(o?ho:0),u=r<e*.6||Wa.test(i);a?o+=Number(a[1]?.replaceAll(",","")):!u||r+l>e-ho?o++:(t.push(...s(),W(c)),r+=l,o=0)},text:()=>[...t,...s()].join(`
`).trimEnd()}}function we(e,t){if(e.length<=Math.min(t,T.messageLineCharacters))return e;let n=jn(t);for(let r of e.split(`
`))n.add(r);return n.text()}var Ye,Wa,Ga,ho,I=H(()=>{"use strict";de();S();Ye="\u2026[cut]";Wa=/^(?:[-+] |Expected|Received)/,Ga=/^… ([\d,]+) lines? cut$/,ho=28});function Hn(e){try{return(0,Ut.statSync)(e,{throwIfNoEntry:!1})}catch{return}}function k(e){return Hn(e)?.isFile()??!1}function _e(e){return Hn(e)?.isDirectory()??!1}function ec(e){return Hn(e)?.size??
0}function qn(e,t){if(ec(e)>t)throw new Error(`it is larger than the limit of ${Lt(t)}`)}function se(e,t=T.textFileBytes){qn(e,t);let n=(0,Ut.readFileSync)(e),[r,o]=n,s=r===255&&o===254||r!==0&&o===0,
i=r===254&&o===255||r===0&&o!==0;return i&&n.subarray(0,n.length&-2).swap16(),n.toString(s||i?"utf16le":"utf8").replace(/^\ufeff+/,"").replace(/\r{1,2}\n|\r/g,`
`)}function ne(e,t){let n=(0,oe.relative)(e,t);return n!==".."&&!n.startsWith(`..${oe.sep}`)&&!(0,oe.isAbsolute)(n)}function me(e,t){let n=(0,oe.dirname)(e);return e===t||n===e?[e]:[e,...me(n,t)]}function re(e,t,n){
let r=/^(?:[a-z]:|\\\\)/i.test(e)?oe.win32:oe.posix,o=n.replace(/^file:\/\/(?:\/(?=[a-z]:))?/i,""),s=r.relative(e,r.resolve(t,o)).replaceAll(r.sep,"/");return s===".."||s.startsWith("../")||r.isAbsolute(
s)?null:s||"."}var Ut,oe,j=H(()=>{"use strict";Ut=require("node:fs"),oe=require("node:path");de()});function Jn(e){return Ao(this,void 0,void 0,function*(){try{yield Dt(e)}catch(t){if(t.code==="ENOENT")return!1;throw t}return!0})}function Gt(e){if(e=lc(e),!e)throw new Error('isRooted() parameter "p"\
 cannot be empty');return Ie?e.startsWith("\\")||/^[A-Z]:/i.test(e):e.startsWith("/")}function Vn(e,t){return Ao(this,void 0,void 0,function*(){let n;try{n=yield Dt(e)}catch(o){o.code!=="ENOENT"&&console.
log(`Unexpected error attempting to determine if executable file exists '${e}': ${o}`)}if(n&&n.isFile()){if(Ie){let o=Ee.extname(e).toUpperCase();if(t.some(s=>s.toUpperCase()===o))return e}else if(Bo(
n))return e}let r=e;for(let o of t){e=r+o,n=void 0;try{n=yield Dt(e)}catch(s){s.code!=="ENOENT"&&console.log(`Unexpected error attempting to determine if executable file exists '${e}': ${s}`)}if(n&&n.
isFile()){if(Ie){try{let s=Ee.dirname(e),i=Ee.basename(e).toUpperCase();for(let a of yield Mo(s))if(i===a.toUpperCase()){e=Ee.join(s,a);break}}catch(s){console.log(`Unexpected error attempting to dete\
rmine the actual case of the file '${e}': ${s}`)}return e}else if(Bo(n))return e}}return""})}function lc(e){return e=e||"",Ie?(e=e.replace(/\//g,"\\"),e.replace(/\\\\+/g,"\\")):e.replace(/\/\/+/g,"/")}
function Bo(e){return(e.mode&1)>0||(e.mode&8)>0&&process.getgid!==void 0&&e.gid===process.getgid()||(e.mode&64)>0&&process.getuid!==void 0&&e.uid===process.getuid()}var Wt,Ee,Ao,tc,nc,rc,oc,Df,Mo,sc,ic,
Wf,Dt,ac,cc,Ie,Gf,Kn=H(()=>{Wt=N(require("fs"),1),Ee=N(require("path"),1),Ao=function(e,t,n,r){function o(s){return s instanceof n?s:new n(function(i){i(s)})}return new(n||(n=Promise))(function(s,i){function a(u){
try{l(r.next(u))}catch(d){i(d)}}function c(u){try{l(r.throw(u))}catch(d){i(d)}}function l(u){u.done?s(u.value):o(u.value).then(a,c)}l((r=r.apply(e,t||[])).next())})},{chmod:tc,copyFile:nc,lstat:rc,mkdir:oc,
open:Df,readdir:Mo,rename:sc,rm:ic,rmdir:Wf,stat:Dt,symlink:ac,unlink:cc}=Wt.promises,Ie=process.platform==="win32",Gf=Wt.constants.O_RDONLY});function Qn(e,t){return Uo(this,void 0,void 0,function*(){if(!e)throw new Error("parameter 'tool' is required");if(t){let r=yield Qn(e,!1);if(!r)throw Ie?new Error(`Unable to locate executable file: ${e}\
. Please verify either the file path exists or the file can be found within a directory specified by the PATH environment variable. Also verify the file has a valid extension for an executable file.`):
new Error(`Unable to locate executable file: ${e}. Please verify either the file path exists or the file can be found within a directory specified by the PATH environment variable. Also check the file\
 mode to verify the file is executable.`);return r}let n=yield uc(e);return n&&n.length>0?n[0]:""})}function uc(e){return Uo(this,void 0,void 0,function*(){if(!e)throw new Error("parameter 'tool' is r\
equired");let t=[];if(Ie&&process.env.PATHEXT)for(let o of process.env.PATHEXT.split(ge.delimiter))o&&t.push(o);if(Gt(e)){let o=yield Vn(e,t);return o?[o]:[]}if(e.includes(ge.sep))return[];let n=[];if(process.
env.PATH)for(let o of process.env.PATH.split(ge.delimiter))o&&n.push(o);let r=[];for(let o of n){let s=yield Vn(ge.join(o,e),t);s&&r.push(s)}return r})}var ge,Uo,Do=H(()=>{ge=N(require("path"),1);Kn();
Uo=function(e,t,n,r){function o(s){return s instanceof n?s:new n(function(i){i(s)})}return new(n||(n=Promise))(function(s,i){function a(u){try{l(r.next(u))}catch(d){i(d)}}function c(u){try{l(r.throw(u))}catch(d){
i(d)}}function l(u){u.done?s(u.value):o(u.value).then(a,c)}l((r=r.apply(e,t||[])).next())})}});function Jo(e){let t=[],n=!1,r=!1,o="";function s(i){r&&i!=='"'&&(o+="\\"),o+=i,r=!1}for(let i=0;i<e.length;i++){let a=e.charAt(i);if(a==='"'){r?s(a):n=!n;continue}if(a==="\\"&&r){s(a);continue}if(a===
"\\"&&n){r=!0;continue}if(a===" "&&!n){o.length>0&&(t.push(o),o="");continue}s(a)}return o.length>0&&t.push(o.trim()),t}var bt,Xn,Go,Ho,qo,Wo,Ht,qt,zn,Vo=H(()=>{bt=N(require("os"),1),Xn=N(require("events"),1),
Go=N(require("child_process"),1),Ho=N(require("path"),1);Do();Kn();qo=require("timers"),Wo=function(e,t,n,r){function o(s){return s instanceof n?s:new n(function(i){i(s)})}return new(n||(n=Promise))(function(s,i){
function a(u){try{l(r.next(u))}catch(d){i(d)}}function c(u){try{l(r.throw(u))}catch(d){i(d)}}function l(u){u.done?s(u.value):o(u.value).then(a,c)}l((r=r.apply(e,t||[])).next())})},Ht=process.platform===
"win32",qt=class extends Xn.EventEmitter{constructor(t,n,r){if(super(),!t)throw new Error("Parameter 'toolPath' cannot be null or empty.");this.toolPath=t,this.args=n||[],this.options=r||{}}_debug(t){
this.options.listeners&&this.options.listeners.debug&&this.options.listeners.debug(t)}_getCommandString(t,n){let r=this._getSpawnFileName(),o=this._getSpawnArgs(t),s=n?"":"[command]";if(Ht)if(this._isCmdFile()){
s+=r;for(let i of o)s+=` ${i}`}else if(t.windowsVerbatimArguments){s+=`"${r}"`;for(let i of o)s+=` ${i}`}else{s+=this._windowsQuoteCmdArg(r);for(let i of o)s+=` ${this._windowsQuoteCmdArg(i)}`}else{s+=
r;for(let i of o)s+=` ${i}`}return s}_processLineBuffer(t,n,r){try{let o=n+t.toString(),s=o.indexOf(bt.EOL);for(;s>-1;){let i=o.substring(0,s);r(i),o=o.substring(s+bt.EOL.length),s=o.indexOf(bt.EOL)}return o}catch(o){
return this._debug(`error processing line. Failed with error ${o}`),""}}_getSpawnFileName(){return Ht&&this._isCmdFile()?process.env.COMSPEC||"cmd.exe":this.toolPath}_getSpawnArgs(t){if(Ht&&this._isCmdFile()){
let n=`/D /S /C "${this._windowsQuoteCmdArg(this.toolPath)}`;for(let r of this.args)n+=" ",n+=t.windowsVerbatimArguments?r:this._windowsQuoteCmdArg(r);return n+='"',[n]}return this.args}_endsWith(t,n){
return t.endsWith(n)}_isCmdFile(){let t=this.toolPath.toUpperCase();return this._endsWith(t,".CMD")||this._endsWith(t,".BAT")}_windowsQuoteCmdArg(t){if(!this._isCmdFile())return this._uvQuoteCmdArg(t);
if(!t)return'""';let n=[" ","	","&","(",")","[","]","{","}","^","=",";","!","'","+",",","`","~","|","<",">",'"'],r=!1;for(let i of t)if(n.some(a=>a===i)){r=!0;break}if(!r)return t;let o='"',s=!0;for(let i=t.
length;i>0;i--)o+=t[i-1],s&&t[i-1]==="\\"?o+="\\":t[i-1]==='"'?(s=!0,o+='"'):s=!1;return o+='"',o.split("").reverse().join("")}_uvQuoteCmdArg(t){if(!t)return'""';if(!t.includes(" ")&&!t.includes("	")&&
!t.includes('"'))return t;if(!t.includes('"')&&!t.includes("\\"))return`"${t}"`;let n='"',r=!0;for(let o=t.length;o>0;o--)n+=t[o-1],r&&t[o-1]==="\\"?n+="\\":t[o-1]==='"'?(r=!0,n+="\\"):r=!1;return n+=
'"',n.split("").reverse().join("")}_cloneExecOptions(t){t=t||{};let n={cwd:t.cwd||process.cwd(),env:t.env||process.env,silent:t.silent||!1,windowsVerbatimArguments:t.windowsVerbatimArguments||!1,failOnStdErr:t.
failOnStdErr||!1,ignoreReturnCode:t.ignoreReturnCode||!1,delay:t.delay||1e4};return n.outStream=t.outStream||process.stdout,n.errStream=t.errStream||process.stderr,n}_getSpawnOptions(t,n){t=t||{};let r={};
return r.cwd=t.cwd,r.env=t.env,r.windowsVerbatimArguments=t.windowsVerbatimArguments||this._isCmdFile(),t.windowsVerbatimArguments&&(r.argv0=`"${n}"`),r}exec(){return Wo(this,void 0,void 0,function*(){
return!Gt(this.toolPath)&&(this.toolPath.includes("/")||Ht&&this.toolPath.includes("\\"))&&(this.toolPath=Ho.resolve(process.cwd(),this.options.cwd||process.cwd(),this.toolPath)),this.toolPath=yield Qn(
this.toolPath,!0),new Promise((t,n)=>Wo(this,void 0,void 0,function*(){this._debug(`exec tool: ${this.toolPath}`),this._debug("arguments:");for(let l of this.args)this._debug(`   ${l}`);let r=this._cloneExecOptions(
this.options);!r.silent&&r.outStream&&r.outStream.write(this._getCommandString(r)+bt.EOL);let o=new zn(r,this.toolPath);if(o.on("debug",l=>{this._debug(l)}),this.options.cwd&&!(yield Jn(this.options.cwd)))
return n(new Error(`The cwd: ${this.options.cwd} does not exist!`));let s=this._getSpawnFileName(),i=Go.spawn(s,this._getSpawnArgs(r),this._getSpawnOptions(this.options,s)),a="";i.stdout&&i.stdout.on(
"data",l=>{this.options.listeners&&this.options.listeners.stdout&&this.options.listeners.stdout(l),!r.silent&&r.outStream&&r.outStream.write(l),a=this._processLineBuffer(l,a,u=>{this.options.listeners&&
this.options.listeners.stdline&&this.options.listeners.stdline(u)})});let c="";if(i.stderr&&i.stderr.on("data",l=>{o.processStderr=!0,this.options.listeners&&this.options.listeners.stderr&&this.options.
listeners.stderr(l),!r.silent&&r.errStream&&r.outStream&&(r.failOnStdErr?r.errStream:r.outStream).write(l),c=this._processLineBuffer(l,c,u=>{this.options.listeners&&this.options.listeners.errline&&this.
options.listeners.errline(u)})}),i.on("error",l=>{o.processError=l.message,o.processExited=!0,o.processClosed=!0,o.CheckComplete()}),i.on("exit",l=>{o.processExitCode=l,o.processExited=!0,this._debug(
`Exit code ${l} received from tool '${this.toolPath}'`),o.CheckComplete()}),i.on("close",l=>{o.processExitCode=l,o.processExited=!0,o.processClosed=!0,this._debug(`STDIO streams have closed for tool '${this.
toolPath}'`),o.CheckComplete()}),o.on("done",(l,u)=>{a.length>0&&this.emit("stdline",a),c.length>0&&this.emit("errline",c),i.removeAllListeners(),l?n(l):t(u)}),this.options.input){if(!i.stdin)throw new Error(
"child process missing stdin");i.stdin.end(this.options.input)}}))})}};zn=class e extends Xn.EventEmitter{constructor(t,n){if(super(),this.processClosed=!1,this.processError="",this.processExitCode=0,
this.processExited=!1,this.processStderr=!1,this.delay=1e4,this.done=!1,this.timeout=null,!n)throw new Error("toolPath must not be empty");this.options=t,this.toolPath=n,t.delay&&(this.delay=t.delay)}CheckComplete(){
this.done||(this.processClosed?this._setResult():this.processExited&&(this.timeout=(0,qo.setTimeout)(e.HandleTimeout,this.delay,this)))}_debug(t){this.emit("debug",t)}_setResult(){let t;this.processExited&&
(this.processError?t=new Error(`There was an error when attempting to execute the process '${this.toolPath}'. This may indicate the process failed to start. Error: ${this.processError}`):this.processExitCode!==
0&&!this.options.ignoreReturnCode?t=new Error(`The process '${this.toolPath}' failed with exit code ${this.processExitCode}`):this.processStderr&&this.options.failOnStdErr&&(t=new Error(`The process '${this.
toolPath}' failed because one or more lines were written to the STDERR stream`))),this.timeout&&(clearTimeout(this.timeout),this.timeout=null),this.done=!0,this.emit("done",t,this.processExitCode)}static HandleTimeout(t){
if(!t.done){if(!t.processClosed&&t.processExited){let n=`The STDIO streams did not close within ${t.delay/1e3} seconds of the exit event from process '${t.toolPath}'. This may indicate a child process\
 inherited the STDIO streams and has not yet exited.`;t._debug(n)}t._setResult()}}}});function Zn(e,t,n){return Ko(this,void 0,void 0,function*(){let r=Jo(e);if(r.length===0)throw new Error("Parameter 'commandLine' cannot be null or empty.");let o=r[0];return t=r.slice(1).concat(t||[]),
new qt(o,t,n).exec()})}function Qo(e,t,n){return Ko(this,void 0,void 0,function*(){var r,o;let s="",i="",a=new Yn.StringDecoder("utf8"),c=new Yn.StringDecoder("utf8"),l=(r=n?.listeners)===null||r===void 0?
void 0:r.stdout,u=(o=n?.listeners)===null||o===void 0?void 0:o.stderr,d=h=>{i+=c.write(h),u&&u(h)},f=h=>{s+=a.write(h),l&&l(h)},g=Object.assign(Object.assign({},n?.listeners),{stdout:f,stderr:d}),p=yield Zn(
e,t,Object.assign(Object.assign({},n),{listeners:g}));return s+=a.end(),i+=c.end(),{exitCode:p,stdout:s,stderr:i}})}var Yn,Ko,er=H(()=>{Yn=require("string_decoder");Vo();Ko=function(e,t,n,r){function o(s){
return s instanceof n?s:new n(function(i){i(s)})}return new(n||(n=Promise))(function(s,i){function a(u){try{l(r.next(u))}catch(d){i(d)}}function c(u){try{l(r.throw(u))}catch(d){i(d)}}function l(u){u.done?
s(u.value):o(u.value).then(a,c)}l((r=r.apply(e,t||[])).next())})}});function tr(e){return`"${e.replaceAll('"','\\"')}"`}async function tt(e,t,n,r){try{let{exitCode:o,stdout:s,stderr:i}=await Qo(tr(e),t,{cwd:n,env:r,silent:!0,ignoreReturnCode:!0});return{ok:o===0,stdout:s,
stderr:i}}catch(o){return{ok:!1,stdout:"",stderr:L(o).replace(/\. Please verify.*/s,"")}}}var xt=H(()=>{"use strict";er();S()});async function kt(e,t,n){let{ok:r,stdout:o}=await tt(e,["--version"],t,n),s=o.trim();return r&&/^\d+\.\d+\.\d+\S*$/.test(s)?{path:e,version:s}:void 0}function sr(e){return Object.keys(e).find(t=>t.toUpperCase()===
"PATH")??"PATH"}function ir(e){return(e[sr(e)]??"").split(ie.delimiter).filter(Boolean).map(n=>(0,ie.resolve)(n,ke)).find(k)}function Qt(e,t){if(process.platform!=="win32"){(0,rt.symlinkSync)((0,ie.dirname)(
e)===(0,ie.dirname)(t)?(0,ie.basename)(e):e,t);return}try{(0,rt.linkSync)(e,t)}catch{(0,rt.copyFileSync)(e,t)}}function as(e){return k((0,ie.join)((0,ie.dirname)(e),_t))}var rt,ie,is,ke,_t,ar=H(()=>{"\
use strict";rt=require("node:fs"),ie=require("node:path");j();xt();is=process.platform==="win32"?".exe":"",ke=`bun${is}`,_t=`bunx${is}`});var ds={};Fn(ds,{addToCache:()=>Cc,findCached:()=>Tc});function fs(e,t,n){return(0,ae.join)(e.toolCache,"bun",t,n.replace(/^[a-z]+-/,"").replace("aarch64","arm64"))}async function Sc(e,t,n){let r=fs(e,
t,n),o=k(`${r}.complete`)?await kt((0,ae.join)(r,ke),r,e.env):void 0;return o?.version===t?o:void 0}async function Tc(e,t,n){let r=(0,ae.join)(e.toolCache,"bun"),o=_e(r)?(0,K.readdirSync)(r):[];for(let s of o.
sort((i,a)=>fe(i,a)?1:-1))if(await Nt(s,t))for(let i of n){let a=await Sc(e,s,i);if(a)return a}}function Rc(e,t){(0,K.mkdirSync)((0,ae.dirname)(t),{recursive:!0});let n=(0,K.mkdtempSync)(`${t}.partial\
-`);try{let r=(0,ae.join)(n,"bin");(0,K.mkdirSync)(r),(0,K.copyFileSync)(e,(0,ae.join)(r,ke)),Qt((0,ae.join)(r,ke),(0,ae.join)(r,_t)),(0,K.rmSync)(t,{recursive:!0,force:!0}),(0,K.renameSync)(r,t)}finally{
(0,K.rmSync)(n,{recursive:!0,force:!0})}}async function Cc(e,t,n){let r=fs(e,t.version,n);return(await kt((0,ae.join)(r,ke),e.temporaryDirectory,e.env))?.version!==t.version&&Rc(t.path,r),(0,K.writeFileSync)(
`${r}.complete`,""),{path:(0,ae.join)(r,ke),version:t.version}}var K,ae,ps=H(()=>{"use strict";K=require("node:fs"),ae=require("node:path");j();ar();ut()});var ks=eo((cp,mr)=>{var _s=require("fs"),Lc=require("path"),Bc=_s.exists||Lc.exists,pr=function(e,t){var n=[],r;["end_of_record"].concat(e.split(`
`)).forEach(function(o){o=o.trim();var s=o.split(":"),i=[s.shift(),s.join(":")],a,c;switch(i[0].toUpperCase()){case"TN":r.title=i[1].trim();break;case"SF":r.file=i.slice(1).join(":").trim();break;case"\
FNF":r.functions.found=Number(i[1].trim());break;case"FNH":r.functions.hit=Number(i[1].trim());break;case"LF":r.lines.found=Number(i[1].trim());break;case"LH":r.lines.hit=Number(i[1].trim());break;case"\
DA":a=i[1].split(","),r.lines.details.push({line:Number(a[0]),hit:Number(a[1])});break;case"FN":c=i[1].split(","),r.functions.details.push({name:c[1],line:Number(c[0])});break;case"FNDA":c=i[1].split(
","),r.functions.details.some(function(l,u){if(l.name===c[1]&&l.hit===void 0)return r.functions.details[u].hit=Number(c[0]),!0});break;case"BRDA":c=i[1].split(","),r.branches.details.push({line:Number(
c[0]),block:Number(c[1]),branch:Number(c[2]),taken:c[3]==="-"?0:Number(c[3])});break;case"BRF":r.branches.found=Number(i[1]);break;case"BRH":r.branches.hit=Number(i[1]);break}o.indexOf("end_of_record")>
-1&&(n.push(r),r={lines:{found:0,hit:0,details:[]},functions:{hit:0,found:0,details:[]},branches:{hit:0,found:0,details:[]}})}),n.shift(),n.length?t(null,n):t("Failed to parse string")},Ac=function(e,t){
Bc(e,function(n){if(!n)return pr(e,t);_s.readFile(e,"utf8",function(r,o){pr(o,t)})})};mr.exports=Ac;mr.exports.source=pr});function*Uc(e){let t=(0,Be.openSync)(e,"r"),n=Buffer.allocUnsafe(Mc),r=new $s.StringDecoder;try{for(let o=(0,Be.readSync)(t,n);o>0;o=(0,Be.readSync)(t,n))yield r.write(n.subarray(0,o))}finally{(0,Be.closeSync)(
t)}}function*Zt(e,t){qn(e,T.bunReportBytes);let n="",r="";for(let o of Uc(e)){let s=t(r+o)-r.length;if(s>0&&(yield n+o.slice(0,s)),n=s>0?o.slice(s):n+o,r=(s>0?n:r+o).slice(-jc),n.length>T.recordCharacters)
throw new Error(`one of its records is larger than the limit of ${Lt(T.recordCharacters)}`)}n&&(yield n)}var Be,$s,Mc,jc,gr=H(()=>{"use strict";Be=require("node:fs"),$s=require("node:string_decoder");
j();de();Mc=64*1024,jc=32});function tn(){let e=T.allMessagesCharacters;return{next:()=>e>0?T.messageCharacters:T.shortMessageCharacters,spend(t){e-=t.length}}}function ot(e){return/^ {4}(?: {2})?at \S/.test(e)&&/(?:\d|\))$/.test(
e)}function _r(e){return W(P(_(e.trim()),T.messageLineCharacters))}function je(e){let t=/:(\d{1,9})(?::(\d{1,9}))?(\))?$/.exec(e);if(!t)return;let n=t[3]?e.indexOf(" (")+2:/^at (?:async )?/.exec(e)?.[0].
length;return{file:e.slice(n,t.index),line:Number(t[1]),column:t[2]?Number(t[2]):void 0}}function Ue(e){return e.length===1&&e[0]?e[0]:{message:we(e.map(({message:t})=>t).join(`

`),T.messageCharacters),stack:[...new Set(e.flatMap(({stack:t})=>t))].slice(0,T.stackFrames)}}function Fs(e,t){let n=_(e).split(`
`),r=s=>s.startsWith("      at ")&&ot(s),o=W(we(n.filter(s=>!r(s)).join(`
`).trimEnd(),t.next()));return t.spend(o),{message:o,stack:n.filter(r).slice(0,T.stackFrames).map(_r)}}var De=H(()=>{"use strict";de();I()});function Tt(e=""){return e.includes("&")?e.replace(/&(?:#(\d{1,5})|(lt|gt|amp|quot|apos));/g,(t,n,r)=>Bl[r]??String.fromCodePoint(Number(n))):e}function He(e=""){let t=/[\x00-\x1f]/.test(e);return _(Tt(
t?e.replace(/&#(?:[12]?\d|3[01]);/g,""):e))}function Al(e){return e.replace(/ classname="[^"<]*"( time="[^"<]*") file="[^"<]*"( line="\d+") assertions="\d+"/g,"$1$2").replace(/<\?xml[^<>]*>|<(\/?)testsuite(s?)(?=[\s>])([^<>]*)>/g,
(t,n,r,o)=>o===void 0||o.endsWith("/")?t.startsWith("<?")?"":t:n?`<close${r}/>`:`<open${r}${o}/>`).replace(/>\n *</g,"><")}function fn(e){let t=`<piece>${Al(e)}</piece>`,r=!t.slice(7,-8).replace(/<\w+(?: \w+="[^"<]*")* ?\/>/g,
"").trim()||un.XMLValidator.validate(t.replace(/[\x00-\x08\x0b-\x1f]/g,""));if(r!==!0)throw new Error(`it is not well-formed (${P(r.err.msg,200)})`);return Ll.parse(t)[0]?.piece??[]}var un,Ll,Bl,Pr=H(
()=>{"use strict";un=require("./vendor/fast-xml-parser.js");I();Ll=new un.XMLParser({preserveOrder:!0,ignoreAttributes:!1,attributeNamePrefix:"",processEntities:!1,trimValues:!1,parseTagValue:!1,jPath:!1}),
Bl={lt:"<",gt:">",amp:"&",quot:'"',apos:"'"}});function Ml(e,t){let{name:n,tests:r,failures:o,skipped:s}=fn(e)[0]?.[":@"]??{},i=He(n);return o==="0"&&s==="0"&&t(i)===Number(r)?{name:W(i),tests:Number(r)}:void 0}function*xi(e,t,n){let r=!1;for(let o of e){
let s="";for(let i of o.split(Rt).map((a,c)=>c>0?Rt+a:a)){let a=!r&&i.startsWith(Rt)?/<[^<>]*[^/]>/.exec(i)?.[0]:void 0,c=a&&Ml(a,n);if(c&&t.files.set(c.name,c.tests),!c&&!r)s+=i;else{let l=i.indexOf(
bi);for(let u=i.indexOf("<testcase ");u>=0;u=i.indexOf("<testcase ",u+1))t.cases++;r=l<0,l>=0&&(s+=i.slice(l+bi.length))}}yield s}}var Rt,bi,vi=H(()=>{"use strict";I();Pr();Rt=`
  <testsuite `,bi=`
  </testsuite>`});var Ir={};Fn(Ir,{readJunit:()=>Gl,warmUp:()=>Wl});function Fr(e){return Number(e)>0&&Number(e)<1e9?Number(e):0}function wi(e,t){let n=e.map(r=>r["#text"]??"").join("");return n.trim()?Fs(Tt(n),t):void 0}
function _i(e){return W(P(_(Tt(e[":@"]?.message)),500))}function jl(e,t,{suites:n,budget:r}){let{name:o,classname:s,time:i,line:a}=e[":@"]??{},c=n.at(-1),u=n.length===1&&s&&He(s)!==c?.name?`${Tt(He(s)).
split(" > ").reverse().join(" > ")} > `:c?.prefix,d={name:W(P(u+He(o),T.nameCharacters)),status:"passed",ms:Math.round(Fr(i)*1e5)/100,line:Math.floor(Fr(a))||c?.line};for(let f of t){let g=f.failure??
f.error,p=f.flakyFailure??f.rerunFailure;f.skipped&&(d.status=f[":@"]?.message==="TODO"?"todo":"skipped"),g&&Object.assign(d,{status:"failed",error:wi(g,r),summary:_i(f)}),p&&(d.retried=[...d.retried??
[],wi(p,r)??{message:_i(f),stack:[]}])}return d}function Ul(e,t){let n=He(e[":@"]?.name),r=t.suites.at(-1);r||(t.cases=t.files.get(n)??[],t.files.set(W(n),t.cases));let o=r&&n?P(`${r.prefix}${n} > `,T.
nameCharacters):r?.prefix??"";if(t.suites.push({name:n,prefix:o,line:Math.floor(Fr(e[":@"]?.line))||void 0})>T.describeDepth)throw new Error(`it nests deeper than the limit of ${T.describeDepth} level\
s`)}function ki(e,t){for(let n of fn(e))if(n.testcase&&t.suites.length>0){if(t.cases.push(jl(n,n.testcase,t)),++t.seen>T.testsPerRun)throw new Error(`it has more than ${T.testsPerRun} tests`)}else if(n.
open)Ul(n,t);else{if(n.close&&!t.suites.pop())throw new Error("it closes a suite that it never opened");n.opens&&(t.promised=Number(n[":@"]?.tests))}}function Dl(e){let t=Math.max(e.lastIndexOf("<test\
case "),e.lastIndexOf("<testsuite "));return t>2&&e.startsWith(Rt,t-3)?t-3:Math.max(0,t)}function $i(){return{files:new Map,cases:[],suites:[],seen:0,promised:Number.NaN,budget:tn()}}function Wl(){ki(
'<testsuite name="a"><testcase name="b"><failure message="c">d&#10;</failure></testcase></testsuite>',$i())}function Gl(e,t,n){if(!k(e))return{state:"absent"};let r=$i(),o={files:new Map,cases:0};try{
let s=Zt(e,Dl),i=!1;for(let c of n?xi(s,o,l=>n(t(l))):s)c&&ki(c,r),i=c.trimEnd().endsWith("</testsuites>");if(!i||r.suites.length>0)throw new Error("it is cut off");if(!(r.seen+o.cases>=r.promised))throw new Error(
"it lists fewer tests than it counts");let a=new Map;for(let[c,l]of r.files)a.set(t(c),a.get(t(c))?.concat(l)??l);return{state:"complete",files:a,confirmed:new Map([...o.files].map(([c,l])=>[t(c),l]))}}catch(s){
return{state:"unreadable",why:L(s)}}}var Nr=H(()=>{"use strict";j();de();I();gr();S();De();vi();Pr()});var Br={};Fn(Br,{readBunfig:()=>Jl,writeBunfig:()=>Vl});async function ql(e,{path:t,scratch:n,env:r}){(0,Lr.writeFileSync)((0,Ti.join)(n,"loose.toml"),e);let o="console.log(JSON.stringify(Bun.TOML.par\
se(await Bun.file('loose.toml').text())))",{ok:s,stdout:i}=await tt(t,["-e",o],n,r);return s?JSON.parse(i):void 0}async function Jl(e,t,n){try{let r=se(e);try{return(0,st.parse)(r)}catch(o){let s=await ql(
r,n);if(s)return s;throw o}}catch(r){let o=r instanceof st.TomlError?`, line ${r.line}`:"";throw new M(`${b(t)} cannot be read${o}: ${z(L(r))}.`)}}function Vl(e,t){(0,Lr.writeFileSync)(e,(0,st.stringify)(
t))}var Lr,Ti,st,Ar=H(()=>{"use strict";Lr=require("node:fs"),Ti=require("node:path"),st=require("./vendor/smol-toml.js");j();V();I();S();xt()});V();var In=require("node:child_process"),It=require("node:fs");function to(){return process.platform!=="linux"?[...((0,In.spawnSync)("ps",["-A","-o","pid=,ppid="],{encoding:"utf8",timeout:1e3}).stdout??"").
matchAll(/(\d+) +(\d+)/g)].map(([,t,n])=>({pid:Number(t),parent:Number(n)})):(0,It.readdirSync)("/proc").filter(e=>/^\d+$/.test(e)).flatMap(e=>{try{let t=(0,It.readFileSync)(`/proc/${e}/stat`,"utf8");
return[{pid:Number(e),parent:Number(t.slice(t.lastIndexOf(")")).split(" ")[2])}]}catch{return[]}})}function Nn(e,t){return t.filter(({parent:n})=>n===e).flatMap(({pid:n})=>[n,...Nn(n,t)])}function no(e,t){
for(let n of t)try{process.kill(n,e)}catch{}}function ro(e){if(process.platform==="win32")return()=>{(0,In.spawnSync)("taskkill",["/pid",String(e),"/t","/f"])};let t=[-e,...Nn(e,to())];return n=>no(n,
t)}function oo(){process.platform!=="win32"&&no("SIGTERM",Nn(process.pid,to()))}var Na=/^([\x00-\x09\x0b\x0c\x0e-\x20\x7f-\xa0\xad\u1680\u180e\u2000-\u200f\u202a-\u202f\u205f-\u206f\u3000\ufeff]*:):/gm;function La(e){return e.replaceAll("##[","## [")}function lt(e){let t=La(e);return e.
includes("::")?t.replace(Na,"$1 :"):t}var Ba=/^[ \t]*::add-mask::([^\r\n]*)(?:\r?\n|\r)/gim;function so(e,t){return e.includes("::")?e.replace(Ba,(n,r)=>(r.trim()&&t(r.replaceAll("%0D","\r").replaceAll(
"%0A",`
`).replaceAll("%25","%")),"")):e}async function io(e){let t=new AbortController,n=!1,r=s=>{n=!0,process.stdout.write(lt(`${Se(s).text}
`)),t.abort(s instanceof Error?s:new Error(String(s)))};for(let s of["SIGINT","SIGTERM","SIGHUP"])process.on(s,()=>t.abort(s));process.on("uncaughtException",r),process.stdout.on("error",()=>{}),process.
exitCode=1;let o=await e(t.signal).catch(r);t.signal.aborted&&oo(),process.exitCode=o||Number(n),process.stdout.write("",()=>process.exit())}function ze(e,t,n){return new Promise((r,o)=>{let s=()=>{Promise.
resolve().then(n).then(r,o)};e.aborted&&s(),e.addEventListener("abort",s,{once:!0}),t.then(r,o).finally(()=>e.removeEventListener("abort",s))})}var ao={name:"bun-test-action",version:"1.0.0",description:"Run bun test and report the truth: a verdict, annotations, a job summary and coverage gates.",license:"MIT",type:"module",bin:{"bun-test-act\
ion":"dist/cli.js"},files:["dist","action.yml"],engines:{node:">=20"},scripts:{demo:"node dist/cli.js __fixtures__/demo --coverage-threshold 80",test:'node scripts/node24.js --test --test-concurrency=\
3 --test-reporter=spec "__tests__/*.test.ts"',bundle:"node scripts/node24.js scripts/bundle.ts",lint:"biome ci --error-on-warnings && tsc",format:"biome check --write",bench:"node scripts/node24.js sc\
ripts/bench.ts",picture:"node scripts/node24.js scripts/picture.ts"},devDependencies:{"@action-validator/core":"^0.6.0","@actions/core":"^3.0.1","@actions/exec":"^3.0.0","@actions/github":"^9.1.1","@a\
ctions/http-client":"^4.0.1","@babel/parser":"^7.29.21","@biomejs/biome":"^2.6.11","@happy-dom/global-registrator":"^21.0.4","@sindresorhus/fnv1a":"^3.1.0","@types/lcov-parse":"^1.0.2","@types/node":"\
^20.19.43","@types/picomatch":"^4.0.3","@types/semver":"^7.8.0","@wooorm/starry-night":"^3.12.0",ajv:"^8.20.0","detect-libc":"^2.1.2",esbuild:"^0.28.2","fast-check":"^4.11.1","fast-xml-parser":"^5.12.\
1","fastest-levenshtein":"^1.0.16",fflate:"^0.8.4","github-markdown-css":"^5.9.0","hast-util-to-html":"^9.0.7",json5:"^2.2.3","lcov-parse":"^1.0.0",micromark:"^4.0.3","micromark-extension-gfm":"^3.0.0",
"p-retry":"^7.1.1","parse-diff":"^0.12.0",picomatch:"^4.0.7",semver:"^7.8.6",shlex:"^3.0.0","smol-toml":"^1.9.1",tar:"^7.5.24",tinyglobby:"^0.2.17",typescript:"^7.1.2",valibot:"^1.6.0",yaml:"^2.9.1"}};var Mt=N(lo(),1);var Ln=class{constructor(t){this.i=0,this.string=t,this.whitespace=` 	\r
`,this.quotes=`'"`,this.escapes="\\",this.escapedQuotes='"',this.ansiCQuotes=!0,this.localeQuotes=!0,this.debug=!1}readChar(){return this.string.charAt(this.i++)}processEscapes(t,n,r){if(!r&&!this.escapedQuotes.
includes(n))return t;let o="["+this.escapes.replace(/(.)/g,"\\$1")+"]";if(!r&&this.escapedQuotes.includes(n)){let s=new RegExp(o+"("+o+"|\\"+n+")","g");return t.replace(s,"$1")}if(r){let s={"([\\\\'\"?])":a=>a,
a:()=>"\x07",b:()=>"\b","e|E":()=>"\x1B",f:()=>"\f",n:()=>`
`,r:()=>"\r",t:()=>"	",v:()=>"\v","([0-7]{1,3})":a=>String.fromCharCode(parseInt(a,8)),"x([0-9a-fA-F]{1,2})":a=>String.fromCharCode(parseInt(a,16)),"u([0-9a-fA-F]{1,4})":a=>String.fromCharCode(parseInt(
a,16)),"U([0-9a-fA-F]{1,8})":a=>String.fromCharCode(parseInt(a,16)),"c(.)":a=>a==="?"?"\x7F":a==="@"?"\0":String.fromCharCode(a.charCodeAt(0)&31)},i=new RegExp(o+"("+Object.keys(s).join("|")+")","g");
return t.replace(i,function(a,c){for(let l in s){let u=new RegExp("^"+l+"$").exec(c);if(u!==null)return s[l].apply(null,u.slice(1))}})}}*[Symbol.iterator](){let t=!1,n=!1,r=!1,o=-2,s;for(this.debug&&console.
log("full input:",">"+this.string+"<");;){let i=this.i,a=this.readChar();if(this.debug&&console.log("position:",i,"input:",">"+a+"<","accumulated:",s,"inQuote:",t,"inDollarQuote:",n,"lastDollar:",o,"e\
scaped:",r),a===""){if(t)throw new Error("Got EOF while in a quoted string");if(r)throw new Error("Got EOF while in an escape sequence");s!==void 0&&(yield s);return}if(r){a===`
`||(t?s=(s||"")+r+a:s=(s||"")+a),r=!1;continue}if(this.escapes.includes(a)&&(!t||n!==!1||this.escapedQuotes.includes(t))){r=a;continue}if(t!==!1){if(a===t){s=this.processEscapes(s,t,n==="'"),t=!1,n=!1;
continue}s=(s||"")+a;continue}if(this.quotes.includes(a)){t=a,o===i-1&&(a==="'"&&!this.ansiCQuotes||a==='"'&&!this.localeQuotes||(n=a)),s=s||"",n!==!1&&(s=s.slice(0,-1));continue}if(t===!1&&a==="$"&&(o=
i),this.whitespace.includes(a)){s!==void 0&&(yield s),s=void 0;continue}s=(s||"")+a}}};function uo(e){return Array.from(new Ln(e))}function Da(e){return e===""?"''":/[^\w@%\-+=:,./]/.test(e)?("'"+e.replace(
/('+)/g,`'"$1"'`)+"'").replace(/^''|''$/g,""):e}function fo(e){if(!Array.isArray(e))throw new TypeError("args should be an array");return e.map(Da).join(" ")}S();ut();I();function yo(e){return e}function Bt(e){return pe(_(e))}function bo(e){return/^(?:true|false)$/i.test(e)?e.toLowerCase()==="true":void 0}function Te(e){throw new Error(`must be ${e}`)}function ft(e){
return bo(e)??Te("`true` or `false`")}function Un(e){return t=>bo(t)??(t.toLowerCase()===e?e:Te(`\`true\`, \`false\` or \`${e}\``))}function xo(e){let t=/^(\d+(?:[.,]\d*)?|[.,]\d+)\s*(%?)$/.exec(e),n=Number(
t?.[1]?.replace(",","."));return n<=100?{amount:n,hasPercentSign:t?.[2]==="%"}:void 0}function dt(e){let{amount:t,hasPercentSign:n}=xo(e)??Te("a percentage from 0 to 100, such as `80`");return n||t>1?
t:Number((t*100).toFixed(8))}function vo(e){return xo(e)?.amount??Te("percentage points from 0 to 100, such as `0.5`")}function pt(e){return e.replace(/^(["'])(.*)\1$/,"$2").replaceAll("\\","/")}function mt(e){
return e.split(/[\r\n]+/).map(n=>n.trim()).filter(n=>n&&!/^#(?:\s|$)/.test(n)).map(pt)}function wo(e){let t=e.split(/\r\n?|\n/).filter(n=>!/^\s*#/.test(n));try{return uo(t.join(`
`))}catch{return Te("quoted as in a POSIX shell, with every quote closed")}}function _o(e){return URL.canParse(e)&&/^https?:/i.test(e)?e:Te("an http or https URL")}function ko(e){return/^-|[\s:]/.test(
e)?Te("a branch, a tag or a commit"):e}async function At(e){let t=e.toLowerCase().replace(/^(["'])(.*)\1$/,"$2").replace(/^(?:bun[-@ ]\s*)?=?v?/,"").replace(/\+[\w.-]+$/,"");return t==="latest"||t==="\
canary"||await po(t)?t:Te("a version such as `1.3.14`, a range, `latest` or `canary`")}function $o(e){let t=e;try{let n=JSON.parse(e);typeof n=="object"&&(t=Object.entries(n??{}).map(([r,o])=>`${r}: ${typeof o==
"string"?o:JSON.stringify(o)}`).join(", "))}catch{}return P(Bt(t),2e3)}var qa={"bun-version":{description:"An exact version, a range, `latest` or `canary`. Without it: the nearest `.bun-version`, `.tool-versions`, `packageManager` or `engines.bun`, else the Bun on `PATH`\
, else `latest`.",parse:At},"bun-version-file":{description:"A `.bun-version`, `.tool-versions`, `.bumrc` or `package.json` to take the version from.",parse:pt},"bun-download-url":{description:"A Bun \
release zip to use instead, for mirrors.",parse:_o},"working-directory":{description:"Where to run. A list or globs (`packages/*`, `!packages/e2e`) run each package with its own bunfig.",parse:mt,default:"\
.",list:!0},install:{description:"Run `bun install` first: `true`, `false`, or `auto` for when dependencies are declared and not installed. Frozen when Bun's lockfile exists.",parse:Un("auto"),default:"\
auto"},args:{description:"More arguments for `bun test`, quoted as in a POSIX shell, on one line or many. No shell sees them.",parse:wo,list:!0},coverage:{description:"Collect coverage.",parse:ft,default:"\
true"},"coverage-threshold":{description:"Least line coverage in total.",parse:dt},"function-threshold":{description:"Least function coverage in total.",parse:dt},"file-threshold":{description:"Least \
line coverage of each file.",parse:dt},"patch-threshold":{description:"Least coverage of the changed lines.",parse:dt},"max-coverage-drop":{description:"Most percentage points that line coverage may f\
all below `baseline`.",parse:vo},"coverage-include":{description:"Globs, relative to each working directory. Only these files count, and one that no test loads counts as uncovered.",parse:mt,list:!0},
"coverage-exclude":{description:"Globs to leave out, relative to each working directory.",parse:mt,list:!0},base:{description:"The git ref that changed lines are measured against. Without it: the base\
 of the workflow's event.",parse:ko},baseline:{description:"A `report.json` from the base branch, or a folder that holds one.",parse:pt},"fail-on-flaky":{description:"Fail when a test passed only on r\
etry.",parse:ft,default:"false"},merge:{description:"Globs of report folders from other jobs. Nothing is installed or run; they are merged, gated and published.",parse:mt,list:!0},name:{description:"T\
he report's title.",parse:Bt,default:"Bun tests"},annotations:{description:"Annotate failures.",parse:ft,default:"true",actionOnly:!0},summary:{description:"Write the job summary.",parse:ft,default:"t\
rue",actionOnly:!0},comment:{description:"One pull request comment, kept up to date: `true`, `false` or `on-failure`.",parse:Un("on-failure"),default:"false",actionOnly:!0},"check-name":{description:"\
Also publish a check run of this name, holding every annotation.",parse:Bt,actionOnly:!0},"report-dir":{description:"Where `report.json`, `junit.xml`, `lcov.info` and `summary.md` are written. Without\
 it: a new temporary folder.",parse:pt},token:{description:"For the comment, the check run, and changed lines when git cannot fetch them.",parse:yo,expression:"github.token",actionOnly:!0},matrix:{description:"\
Tells matrix legs apart in comments and merges. The runner fills it in.",parse:$o,expression:"toJSON(matrix)"}},gt=Object.entries(qa);var ht=new Map(gt);function Dn(e){return/^(?:true|false|auto)$/.test(e?.default??"")}function Ja(e){let t=(0,Mt.closest)(e,[...ht.keys()].map(r=>`--${r}`)),n=(0,Mt.distance)(e,t)<=e.length/5?`Did you \
mean \`${t}\`?`:"Arguments for `bun test` go after `--`.";return`${b(e)} is not an option. ${n}`}function So(e){let t={raw:{},help:!1,version:!1,mistakes:[]},n=(o,s)=>{let i=ht.get(o)?.list?t.raw[o]:void 0;
t.raw[o]=i?`${i}
${s}`:s},r=[...e];for(let o=r.shift();o!==void 0;o=r.shift()){let[,s="",i]=/^--([^=]+)(?:=(.*))?$/s.exec(o)??[],a=r[0];o==="--"?n("args",fo(r.splice(0))):o==="--help"||o==="-h"?t.help=!0:o==="--versio\
n"||o==="-v"?t.version=!0:o.startsWith("-")?s.startsWith("no-")&&Dn(ht.get(s.slice(3)))?n(s.slice(3),"false"):ht.has(s)?i!==void 0?n(s,i):Dn(ht.get(s))&&(a===void 0||a.startsWith("--"))?n(s,"true"):a===
void 0||a.startsWith("--")&&s!=="args"?t.mistakes.push(`\`${o}\` needs a value.`):n(s,r.shift()??""):(t.mistakes.push(Ja(o.replace(/=.*/s,""))),!o.includes("=")&&!a?.startsWith("-")&&r.shift()):n("wor\
king-directory",o)}return t}function Va([e,t]){let r=`${t.description}${t.default?` Default: ${t.default}`:""}`.replaceAll("`","").replace(/(.{1,74})(?: |$)/g,`      $1
`);return`  --${e} ${Dn(t)?"[value]":"<value>"}${t.list?" (repeatable)":""}
${r}`}function To(){let e=t=>gt.filter(([,n])=>!!n.actionOnly===t).map(Va).join("");return`Usage: bun-test-action [directory] [--input-name value ...] [-- bun test arguments]

Installs Bun if need be, runs bun test, and gives the verdict of the GitHub Action.

Options:
${e(!1)}  --help, --version

Accepted, but of use only in the GitHub Action:
${e(!0)}`}V();I();S();S();var Ro=["--reporter","--reporter-outfile","--coverage-reporter","--coverage-dir","--config","-c"],Ka=["-t","--test-name-pattern","--grep","--shard"],Co="keeps Bun running for ever",Eo={"--watch":Co,
"--hot":Co,"--cwd":"hides where the tests run; use `working-directory`"};function Qa(e,t){let[n=0,r=0]=/^\d+\/\d+$/.test(e)?e.split("/").map(Number):[];n>=1&&n<=r?t.shard={index:n,total:r}:t.mistakes.
push(`\`--shard\` in \`args\` must be like \`2/4\`, counting from 1, but it is ${b(e)}.`)}function za(e,t,n){if(e==="--dots"||e==="--reporter"&&/^dots?$/.test(t))n.quiet="dots";else if(e==="--only-fai\
lures")n.quiet??="only-failures";else if(e==="--reporter")t!=="junit"&&n.mistakes.push(`\`--reporter\` in \`args\` must be \`junit\` or \`dots\`, but it is ${b(t)}.`);else if(e==="--reporter-outfile")
n.junitFile=t;else if(e==="--coverage")n.coverage=!0;else if(e==="--coverage-dir")n.coverageDir=t;else if(e==="--coverage-reporter")n.coverageReporters.push(t);else if(e==="--config"||e==="-c")n.config=
t;else return e==="--shard"&&Qa(t,n),e==="--parallel"&&(n.parallel=!0),e==="--pass-with-no-tests"&&(n.passWithNoTests=!0),Object.hasOwn(Eo,e)&&n.mistakes.push(`\`${e}\` in \`args\` ${Eo[e]}.`),!0;return!1}
function jt(e){let t={rest:[],coverage:!1,coverageReporters:[],quiet:null,shard:null,parallel:!1,passWithNoTests:!1,mistakes:[]};for(let n=0;n<e.length;){let r=e[n]??"";if(r==="--")return{...t,rest:[...t.
rest,...e.slice(n)]};let[,o=r,s]=/^(-[^=]+)=(.*)$/s.exec(r)??[],i=s===void 0&&[...Ro,...Ka].includes(o),a=e.slice(n,n+(i?2:1)),c=s??a[1]??"";!c&&Ro.includes(o)?t.mistakes.push(`\`${o}\` in \`args\` needs\
 a value.`):za(o,c,t)&&t.rest.push(...a),n+=a.length}return t}var Xa=["coverage-threshold","function-threshold","file-threshold","patch-threshold","max-coverage-drop"];function Ya(e){let t=jt(e.args),n=[...t.mistakes];for(let r of Xa)e[r]!==void 0&&!e.coverage&&
n.push(`\`${r}\` needs coverage, but \`coverage\` is false.`);return e["max-coverage-drop"]!==void 0&&!e.baseline&&!t.shard&&n.push("`max-coverage-drop` needs a `baseline` to compare with."),n}async function Oo(e){
let t=[],n={};for(let[o,s]of gt){let i=e[o]?.trim();(s.default||s.list)&&(n[o]=s.parse(s.default??""));try{i&&(n[o]=await s.parse(i))}catch(a){t.push(`\`${o}\` ${L(a)}, but it is ${b(P(i??"",200))}.`)}}
let r=n;return{options:r,mistakes:[...t,...Ya(r)].map(o=>$e(o))}}function Po(e){return{lines:e["coverage-threshold"],functions:e["function-threshold"],file:e["file-threshold"],patch:e["patch-threshold"],
drop:e["max-coverage-drop"],flaky:e["fail-on-flaky"]}}var Sn=require("node:path");S();function E(e,t){let n=new Map;for(let r of e){let o=t(r),s=n.get(o);s?s.push(r):n.set(o,[r])}return n}function U(e){return[...new Set(e)]}function Re(e,t){return[...E(e,t).values()].map(([n])=>n)}function R(e,t){
return e.reduce((n,r)=>n+t(r),0)}function Ce(e,t){return e<t?-1:+(e>t)}function q({hits:e}){return{hit:R(e,Math.sign),total:e.length}}function yt(e){return{hit:R(e,({hit:t})=>t),total:R(e,({total:t})=>t)}}function Z({hit:e,total:t}){return t===0?1:e/t}function J(e){return e?.
total?(Math.floor(e.hit*1e4/e.total)/100).toFixed(2):""}var Fo=1e8;function Wn(e){return BigInt(Math.round(e*Fo))}function Gn({hit:e,total:t},n){return BigInt(e)*Wn(100)>=Wn(n)*BigInt(t)}function Io(e,t){
return{points:100n*(BigInt(e.hit)*BigInt(t.total)-BigInt(t.hit)*BigInt(e.total)),per:BigInt(e.total)*BigInt(t.total)||1n}}function No(e,t,n){let{points:r,per:o}=Io(e,t);return r*BigInt(Fo)>Wn(n)*o}function Ze(e,t){
let{points:n,per:r}=Io(e,t);if(n===0n)return"\xB10.00";let o=n>0n?(n*100n+r-1n)/r:-n*100n/r;return`${n>0n?"-":"+"}${(Number(o)/100).toFixed(2)}`}function et({lines:e,hits:t},n=()=>!0){let r=[],o;for(let[
s,i]of e.entries())t[s]||!n(i)?o=void 0:o?o[1]=i:(o=[i,i],r.push(o));return r}function Za(e,t,n){let r=s=>t.some(([i,a])=>i<=s&&s<=a),o=e.hits.filter((s,i)=>r(e.lines[i]??0));return{path:e.path,loaded:e.loaded,counted:n,lines:q({hits:o}),uncovered:et(e,r)}}function Lo(e,t){if(!e.
files)return{lines:null,whyUnknown:e.whyUnknown,files:[]};let n=new Map(e.files.map(({path:a,lines:c})=>[a,c])),r=(a,c)=>a.filter(({path:l})=>n.has(l)).map(l=>Za(l,n.get(l.path)??[],c)),o=r(t.files,!0),
s=[...o,...r(t.uncounted,!1)].filter(({lines:a,loaded:c})=>a.total>0||!c),i=o.filter(({path:a})=>n.get(a)===null).map(({path:a})=>b(a));return i.length>0?{lines:null,whyUnknown:`${e.whyUnknown} (${te(
i)})`,files:s}:{lines:yt(o.map(({lines:a})=>a)),files:s}}var Xo=require("node:fs"),Jt=require("node:path");j();xt();var pc=6e4;function zo(e,t,n){let r={...n,GIT_TERMINAL_PROMPT:"0",GIT_ASKPASS:"",GCM_INTERACTIVE:"never",SSH_ASKPASS_REQUIRE:"force",SSH_ASKPASS:"false",GIT_OPTIONAL_LOCKS:"0",GIT_DIFF_OPTS:void 0,
LC_ALL:"C"},s=[...["gc.auto=0","maintenance.auto=false","core.quotePath=false","diff.autoRefreshIndex=false","diff.suppressBlankEmpty=false","http.lowSpeedLimit=1","http.lowSpeedTime=20"],"safe.direct\
ory=*"].flatMap(i=>["-c",i]);return ze(AbortSignal.timeout(pc),tt("git",[...s,...e],t,r),()=>({ok:!1,stdout:"",stderr:"git did not answer within a minute"}))}function nr(e,t){return{async read(...n){let{
ok:r,stdout:o,stderr:s}=await zo(n,e,t);if(r)return o;let i=/^(?:fatal|error): (.*)/m.exec(s)?.[1]??s.trim().split(`
`)[0];throw new Error(i?.replace(/[.:]\s*$/,"")||`git ${n[0]} failed`)},async ask(...n){let{ok:r,stdout:o}=await zo(n,e,t);return r?o.trim():void 0}}}function mc(e){let t=r=>k((0,Jt.join)(e,".git",r))?
se((0,Jt.join)(e,".git",r)).trim():"",n=t("HEAD");return/^[0-9a-f]{40,64}$/.exec(n.startsWith("ref: refs/")?t(n.slice(5)):n)?.[0]}async function Yo(e,t){return(0,Xo.existsSync)((0,Jt.join)(e,".git"))?
mc(e)??await nr(e,t).ask("rev-parse","--verify","--quiet","HEAD")??null:null}j();V();S();function gc(e){let t=e.map(({lines:o,hits:s})=>new Map(o.map((i,a)=>[i,s[a]??0]))),n={lines:[],hits:[]},r=t;for(let o of U(e.flatMap(({lines:s})=>s)).sort((s,i)=>s-i)){let s=R(t,i=>i.get(o)??0);s>0&&(r=
t.filter(i=>i.get(o))),r.every(i=>i.has(o))&&(n.lines.push(o),n.hits.push(s))}return n}function Vt({functions:e}){return e.total-e.hit}function hc(e){let t=Re(e,({functions:a,hits:c})=>`${a.hit}/${a.total}\
/${c.map(Math.sign)}`),n=t.reduce((a,c)=>(c.functions.hit-a.functions.hit||Vt(a)-Vt(c))>0?c:a),{hit:r,total:o}=n.functions,s=Math.min(...e.map(a=>a.declaredFunctions??Number.POSITIVE_INFINITY)),i=Math.
min(r+R(t,Vt),Math.max(s,...e.map(a=>a.functions.total)));return{hit:r,total:Math.max(o,i-1)}}function yc(e){let[t]=e;if(e.length===1)return t;let n=e.find(s=>Vt(s)===0&&e.every(({functions:i})=>i.total<=
s.functions.total)),r=n!==void 0||e.every(({functions:s})=>s.hit===0),o=n?.functions??hc(e);return{path:t.path,loaded:!0,...gc(e),functions:o,functionsAreLowerBound:!r}}function nt(e){return[...E(e,({
path:t})=>t).values()].map(yc).sort((t,n)=>Ce(t.path,n.path))}var vt=require("node:path");j();var bc=/\.[cm]?[jt]sx?$/i,xc=/\.d(?:\.\w+)?\.[cm]?ts$|[._](?:test|spec)\.[cm]?[jt]sx?$|(?:^|\/)(?:node_modules|__tests__|__mocks__)\//i;function Kt(e){return bc.test(e)&&!xc.test(e)}function rr(e,t,n){
let r=i=>i.replace(/[()[\]{}*?!+@|]/g,"\\$&"),o=vt.posix.join(t,n).replace(/\/$/,"");if(o===".")return["**"];if(_e(vt.posix.join(e,o)))return[`${r(o)}/**`];let s=vt.posix.join(r(t),n).replace(/\/$/,"");
return/[*.]/.test(vt.posix.basename(s))?[s]:[s,`${s}/**`]}function or(e,t,n,r){let o=c=>t.flatMap(l=>c.flatMap(u=>rr(e,l,u))),s=c=>/^!(?!\()/.test(c),i=[...r,...n.filter(s)].map(c=>c.slice(Number(s(c)))),
a=i.filter(c=>c.startsWith("**/"));return{include:U(o(n.filter(c=>!s(c)))),exclude:U([...o(i),...a])}}async function wt(e){if(e.length===0)return()=>!1;let{default:t}=await Promise.resolve().then(()=>N(require("./vendor/picomatch.js"),1)),
n=t(e,{dot:!0,windows:!1});return r=>n(r)}var Zo=require("node:fs"),es=require("node:path");j();V();S();async function ts(e,t){let n=(0,es.join)(e,t);if(!k(n)||!ne(e,n)||(0,Zo.realpathSync)(n)!==n)return;let{shapeOf:r}=await Promise.resolve().then(()=>N(require("./parts/coverage-source-shape.js"),1));return r(
t,se(n))}async function ns(e,t){if(t.length===0)return[];let{glob:n}=await Promise.resolve().then(()=>N(require("./vendor/tinyglobby.js"),1));return(await n(t,{cwd:e,dot:!0,expandDirectories:!1,followSymbolicLinks:!1,
ignore:["**/node_modules/**","**/.git/**"]})).filter(Kt)}async function rs(e,t){let n=[];for(let r of t){let o=await ts(e,r).catch(s=>{throw new M(`${b(r)} cannot be read to count its lines: ${L(s)}.`,
"Add it to `coverage-exclude`.")});o?.lines.length&&n.push({path:r,loaded:!1,lines:o.lines,hits:o.lines.map(()=>0),functions:{hit:0,total:o.functions}})}return n}async function os(e,t){let n=t.some(({
shard:r})=>r!==null);if(!(t.length<2&&!n))for(let[r,o]of E(t.flatMap(({coverage:s})=>s??[]),s=>s.path)){if(o.length<2&&!n||o.some(({functions:i})=>i.hit===i.total))continue;let s=await ts(e,r).catch(()=>{});
for(let i of o)i.declaredFunctions=s?.mostFunctions}}function vc(e,t,n){return{lines:yt(e.map(q)),functions:yt(e.map(({functions:r})=>r)),functionsAreLowerBound:e.some(({functionsAreLowerBound:r})=>r),files:e.toSorted((r,o)=>Ce(r.path,o.path)),uncounted:t,
include:n}}async function wc(e,t,n,r){let o=[];for(let s of n){let{include:i}=or(e,t,[s],[]);if(i.length===0||r.some(await wt(i)))continue;let a=`\`coverage-include\` has ${b(s)}, which matches no sou\
rce file. Give one glob on each line, relative to the working directory.`;o.push({level:"warning",text:a})}return o}async function _c({runs:e,changes:t},n,r){let o=nt(e.flatMap(({coverage:f})=>f??[])),
s=U(e.map(({directory:f})=>f)),{include:i,exclude:a}=or(r,s,n["coverage-include"],n["coverage-exclude"]),c=await wt(a),l=new Set([...o,...e.flatMap(({files:f})=>f)].map(({path:f})=>f)),u=f=>s.some(g=>g===
"."||f.startsWith(`${g}/`)),d=(t?.files??[]).map(({path:f})=>f).filter(f=>Kt(f)&&u(f));return{loaded:o,directories:s,include:i,isExcluded:c,isUntouched:f=>!l.has(f)&&!c(f),changed:d}}async function ss(e,t,n,r){
if(e.runs.some(({coverage:y})=>y===null))return null;let{loaded:o,directories:s,include:i,isExcluded:a,isUntouched:c,changed:l}=await _c(e,t,n),u=await wt(i),d=await wt([...r].flatMap(([y,x])=>x.flatMap(
v=>rr(n,y,v)))),f=await ns(n,i),g=[...f,...o.map(({path:y})=>y)];e.notes.push(...await wc(n,s,t["coverage-include"],g));let p=await rs(n,U([...f,...l]).filter(y=>c(y)&&!d(y))),h=o.filter(({path:y})=>!a(
y)&&(i.length===0||u(y)));return vc([...h,...p.filter(({path:y})=>u(y))],p.filter(({path:y})=>!u(y)),i)}j();var ms=require("node:fs"),Le=require("node:path");j();V();S();ar();ut();var Ne=require("node:path");j();V();I();S();var cs=require("node:path");j();V();S();async function cr(e){try{let t=se(e);try{return JSON.parse(t.trim()||"{}")??{}}catch{let{default:n}=await Promise.resolve().then(()=>N(require("./vendor/json5.js"),1));
return n.parse(t)??{}}}catch(t){throw new M(`${b(e)} cannot be read as JSON: ${L(t)}.`)}}async function lr(e){let t=(0,cs.join)(e,"package.json");return k(t)?cr(t):void 0}var kc=[".bun-version",".tool-versions","package.json"];async function $c(e){let t=(0,Ne.basename)(e).toLowerCase();if(t.endsWith(".json")){let{packageManager:r,engines:o}=await cr(e);return(typeof r==
"string"?/^\s*bun@(.+)/i.exec(r)?.[1]:void 0)??(o?.bun?String(o.bun):void 0)}let n=se(e).split(`
`).map(r=>r.replace(/#.*/,"").trim()).filter(Boolean);return t.endsWith(".tool-versions")?n.map(r=>/^bun\s+(\S+)/i.exec(r)?.[1]).find(Boolean):n[0]}async function ls(e){let t=(await $c(e))?.trim();if(!(!t||
t==="system"))try{return{version:await At(t),source:(0,Ne.basename)(e)}}catch(n){throw new M(`The Bun version in ${b(e)} ${L(n)}, but it is ${b(P(t,100))}.`)}}async function us(e,t,n,r){if(e["bun-vers\
ion"])return{version:e["bun-version"],source:"bun-version"};let o=e["bun-version-file"];if(o){let s=await ls((0,Ne.resolve)(t,o));if(!s)throw new M(`\`bun-version-file\` is ${b(o)}, which names no Bun\
 version.`);return s}for(let s of me(n,r))for(let i of kc.map(a=>(0,Ne.join)(s,a)).filter(k)){let a=await ls(i);if(a)return a}}var ur="1.2.0";function gs(e,t){return new M(`Bun ${b(e)} (from ${b(t)}) is too old: Bun 1.2 or later is needed.`,"Set `bun-version` to a newer one.")}async function Ec(e,t,n){let{version:r="latest",source:o="\
PATH"}=t??{},s=r==="latest"||r==="canary"?void 0:r;if(s&&await mo(s,ur))throw gs(s,o);let i=ir(e.env),a=i?await kt(i,n[0]??e.workspace,e.env):void 0,c=async(x,v)=>x&&!fe(x.version,ur)&&await Nt(x.version,
v)?x:void 0,l=t?s&&await c(a,s):a;if(l)return l;let[{buildsFor:u,thisMachine:d},{findCached:f}]=await Promise.all([Promise.resolve().then(()=>N(require("./parts/install-platform.js"),1)),Promise.resolve().then(()=>(ps(),ds))]),
g=u(d()),p=async x=>await c(a,x)??c(await f(e,x,g),x),h=s&&await p(s);if(h)return h;e.log.say(`Installing Bun ${r}${t?` (from ${o})`:""}`);let{downloadBun:y}=await Promise.resolve().then(()=>N(require("./parts/install-download.js"),1));
return y(e,{wanted:r,builds:g,projectFolders:n,reuse:p})}function Oc(e,t){let n=(0,Le.dirname)(t.path);if(as(t.path)){if(t.path===ir(e.env))return}else{n=(0,ms.mkdtempSync)((0,Le.join)(e.temporaryDirectory,
"bun-bin-"));for(let o of[ke,_t])Qt(t.path,(0,Le.join)(n,o))}let r=sr(e.env);e.env[r]=[n,e.env[r]].filter(Boolean).join(Le.delimiter),e.addPath(n)}async function hs(e,t,n,r,o){let s=ne(t.workspace,r)?
t.workspace:r,i=await us(e,t.workspace,n,s),a=e["bun-download-url"],c=a?await(await Promise.resolve().then(()=>N(require("./parts/install-download.js"),1))).downloadFromUrl(t,a,e["bun-version"]??"late\
st",o):await Ec(t,i,me(n,s));if(fe(c.version,ur))throw gs(c.version,a?"bun-download-url":i?.source??"PATH");return Oc(t,c),c}var xs=require("node:fs"),dr=require("node:path"),vs=require("node:string_decoder");er();j();var ys=require("node:fs"),zt=require("node:path");j();V();S();async function fr(e,t,n){let r=async c=>{let l=(0,zt.resolve)(e,c);if(_e(l)||!n&&k(l))return{pattern:c,paths:[l],literal:!0};let{glob:u}=await Promise.resolve().then(()=>N(require("./vendor/tinyglobby.js"),1)),
f=(await u(c.replace(/\/+$/,""),{cwd:e,onlyFiles:!1,expandDirectories:!1,ignore:["**/node_modules/**"]})).map(g=>(0,zt.resolve)(e,g)).filter(g=>!n||_e(g));return{pattern:c,paths:f.sort(Ce),literal:!1}},
o=t.filter(c=>c.startsWith("!")),s=await Promise.all(o.map(c=>r(c.slice(1)))),i=await Promise.all(t.filter(c=>!c.startsWith("!")).map(r)),a=new Set(s.flatMap(({paths:c})=>c));return i.map(c=>({...c,paths:c.
paths.filter(l=>!a.has(l))}))}async function bs(e,t){if(e.merge.length>0)return{packages:[],mistakes:[]};let n=await fr(t,e["working-directory"],!0),r=n.filter(({paths:a})=>a.length===0).map(({pattern:a})=>`\
\`working-directory\` has ${b(a)}, which matches no directory.`);n.length===0&&r.push("`working-directory` only leaves directories out, and names none to run in.");let o=e["bun-version-file"];o&&!k((0,zt.resolve)(
t,o))&&r.push(`\`bun-version-file\` is ${b(o)}, which is not a file.`);let s=new Set(n.filter(({literal:a})=>a).flatMap(({paths:a})=>a)),i=n.flatMap(({paths:a})=>a.map(c=>({path:(0,ys.realpathSync)(c),
mayBeEmpty:!s.has(c)})));return{packages:Re(i,({path:a})=>a),mistakes:r.map(a=>$e(a,"Paths are relative to the workspace, which must be checked out first."))}}V();I();de();function Xt(e,t=T.logLineCharacters){let n="";return{write(r){let o=r;for(n.length+o.length>t&&([n,o]=["",n+o]);o.length>t;){let i=o.lastIndexOf(`
`,t)+1,a=/[\udc00-\udfff]/.test(o.charAt(t)),c=i||t-Number(a);e(o.slice(0,c)+(i?"":`
`)),o=o.slice(c)}let s=o.lastIndexOf(`
`)+1;s>0&&e(n+o.slice(0,s)),n=s>0?o.slice(s):n+o},end(){n&&e(`${n}
`),n=""}}}function Yt(e){return e.slice(0,-1).split(`
`)}S();xt();async function Pc(e,{workspaces:t}){let n=Array.isArray(t)?t:t?.packages;return Array.isArray(n)?(await fr(e,n.map(String),!0)).flatMap(({paths:o})=>o.map(s=>(0,xs.realpathSync)(s))):[]}async function Fc(e,t){
let n;for(let r of me(e,t)){let o=await lr(r);if(!o)continue;let s=await Pc(r,o);if(n&&s.includes(n.path))return{path:r,members:s};n??={path:r,members:s}}return n}async function Ic(e,t){let{dependencies:n,
devDependencies:r,optionalDependencies:o}=await lr(e)??{},s=c=>me(e,t).some(l=>_e((0,dr.join)(l,"node_modules",c))),i=Object.keys(o??{}),a=Object.keys({...n,...r}).filter(c=>!i.includes(c));return a.length>
0?!a.every(s):i.length>0&&!i.some(s)}async function Nc(e,t,n,r){let s=["install",["bun.lock","bun.lockb"].some(u=>k((0,dr.join)(n,u)))?"--frozen-lockfile":"--no-save"],i="",a=[0,1].map(()=>{let u=new vs.StringDecoder,
d=Xt(f=>{e.log.relay(f),i||=Yt(_(f)).find(g=>g.startsWith("error"))??""});return{write:f=>d.write(u.write(f)),end:d.end}});e.log.startGroup(`bun ${s.join(" ")} in ${r}`);let c=await Zn(tr(t.path),s,{cwd:n,
env:e.env,silent:!0,ignoreReturnCode:!0,delay:1e3,listeners:{stdout:a[0]?.write,stderr:a[1]?.write}});for(let u of a)u.end();if(e.log.endGroup(),c===0)return;let l=i?`: ${b(P(i.replace(/^error:? */,""),
500))}`:"";throw new M(`\`bun install\` failed in ${b(r)}${l}.`,/lockfile/i.test(i)?"Run `bun install` and commit the lockfile.":"Its output is in the log.")}async function ws(e,t,n,r,o){if(e===!1)return;
let s=await Promise.all(r.map(a=>Fc(a,o))),i=E(s.filter(a=>a!==void 0),({path:a})=>a);for(let[{path:a,members:c}]of i.values()){let l=c.filter(d=>r.some(f=>ne(f,d)||ne(d,f))),u=await Promise.all([a,...l].
map(d=>Ic(d,o)));(e===!0||u.includes(!0))&&await Nc(t,n,a,re(o,a,".")??a)}}V();S();var ye=require("node:fs"),Pe=require("node:path");var Ss=N(ks(),1);I();gr();function Dc(e){return Math.max(0,...[`
end_of_record
`,`
end_of_record\r
`].map(n=>e.includes(n)?e.lastIndexOf(n)+n.length:0))}function hr(e){return Number.isSafeInteger(e)&&e>=0}function Wc(e){if(!/(?:^|\n)end_of_record$/.test(e.trimEnd()))throw new Error("it is cut off");
let t=[],n=e.replace(/^SF:(.*)/gm,(o,s)=>`SF:${t.push(s)-1}`),r=[];if(Ss.default.source(n,(o,s)=>{r=s??[]}),r.length!==t.length||r.some(({file:o},s)=>o!==String(s)))throw new Error("a record lacks its\
 file name or its end");return r.map((o,s)=>({...o,file:t[s]??""}))}function Gc({file:e,lines:t,functions:n}){let r=t.details.map(({line:i})=>i),o=t.details.map(({hit:i})=>i);if(!(r.every(hr)&&o.every(
hr)&&[n.hit,n.found-n.hit].every(hr)))throw new Error(`the record of ${e} has a value that is not a count`);if(r.length<t.hit)throw new Error(`the record of ${e} lacks lines`);return{path:W(e),loaded:!0,
lines:r,hits:o,functions:{hit:n.hit,total:n.found}}}function Ts(e){let t=[];for(let n of Zt(e,Dc))n.trim()&&t.push(...Wc(n).map(Gc));return t}j();function Rs(){return{tests:0,passed:0,failed:0,skipped:0,todo:0,errors:0,flaky:0}}function yr({status:e,retried:t}){return e==="passed"&&t!==void 0}function Oe(e){let t=Rs();for(let{tests:n}of e){t.tests+=
n.length;for(let r of n)t[r.status]++,yr(r)&&t.flaky++}return t}function Ae(e){let t=Rs();for(let n of e)for(let r of Object.keys(t))t[r]+=n[r];return t}S();function he({ending:e}){return e==="no-test-files"||e==="no-matching-tests"}function br(e,t){return e.mayBeEmpty&&he(e)&&!t.every(he)}function Cs(e){return e.length===0?void 0:e.find(t=>t.exitCode!==
0&&!br(t,e))?.exitCode??0}function $t(e){return[e.bunVersion,e.platform,e.shard?e.shard.total:e.matrix].join(`
`)}function ue(e){let t=l=>new Set(e.map(l)).size>1,n=l=>t(l)?l:()=>"",r=n(l=>`Bun ${l.bunVersion}`),o=n(l=>l.platform),s=n(l=>l.shard||!l.matrix?"":b(l.matrix)),i=n(l=>b(l.directory)),a=l=>[r(l),o(l),
s(l)].filter(Boolean).join(", "),c=l=>l.shard?`shard ${l.shard.index}/${l.shard.total}`:"";return{leg:a,run:l=>[i(l),c(l),a(l)].filter(Boolean).join(", ")}}I();var Es={"&":"&amp;","<":"&lt;",">":"&gt;",'"':"&quot;","\n":"&#10;","	":"&#9;"};function Me(e){return/[^ !#-%'-;=-~]/.test(e)?_(e).replace(/[&<"\n\t]/g,t=>Es[t]??""):e}function en(e,{message:t,stack:n}){
let r=_([t,...n.map(o=>`    ${o}`)].join(`
`)).replace(/[&<>]/g,o=>Es[o]??"");return`      <${e} message="${Me(z(t))}">${r}</${e}>
`}function Os(e){return Math.round(e*1e3)/1e6}function xr(e,t,n,r,o){let s=`    <testcase name="${Me(e)}" ${t}${n?` line="${n}"`:""} time="${Os(r)}"`;return o?`${s}>
${o}    </testcase>
`:`${s}/>
`}function Hc({status:e,failure:t,retried:n}){if(e==="skipped")return`      <skipped/>
`;if(e==="todo")return`      <skipped message="TODO"/>
`;if(!t&&!n)return"";let r=(n??[]).map(o=>en(t?"rerunFailure":"flakyFailure",o));return(t?en("failure",t):"")+r.join("")}function vr({tests:e,failed:t,errors:n,skipped:r,todo:o},s){return`tests="${e+n}\
" failures="${t}" errors="${n}" skipped="${r+o}" time="${Os(s)}"`}function qc({name:e,file:t,errors:n,counts:r}){let o=`classname="${Me(e)}" file="${Me(t.path)}"`,s=`  <testsuite name="${Me(e)}" file=\
"${Me(t.path)}" ${vr(r,R(t.tests,({ms:i})=>i))}>
`;for(let i of t.tests)s+=xr(i.name,o,i.line,i.ms,Hc(i));for(let i of n){let a=i.location?.path===t.path?i.location.line:void 0;s+=xr(i.failedToLoad?"(failed to load)":"(unhandled error)",o,a,0,en("er\
ror",i))}return`${s}  </testsuite>
`}function*wr(e,t,n){let r=ue(t),o=t.flatMap(c=>{let l=E(c.errors,({file:d})=>d),u=r.leg(c);return c.files.map(d=>{let f=l.get(d.path)??[];return{name:u?`${d.path} (${u})`:d.path,file:d,errors:f,counts:{
...Oe([d]),errors:f.length}}})}),s=Ae(o.map(({counts:c})=>c)),i=n.filter(({kind:c})=>c!=="tests"||s.failed+s.errors===0),a={...Oe([]),tests:i.length,failed:i.length};yield`<?xml version="1.0" encoding\
="UTF-8"?>
<testsuites name="${Me(e)}" ${vr(Ae([s,a]),R(t,({ms:c})=>c))}>
`;for(let c of o)yield qc(c);if(i.length>0){let c=i.map(({text:l,remedy:u})=>xr(l,'classname="verdict"',void 0,0,en("failure",{message:`${l}
${u??""}`.trim(),stack:[]})));yield`  <testsuite name="verdict" ${vr(a,0)}>
${c.join("")}  </testsuite>
`}yield`</testsuites>
`}function Ps({name:e,runs:t,verdict:n}){return wr(e,t,n.reasons)}var Ls=require("node:fs"),St=require("node:path");j();I();De();var Is=3,Jc=200,Vc=16;function Kc(e){let t=new Map,n=r=>{let o=(0,St.join)(e,r);if(!(/(?:^|\/)(?:node_modules|\.git)\//.test(r)||!k(o)))try{
return ne(e,(0,Ls.realpathSync)(o))?se(o).split(`
`):void 0}catch{return[]}};return r=>(t.size>Vc&&t.clear(),t.has(r)||t.set(r,n(r)),t.get(r))}function kr(e,t,n=1){return(e??[]).findIndex((r,o)=>o>=n-1&&t(r))+1||void 0}function nn(e){return t=>['"',"\
'","`"].some(n=>t.includes(n+e+n))}function Ns({name:e,line:t},n){let r=z(e).split(" > "),o=t??r.reduce((s,i)=>kr(n,nn(i),s)??s,1);return r.at(-1)!=="(unnamed)"?o:kr(n,s=>/\b(?:before|after)All\s*\(/.
test(s),o)??o}function Qc(e,t,n){let{line:r,name:o}=e,s=z(o).split(" > ").at(-1)??"",i=(c,l)=>l(n(c)?.[(r??0)-1]??""),a=c=>/\b(?:test|it|describe)\s*[.(]/.test(c);if(r&&!i(t,nn(s))){let l=[...(n(t)??[]).
join(`
`).matchAll(/(?:from|import) *["'](\.[^"'\n]*?)(?:\.[jt]sx?)?["']/g)].flatMap(([,f=""])=>[".ts",".tsx",".js","/index.ts"].map(g=>St.posix.join(t,"..",f+g))),u=f=>i(f,nn(s))||i(f,a)&&r>(n(t)?.length??0),
d=l.find(u);if(d)return{path:d,line:Ns(e,n(d))}}return{path:t,line:Math.min(Ns(e,n(t)),n(t)?.length||Number.POSITIVE_INFINITY)}}function zc(e,t,n){if(t>e.length)return;let r=n?Math.max(1,t-Is):t,o=Math.
min(e.length,t+(n?1:Is));for(;r<t&&!e[r-1]?.trim();)r++;for(;o>t&&!e[o-1]?.trim();)o--;return{firstLine:r,lines:e.slice(r-1,o).map(s=>W(P(_(s),Jc)))}}function Bs({files:e,errors:t},n,r){let o=Kc(n),s=c=>{
let l=re(n,r,c);return l&&o(l)?l:void 0};function i({message:c},l){let[,u,d]=/Cannot find (?:module|package) ['"](.+?)['"] from ['"](.+)['"]/.exec(c)??[],f=/(?:Export named|export) ['"](.+?)['"] not found/.
exec(c)?.[1],g=d&&s(d)||l,p=u?nn(u):h=>h.split(/[^\w$]+/).includes(f??" ");return{path:g,line:kr(o(g),p)??1}}function a(c,l){let u;c.stack=c.stack.map(d=>{let f=je(d),g=f&&re(n,r,f.file);return!f||!g||
!k((0,St.join)(n,g))?d:(!u&&f.line>0&&s(f.file)&&(u={path:g,line:f.line,column:f.column}),d.replace(f.file,()=>g))}),c.location=u??l(),c.excerpt=zc(o(c.location.path)??[],c.location.line,u!==void 0)}for(let{
path:c,tests:l}of e)for(let u of l){if(!u.failure&&!u.retried)continue;let d=()=>Qc(u,c,o);for(let f of[u.failure??[],u.retried??[]].flat())a(f,d)}for(let c of t)a(c,()=>i(c,c.file)),c.message=c.message.
replace(/(?<=(?:from|in module) ['"])[^'"\n]+/,l=>s(l)??l)}var As=require("node:fs"),ee=require("node:path");j();function rn(e){let[,t="",n=""]=/^((?:\.\.\/)*)(.*)$/s.exec(e.replaceAll("\\","/"))??[];return{up:t,tail:n}}function Ms(e){try{return(0,As.readdirSync)(e,{withFileTypes:!0}).flatMap(t=>t.name==="no\
de_modules"||t.name===".git"?[]:t.isDirectory()?Ms((0,ee.join)(e,t.name)):[(0,ee.join)(e,t.name)])}catch{return[]}}function on(e,t){let n;function r(s){return n??=E(Ms(e),a=>(0,ee.basename)(a)),(n.get(
(0,ee.basename)(s))??[]).filter(a=>a.replaceAll("\\","/").endsWith(`/${s}`)).map(a=>a.slice(0,-s.length))}function o(s,i){let a=f=>R(i,g=>Number(k((0,ee.resolve)(f,g)))),c=i.filter(f=>!k((0,ee.resolve)(
s,f))),l=U(c.slice(0,10).flatMap(r)).map(f=>({start:f,score:a(f)})),[u,d]=l.sort((f,g)=>g.score-f.score);if(!u||u.score<=i.length-c.length)return s;if(u.score>(d?.score??0))return u.start;throw new Error(
"a test left Bun in another directory, which makes its paths ambiguous; undo `process.chdir()` after the test")}return{testFile(s){if(k((0,ee.resolve)(t,s)))return(0,ee.resolve)(t,s);let{tail:i}=rn(s);
return(/[._](?:test|spec)\./i.test(i)?r(i).map(c=>(0,ee.resolve)(c,i)):[]).filter(c=>ne(t,c)).sort((c,l)=>c.length-l.length)[0]},all(s){let i=new Map;for(let[a,c]of E(s,l=>rn(l).up)){let l=o((0,ee.resolve)(
t,a),c.map(u=>rn(u).tail));for(let u of c)i.set(u,(0,ee.resolve)(l,rn(u).tail))}return i}}}I();function Xc({results:e},t){return t.find(([,n])=>n.some(({name:r})=>r===e[0]?.label))?.[0]}function js(e,t,n){let r=[...t].filter(([i])=>!e.has(i)),o=new Map,s;for(let[i,a]of e){s=t.has(i)||n.has(i)||
a.results.length===0?i:Xc(a,r)??s??i;let l=o.get(s);o.set(s,l?{...a,results:l.results.concat(a.results),unhandled:l.unhandled.concat(a.unhandled)}:a)}return o}I();De();var Yc={message:"Bun printed no error for this attempt; it may have timed out.",stack:[]};function sn({status:e,attempts:t,shown:n}){return n?.hint?0:e==="failed"?t:t-1}function Zc(e,t,n){let r=n.
slice(n.lastIndexOf("/")+1),o=e.stack.map(je).findLast(i=>i?.file.endsWith(r))?.line??0,s=t.reduce((i,{xml:a})=>a?.line&&a.line<=o?Math.max(i,a.line):i,0);return t.filter(({xml:i})=>i?.line===s)}function el(e,t,n){
let r=new Map(e.filter(({shown:f})=>f?.errors).map(f=>[f,f.shown?.errors??[]])),o=f=>(f.shown?.errors?.length??0)-sn(f);if(!e.some(f=>o(f)<0&&!f.shown?.errors&&!f.shown?.after)||!(t?.unclaimed.length||
e.some(f=>o(f)>0)))return r;let i=[...t?.results.flatMap(f=>f.errors??[])??[],...t?.unclaimed??[]],a=e.filter(f=>sn(f)>0),c=new Map(a.map(f=>[f,[]])),l=f=>(c.get(f)?.length??0)<sn(f),u=R(a,sn)===i.length,
d=[];for(let f of i){let g=Zc(f,e,n),p=g.find(l)??(u?void 0:g.findLast(h=>c.has(h)));p?c.get(p)?.push(f):d.push(f)}for(let f of d)c.get(a.find(l))?.push(f);return c}function tl(e,t){if(!e||!t)return e??
t;let n=({stack:o})=>je(o[0]??"")?.line,r=o=>o.message.replace(/^[\w$]+(?:: |$)/gm,"");return n(e)===n(t)&&r(t).includes(r(e))?t:e}function Us(e){return{message:e.replace(/^./,t=>t.toUpperCase()),stack:[]}}
function nl({xml:e,shown:t},n){let r=tl(e?.error,n.length>0?Ue(n):void 0),o=[t?.hint?Us(t.hint):void 0,r].filter(s=>s!==void 0);return o.length>0?Ue(o):t?.after??Us(z(e?.summary||"Bun gave no reason f\
or this failure."))}function Ds(e,t){let{name:n,status:r,attempts:o,xml:s,shown:i}=e,a={name:n,status:r,ms:s?.ms??i?.ms??0,line:s?.line},c=r!=="failed"?0:o===1?t.length:+!i?.hint;if(r==="failed"&&(a.failure=
{...nl(e,t.slice(Math.max(0,t.length-c)))}),o>1||s?.retried){let l=s?.retried??t.slice(0,t.length-c);a.retried=(l.length>0?l:[Yc]).map(u=>({...u}))}return a}function Ws(e,t,n){let r=el(e,t,n),o=e.some(
s=>s.status==="failed"&&!s.xml?.error&&r.get(s)?.some(({stack:i})=>i.length>0));return e.map(s=>{let i=r.get(s)??[];return!o||i.length===0||!s.xml?Ds(s,i):Ds({...s,xml:{...s.xml,error:void 0}},i)})}function rl(e,{console:t,junit:n,exit:r}){if(!t.endsWithTally||r.signal)return!1;let o=[...t.files.values()].flatMap(s=>s.results).filter(({glued:s})=>!s);return t.files.size>e.files?!1:n===null?o.filter(
({status:s})=>s==="failed").length<=e.failed&&o.length>0:e.passed+e.skipped+e.todo===0&&(r.code!==0||o.length===0)}function Gs(e){let{console:t,junit:n,exit:r}=e,o=t.tallies.at(-1);if(r.cancelled)return{
ending:"cancelled"};if(n?.state==="unreadable")return{ending:"unfinished",tally:o,why:`Bun's JUnit report cannot be read: ${n.why}`};if(t.tooManyTests)return{ending:"unfinished",why:"Bun printed more \
results than can be read"};if(r.code!==0&&t.said.has("bailed"))return{ending:"bailed",tally:t.endsWithTally?o:void 0};if(r.code!==0&&t.said.has("no-match"))return{ending:"no-matching-tests"};if(t.said.
has("no-files")&&t.files.size===0&&!o)return{ending:"no-test-files"};if(!o)return{ending:"unfinished"};if(n?.state!=="complete")return rl(o,e)?{ending:"complete",tally:o}:{ending:"unfinished"};let s=u=>R(
[...n.files.values()],d=>R(d,({status:f})=>+(f===u))),[i,a]=[s("passed")+R([...n.confirmed.values()],Number),s("failed")],c=t.tallies.filter(u=>u.passed===i);return{ending:"complete",tally:c.findLast(
u=>u.failed+u.errors>0==a>0)??c.at(-1)??o}}I();de();I();de();I();De();var Sr=/^ *(\d+) \|(?: |$)/,Tr=/^ *\^$/,Hs=/^(?:(?:error|[\w$]{0,80}(?:Error|Exception))(?::|$)|E[A-Z_]{3,40}: )/,qs=/AssertionError: (?:expected \d+ assertion|received 0 assertions).*/,
$r=200,ol=8;function Js(e){let t=[],n,r=[],o=!1,s="",i,a=new Set;function c(p){n&&(n.next=p),n=void 0}function l(){let p=n?.stack.length?n.blanksAfter:2;c(p===0?"end":p===1?"cause":"output")}function u(p,h){
return l(),n={message:jn(e.next()),stack:[],certain:h,blanksAfter:0},n.message.add(p),t.push(n)>$r&&t.splice($r/2,1),n}function d(p){n&&(n.stack.length>0&&p!==""?c("output"):(n.stack.length===0&&n.message.
add(p),n.blanksAfter=p===""?n.blanksAfter+1:0))}function f(p,h=!1){if(Sr.test(p)){r.push(p)>ol&&d(r.shift()??"");return}let y=r;if(r=[],y.length>0&&Tr.test(p)){l(),o=!0;return}let x=o||y.length>0&&Hs.
test(p);x||y.forEach(d);let v=n?.certain&&n.stack.length===0;if(x||!n&&h&&p||!v&&Hs.test(p))u(p,x||h);else if(!v&&qs.test(p))u(p.slice(p.search(qs)),!1);else if(ot(p)&&(p.startsWith("      ")||!n?.certain||
h)){let w=n??u(s,!1);w.stack.length<T.stackFrames&&w.stack.push(_r(p)),w.blanksAfter=0}else d(p);o=!1,s=p}function g(p,h){let y=/:\d+:\d+(?=\)?$)/.exec(p.stack[0]??"")?.[0];return y&&a.size>0?a.has(y):
!y&&i?.endsWith(z(p.message.text()))?!0:p.next==="cause"?h!==void 0&&!h.message.includes("expect("):p.next==="end"}return{text:f,messageLine(p){o?f(p):d(p)},annotation(p){c(n&&n.blanksAfter<=1?"end":"\
output"),i=/title=(.*?)::/.exec(p.slice(0,4e3))?.[1]?.replace(/%(?:3A|2C|25)/g,decodeURIComponent),a.size>$r*T.stackFrames&&a.clear();for(let[h]of p.slice(-8192).matchAll(/:\d+:\d+(?=\)?(?:%0A|$))/g))
a.add(h)},take(p=!1){if(r=[],o=!1,t.length===0&&!i)return[];c(n?.blanksAfter===0?"end":"output");let h=[],y;for(let x of t.reverse()){let v={message:_(x.message.text()),stack:x.stack},w=p||g(x,y);w&&y&&
x.next==="cause"?h[0]=Ue([v,y]):w&&h.unshift(v),w&&e.spend(v.message),y=w?h[0]:void 0}return h.length===0&&i&&!i.includes("timed out after")&&h.push({message:_(i),stack:[]}),t=[],i=void 0,a.clear(),h}}}De();var sl=256*1024;function Vs(e){let t,n=0,r=0,o="";function s(i){let a=t??[];t=void 0,n=0;for(let[c,l]of a.entries())e(l,c<=i)}return{line(i){let{text:a}=i,c=i.kind==="text"&&Tr.test(a)&&Sr.exec(o)?.[1];
o=a,c?(s(-1),e(i,!1),t=[],r=Number(c)):t?(t.push(i),n+=a.length+100,ot(a)&&(a.startsWith("      ")||t.length===2)&&je(a.trim())?.line===r?s(t.findLastIndex(u=>!ot(u.text))):n>sl&&s(-1)):e(i,!1)},end:()=>s(
-1)}}De();var an="(worker crashed)",Rr=/ \((attempt|run) (\d{1,6})\)$/,il=100,al=30,cl=10,ll=/( \(attempt \d+\))(?: \[[\d.]+m?s\])?$/;function Ks(){let e={files:new Map,lastFile:null,tallies:[],endsWithTally:!1,
said:new Set,lastOutput:"",tooManyTests:!1},t=Js(tn()),n,r,o,s="none",i={},a=0,c=!1,l=0,u=[];function d(){e.endsWithTally=!1,e.said.size>0&&e.said.clear(),u.length>0&&(u=[])}function f(){return e.tooManyTests=
++l>T.testsPerRun,!e.tooManyTests}function g(){let m=t.take(s==="unhandled");s!=="unhandled"?n?.unclaimed.push(...m):f()&&(o=Ue(m),n?.unhandled.push(o),u=[]),s="none"}function p(m){g(),n=e.files.get(m)??
{results:[],unclaimed:[],unhandled:[],plain:!0},e.files.set(m,n),e.lastFile=m,o=void 0,r=void 0,a=0,d()}function h(m,C,$,F){r={label:W(P(m,T.nameCharacters)),status:C,ms:$,glued:F};let Q=t.take();n?.unclaimed.
length&&Q.unshift(...n.unclaimed.splice(0)),Q.length>0&&(r.errors=Q),C==="failed"&&$===0&&o&&(r.after=o),C==="passed"&&(o=void 0),n&&(C!=="passed"||F||$>=il||Rr.test(m))&&(n.plain=!1),f()&&n?.results.
push(r),F||d()}function y(m){t.text(m,s==="unhandled");let C=r&&m.includes("(attempt ")&&ll.exec(m)?.[1];r&&C&&r.ms===0&&!r.label.endsWith(")")&&(r.label+=C),m&&n&&r?.ms===0&&(n.plain=!1),m&&r?.ms&&(r=
void 0),m&&u.push(m.length>300?W(P(m,300)):m)>al&&u.shift()}function x(m,C){let{passed:$,failed:F,skipped:Q=0,todo:Qe=0,errors:le=0,filtered:En=0}=i;if(i={},a=0,$===void 0||F===void 0)return;let On={passed:$,
failed:F,skipped:Q,todo:Qe,errors:le,filtered:En,tests:m,files:C};e.tallies.push(On)>cl&&e.tallies.shift(),e.endsWithTally=!0}function v(m){s==="announced"?s=m.kind==="rule"?"unhandled":"none":s==="un\
handled"&&m.kind==="rule"?g():m.kind==="file"&&(m.grouped||!c)?(c=m.grouped,p(m.path)):m.kind==="annotation"?t.annotation(m.text):s==="unhandled"&&m.kind!=="group-end"?y(m.text):m.kind==="result"&&a>0?
(a--,r=void 0):m.kind==="result"?h(m.label,m.status,m.ms,m.glued):m.kind==="worker-crash"?(p(m.path),h(an,"failed",0,!1),r&&(r.hint=`${m.how}, so this file did not finish`)):m.kind==="hint"?r?.status===
"failed"&&(r.hint??=W(P(_(m.hint),500))):m.kind==="unhandled"||m.kind==="group-end"?(g(),m.kind==="unhandled"&&(s="announced")):m.kind==="recap"?a=m.count:m.kind==="count"?i={...m.key==="passed"?{}:i,
[m.key]:m.count}:m.kind==="ran"?x(m.tests,m.files):m.kind==="bailed"||m.kind==="no-files"||m.kind==="no-match"?e.said.add(m.kind):y(m.text)}let w=Vs((m,C)=>C?t.messageLine(m.text):v(m));return{line:w.
line,end(){return w.end(),e.lastOutput=_(u.join(`
`)),g(),e}}}function Cr(e){return z(_(e).replace(/\[[\d;]*m/g,"")).slice(0,500).split(" > ").map(n=>n.trim()).filter(Boolean).sort().join(" > ")}function Qs(e){let t=Rr.exec(e);return{name:e.slice(0,t?.index),attempts:t?.[1]===
"attempt"?Number(t[2]):1}}function Er(e){return e.filter(({glued:n,ms:r})=>!n||r>0).map(n=>({...Qs(_(n.label)),status:n.status,shown:n}))}function ul(e,t){let n=e.filter(({status:s})=>s==="failed").length-
t.filter(({result:s})=>s.status==="failed").length,r=E(t,({result:s})=>s.status),o=[];for(let s=0;s<e.length;s++){let i=e[s],a=t[o.length],c=i.status==="failed"&&!i.error&&a?Math.min(a.attempts-1,n):0;
c>0&&e[s+c]?.status===a?.result.status&&(s+=c,n-=c);let l=e[s],u=r.get(l.status)?.shift(),d=Math.max(u?.attempts??1,(l.retried?.length??0)+1),f=!l.line&&u?.result.label.length===l.name.length?_(u.result.
label):l.name;o.push({name:f,status:l.status,attempts:d,xml:l,shown:u?.result})}return o}function zs(e,t){let n=(l,u)=>t[u]?.label===l.name&&t[u].status===l.status;if(e.length===t.length&&e.every(n))return e.
map((l,u)=>({name:l.name,status:l.status,attempts:1,xml:l,shown:t[u]}));let r=E(e,({name:l})=>Cr(l)),o=t.map(l=>{let{name:u,attempts:d}=r.has(Cr(l.label))?{name:l.label,attempts:1}:Qs(l.label);return{
result:l,key:Cr(u),attempts:d}}),s=E(o,({key:l})=>l),i=new Map([...r].flatMap(([l,u])=>ul(u,s.get(l)??[])).map(l=>[l.xml,l])),a=e.flatMap(l=>i.get(l)??[]);return e.length===1&&e[0]?.name===an?[...Er(t.
filter(({label:l})=>l!==an)),...a]:a}var fl={files:new Map,confirmed:new Map},dl="(unhandled error)",pl=/Cannot find (?:module|package)|SyntaxError|^error: (?:Expected|Unexpected)|\.only is disabled/;function Xs({name:e,line:t,status:n}){
return e===dl&&n==="failed"&&t===void 0}function ml(e,t,n){return!!t?.filtered&&e.status==="skipped"&&(n||!e.shown)}function gl(e,t,n){let r=n.filter(Xs).flatMap(({error:s})=>s??[]);return(t?.unhandled.
length?t.unhandled:r).map(s=>({...s,file:e,failedToLoad:!1}))}function hl(e,t,n){let r=new Set(t.filter(({tests:c})=>c.length>0).map(({path:c})=>c)),o=new Map(e.filter(({file:c})=>!r.has(c)).map(c=>[c.
file,c])),s=({message:c})=>Number(pl.test(c)),i=[...o.values()].sort((c,l)=>s(l)-s(c)),a=n?Math.max(0,n.failed-Oe(t).failed):i.length;for(let c of i.slice(0,a))c.failedToLoad=!0}function yl(e,t,n){let r=Oe(
e),o=R(t,u=>Number(u.failedToLoad)),{passed:s,skipped:i,todo:a}=n??r,c=n?n.failed:r.failed+o;return{tests:s+c+i+a,passed:s,failed:c,skipped:i,todo:a,errors:n?n.errors:t.length,flaky:r.flaky}}function bl(e,t){
if(!t||e.length<=t.errors)return e;let n=({file:r,message:o,stack:s})=>Number([o,...s].some(i=>i.includes(r.slice(r.lastIndexOf("/")+1))));return e.toSorted((r,o)=>n(o)-n(r)).slice(0,t.errors)}function Ys(e,t){
let{console:n,junit:r,exit:o}=e,{ending:s,tally:i,why:a}=Gs(e),{files:c,confirmed:l}=r?.state==="complete"?r:fl,u=R([...n.files.values()],({results:w})=>R(w,({status:m})=>+(m==="skipped"))),d=r?.state===
"complete"&&!t,f=d?js(n.files,c,l):n.files,g=[],p=[];for(let w of U([...f.keys(),...c.keys()]).sort(Ce)){let m=(l.has(w)?n.files:f).get(w),C=c.get(w)??(d?[]:void 0),$=m?.results??[];if(p.push(gl(w,m,C??
[])),l.has(w)){g.push({path:w,tests:$.map(({label:le,status:En,ms:On})=>({name:_(le),status:En,ms:On}))});continue}let F=C?.filter(le=>!Xs(le)),Qe=(F?zs(F,$):Er($)).filter(le=>!ml(le,i,u>(i?.skipped??
0)));g.push({path:w,tests:s==="no-matching-tests"?[]:Ws(Qe,m,w)})}let h=bl(p.flat(),i);hl(h,g,i);let y=yl(g,h,i),x=s==="unfinished"||s==="cancelled",v=x||s==="complete"&&o.code!==0&&y.failed+y.errors===
0;return{ending:s,exitCode:o.code,signal:o.signal,stopped:x?{file:n.lastFile,parallel:t,why:a}:void 0,lastOutput:v&&n.lastOutput||void 0,ms:Math.round(o.ms),counts:y,files:g,errors:h}}S();var cn=require("node:path");S();var Zs=.9,ei=["lines","functions"],xl=["coverage","coverageThreshold","coverageReporter","coverageDir","coveragePathIgnorePatterns"];function We(e){return typeof e=="object"&&e!==null&&!Array.isArray(
e)?e:{}}function ti(e){return typeof e=="string"?e:void 0}function vl(e,t){let n=typeof e=="number"?{lines:e,functions:e}:We(e),r=Object.keys(n).filter(a=>!ei.includes(a));if(r.length>0&&t.push(`Bun i\
gnores ${te(r.map(b))} in \`coverageThreshold\`: it enforces \`lines\` and \`functions\`.`),![...ei,"statements"].some(a=>a in n))return null;let{lines:o=Zs,functions:s=Zs}=n;if(typeof o!="number"||typeof s!=
"number"||!Number.isFinite(o+s))return null;let i=Math.max(o,s);return i>1&&t.push(`\`coverageThreshold\` is a fraction, so ${i} can never be met: write ${Number((i/100).toFixed(10))}.`),{lines:o,functions:s}}
function wl(e){let t=s=>s.toLowerCase().replace(/[-_]|s$/g,""),n=s=>xl.find(i=>t(i)===t(s)),r=Object.keys(e).filter(n),o=Object.keys(We(e.test)).filter(s=>n(s)&&n(s)!==s);return[...r.map(s=>`Bun ignor\
es ${b(s)} outside the \`[test]\` table.`),...o.map(s=>`Bun ignores ${b(s)}: the key is \`${n(s)}\`.`),...Object.keys(e).filter(s=>s!=="test"&&t(s)==="test").map(s=>`Bun ignores the table ${b(s)}: its\
 name is \`test\`.`)]}function ni(e,t){let n=We(e.test),r=We(n.reporter),o=wl(e),s=typeof n.coverage=="boolean"?n.coverage:t.coverage||void 0,i=[n.coverageReporter??t.coverageReporters].flat(),a=r.dots===
!0||r.dot===!0;return{coverage:s,textCoverage:i.includes("text")||s===!0&&i.length===0,lcovDirectory:i.includes("lcov")?ti(n.coverageDir)??t.coverageDir??"coverage":void 0,junitFile:ti(r.junit)??t.junitFile,
ignoredByCoverage:[n.coveragePathIgnorePatterns].flat().filter(c=>typeof c=="string"),threshold:vl(n.coverageThreshold,o),quiet:a?"dots":t.quiet??(n.onlyFailures===!0?"only-failures":null),warnings:o}}function Ge(e){return{junit:(0,cn.join)(e,"junit.xml"),lcov:(0,cn.join)(e,"lcov.info"),config:(0,cn.join)(e,"bunfig.toml")}}function ri(e){return e.textCoverage?["text","lcov"]:["lcov"]}function oi(e,t,n){
let r=We(e.test),o=n.junit?Ge(n.scratch).junit:void 0;return{...e,test:{...r,coverage:n.coverage,coverageReporter:ri(t),coverageDir:n.scratch,coverageThreshold:t.threshold?void 0:r.coverageThreshold,onlyFailures:void 0,
reporter:{...We(r.reporter),junit:o,dots:void 0,dot:void 0}}}}function _l(e){let t=e.findIndex(n=>/^--parallel(?:=|$)/.test(n));return e.toSpliced(t,1,...e.includes("--no-isolate")?[]:["--isolate"])}function si(e,t,n,r){
let o=Ge(n.scratch),s=ri(t).map(i=>`--coverage-reporter=${i}`);return["test",...r?[`--config=${o.config}`]:[],...n.junit?["--reporter=junit",`--reporter-outfile=${o.junit}`]:[],...n.coverage?["--cover\
age",...s,`--coverage-dir=${n.scratch}`]:[],...n.serial?_l(e.rest):e.rest]}ut();function ln(e){return{junitReporterCrashes:fe(e,"1.2.9"),ignoresSharding:fe(e,"1.3.13"),workersIgnoreConfig:fe(e,"1.5.0")}}j();function ii(e,t){let n=!1,r=i=>{i&&process.stdout.write(lt(t.redact(i)))},o=()=>{n&&e.endGroup(),n=!1},s=i=>{t.add(i),e.mask(i)};return{say:i=>r(`${i}
`),relay:i=>r(so(i,s)),startGroup(i){o(),e.startGroup(lt(t.redact(i))),n=!0},endGroup:o}}function ai(e){if(!process.stdout.writableNeedDrain||process.stdout.destroyed)return;let t=()=>{process.stdout.
off("drain",t).off("error",t),e.resume()};e.pause(),process.stdout.on("drain",t).on("error",t)}function ci(e){process.stdout.cork();try{e()}finally{process.stdout.uncork()}}I();var li={pass:"passed",fail:"failed",skip:"skipped",todo:"todo","\u2713":"passed","\u2717":"failed","\xBB":"skipped","\u270E":"todo"},kl="-".repeat(31),$l=/\((pass|fail|skip|todo)\)(?: |$)/,Sl=/^([✓✗»✎])(?: |$)/,
Tl=/^(?: *\d+ \||[-+] |Expected|Received)/,Rl=/^(::group::)?(.{1,1000}\.[cm]?[jt]sx?):(?: \(run #\d+\))? ?$/i;function Or(e,t,n){let r=t.slice(n.index+n[0].length),o=r.endsWith("s]")?/(?:^| )\[(\d{1,12}(?:\.\d+)?)(m?)s\]$/.
exec(r):null,s=o?Number(o[1])*(o[2]?1:1e3):0,i=li[n[1]??""]??"failed";return{raw:e,text:t,kind:"result",status:i,label:o?r.slice(0,o.index):r,ms:s,glued:n.index>0}}function Cl(e,t){let n=/^ ?(\d{1,9}) (pass|fail|skip|todo|errors?|filtered out)$/.
exec(t);if(n){let i=li[n[2]??""]??(n[2]==="filtered out"?"filtered":"errors");return{raw:e,text:t,kind:"count",key:i,count:Number(n[1])}}let r=/^(\d{1,9}) tests? (?:failed|skipped|todo):$/.exec(t);if(r)
return{raw:e,text:t,kind:"recap",count:Number(r[1])};let o=/^Ran (\d{1,9}) tests? across (\d{1,9}) files?\./.exec(t);return o?{raw:e,text:t,kind:"ran",tests:Number(o[1]),files:Number(o[2])}:/^Bailed out after \d+ failure/.
test(t)?{raw:e,text:t,kind:"bailed"}:/^error: regex .* matched 0 tests/.test(t)?{raw:e,text:t,kind:"no-match"}:/^(?:No tests found!|The following filters did not match|error: 0 test files matching|Test filter .* had no matches)/.
test(t)?{raw:e,text:t,kind:"no-files"}:void 0}function ui(e,t){let n=Mn(e),r=n.endsWith("\r")?n.slice(0,-1):n,o=$l.exec(r);if(o?.index===0)return Or(e,r,o);if(r==="")return{raw:e,text:r,kind:"blank"};
if(r===kl)return{raw:e,text:r,kind:"rule"};if(r==="::endgroup::")return{raw:e,text:r,kind:"group-end"};if(r==="# Unhandled error between tests")return{raw:e,text:r,kind:"unhandled"};if(/^::error (?:file=.{1,1000},line=\d+,col=\d+,)?title=/.
test(r))return{raw:e,text:r,kind:"annotation"};if(/^ {2}\^ [a-z]/.test(r))return{raw:e,text:r,kind:"hint",hint:r.slice(4)};let s=/^✗ (.{1,1000}) \(((?:worker )?crashed|aborted)\b([^()]*)\)$/.exec(r),
i=s?.[1]&&t(s[1]);if(i)return{raw:e,text:r,kind:"worker-crash",path:i,how:`${s[2]}${s[3]}`};let a=n===e?null:Sl.exec(r);if(a)return Or(e,r,a);let c=Rl.exec(r),l=c?.[2]&&t(c[2]);if(l)return{raw:e,text:r,
kind:"file",path:l,grouped:c[1]!==void 0};let u=o!==null&&!Tl.test(r);return Cl(e,r)??(u?Or(e,r,o):{raw:e,text:r,kind:"text"})}I();function fi(e,t){let n="",r="",o=!1,s=!0;function i(){e.relay(n),n=""}function a(){r&&(n+=`${r}
`),r=""}function c(l){if(l.kind==="group-end")o=!0;else{if(l.kind==="annotation")return;t&&l.kind==="result"&&l.status!=="failed"&&!l.glued?(t==="dots"&&(r+="."),r.length>=80&&a()):l.kind==="file"?(a(),
i(),e.startGroup(`${l.path}:`),o=!1):(l.kind!=="blank"||!(o||s))&&(a(),(l.kind==="count"||l.kind==="recap"||l.kind==="ran"||o&&l.text.startsWith("---"))&&(i(),e.endGroup()),n+=`${l.raw}
`,o=!1)}s=l.kind==="blank"}return{write(l){for(let u of l)c(u);i()},end(){a(),i(),e.endGroup()}}}var gi=require("node:child_process"),hi=require("node:os");V();var di=!1;function pi(){di||Promise.resolve().then(()=>N(require("node:v8"),1)).then(({setFlagsFromString:e})=>e("--semi-space-growth-factor=1")),di=!0}var El=20,Ol=32*1024,Pl=1024*1024;function mi(e){let t=[],n=0,r=0,o;function s(){clearTimeout(o);let i=t;r+=n,r>Pl&&pi(),[t,n,o]=[[],0,void 0];try{for(let{sink:a,text:c}of i)a(c)}catch(a){e(a)}}return{
add(i,a){let c=t.at(-1);c?.sink===i?c.text+=a:t.push({sink:i,text:a}),n+=a.length,n>=Ol?s():o??=setTimeout(s,El)},flush:s}}var Fl=1500,Il=1e3,Nl=4*1024*1024;function yi(e){let{command:t,args:n,cwd:r,env:o,cancelled:s}=e,i=performance.now(),a=(0,gi.spawn)(t,n,{cwd:r,env:o,stdio:["ignore","pipe","pipe"],detached:process.platform!==
"win32"}),c=[],l,u=0,d=0;function f(){a.pid===void 0||l||(l=ro(a.pid),l(s.reason==="SIGINT"?"SIGINT":"SIGTERM"),c.push(setTimeout(()=>l?.("SIGKILL"),Fl)))}return new Promise((g,p)=>{let h=mi(v=>{f(),p(
v)});function y(v,w){let m=Xt(w);return v.setEncoding("utf8").on("data",C=>{h.add(m.write,C),u-=C.length,u<=0&&ai(v)}),m.end}let x=[h.flush,y(a.stdout,e.onStdout),y(a.stderr,e.onStderr)];a.on("error",
v=>p(new M(`Bun could not be started: ${v.message}.`))),a.on("exit",(v,w)=>{d=performance.now()-i,w&&f(),u=Nl;for(let m of[a.stdout,a.stderr])m.resume(),c.push(setTimeout(()=>setImmediate(()=>m.destroy()),
Il))}),a.on("close",(v,w)=>{s.removeEventListener("abort",f);for(let m of c)clearTimeout(m);l?.("SIGKILL");for(let m of x)m();g({code:w?128+hi.constants.signals[w]:v??1,signal:w,cancelled:s.aborted,ms:d})}),
s.aborted&&f(),s.addEventListener("abort",f)})}var Hl=5e3;async function Si(e,t){let{bun:n,args:r,root:o,cwd:s,env:i,quiet:a,junitFile:c}=e,l=Ks(),u=fi(t.log,a),d=on(o,s),f=new Map,g=$=>{let F=f.has($)?void 0:d.testFile($);return F&&f.set(W($),re(
o,s,F)??$),f.get($)},p=yi({command:n,args:r,cwd:s,env:i,cancelled:t.cancelled,onStdout:t.log.relay,onStderr($){let F=Yt($).map(Q=>ui(Q,g));for(let Q of F)l.line(Q);ci(()=>u.write(F))}}),h=Promise.resolve().then(()=>(Nr(),Ir)).
then($=>($.warmUp(),$)),[y,{readJunit:x}]=await Promise.all([p,h]);u.end();let v=l.end(),w=$=>{let F=v.files.get($);return F?.plain?F.results.length:void 0},m=$=>g($)??re(o,s,$)??$,C=R([...v.files.values()],
({results:$})=>$.length)>Hl;return{console:v,junit:c?x(c,m,C?w:void 0):null,exit:y}}async function Ri({host:e,bun:t,root:n},{cwd:r,args:o,config:s,project:i,wishes:a}){let c=Ge(a.scratch);s&&(await Promise.resolve().then(()=>(Ar(),Br))).writeBunfig(c.config,oi(s,i,a));let l=e.env.AGENT?
e.env.AGENT==="1":!!(e.env.CLAUDECODE||e.env.REPL_ID),u=l?{...e.env,AGENT:"0"}:e.env,d=i.quiet??(l?"only-failures":null),f=si(o,i,a,s!==void 0);return Si({bun:t.path,args:f,root:n,cwd:r,env:u,quiet:d,
junitFile:a.junit?c.junit:null},e)}async function Ci(e,t){let{bun:n,host:r,notes:o}=e,s=await Ri(e,t);if(!(s.exit.code!==0&&!s.exit.cancelled&&s.console.lastOutput.includes("Bun has run out of memory"))||
!ln(n.version).junitReporterCrashes)return s;let a=`The JUnit reporter of Bun ${n.version} crashes on very fast tests, so the tests were started again without it. Bun 1.2.9 fixes this.`;o.push({level:"\
info",text:a}),r.log.say(a);let c=await Ri(e,{...t,wishes:{...t.wishes,junit:!1}});return[...s.console.files.values()].some(({results:u})=>u.some(({status:d})=>d==="failed"))&&c.exit.code===0?s:c}var dn=require("node:path");j();V();S();async function Ei({options:e,host:t,bun:n,notes:r},o,s,i){let a=v=>{r.push({level:"warning",text:v})},c=ln(n.version),l=jt(e.args),u=l.config??"bunfig.toml",d=(0,dn.resolve)(o,u),f=dn.posix.join(s,u);
if(l.config&&!k(d))throw new M(`\`--config\` in \`args\` names ${b(f)}, which is not a file.`);let g={path:n.path,scratch:i,env:t.env},p=k(d)?await(await Promise.resolve().then(()=>(Ar(),Br))).readBunfig(
d,f,g):void 0,h=ni(p??{},l);for(let v of h.warnings)a(`${b(f)}: ${v}`);c.ignoresSharding&&l.shard&&a(`Bun ${n.version} ignores \`--shard\`, so every test ran. Shards need Bun 1.3.13.`),c.ignoresSharding&&
Object.assign(l,{shard:null,parallel:!1});let y=e.coverage||h.coverage===!0,x=l.parallel&&y&&h.coverage===!1&&c.workersIgnoreConfig;return x&&a(`Files ran one at a time: with \`coverage = false\` in ${b(
f)}, Bun ${n.version} collects no coverage under \`--parallel\`. Remove that line to run in parallel.`),{cwd:o,args:l,config:p,project:h,wishes:{scratch:i,junit:!0,coverage:y,serial:x}}}function Kl({cwd:e,project:t,wishes:n},r,o,s){let i=Ge(n.scratch);!o&&t.junitFile&&(0,ye.writeFileSync)(i.junit,[...wr("bun test",[r],[])].join(""));let a=[{from:i.junit,to:t.junitFile},{from:i.lcov,to:t.
lcovDirectory&&(0,Pe.join)(t.lcovDirectory,"lcov.info")}];for(let{from:c,to:l}of a)if(!(!l||!k(c)))try{(0,ye.mkdirSync)((0,Pe.dirname)((0,Pe.resolve)(e,l)),{recursive:!0}),(0,ye.copyFileSync)(c,(0,Pe.resolve)(
e,l))}catch(u){s.push({level:"warning",text:`The project's own report ${b(l)} could not be written: ${L(u)}.`})}}function Ql({root:e,notes:t},{cwd:n,wishes:r},o){let s=Ge(r.scratch).lcov;if(!r.coverage||
o==="unfinished"||o==="cancelled")return null;if(!k(s))return o==="bailed"?null:[];try{let i=Ts(s),a=on(e,n).all(i.map(l=>l.path)),c=i.map(l=>({...l,path:re(e,n,a.get(l.path)??l.path)??""}));return nt(
c.filter(l=>l.path))}catch(i){return t.push({level:"warning",text:`Bun's coverage report cannot be read: ${L(i)}.`}),null}}async function Oi(e,{path:t,mayBeEmpty:n}){let{host:r,bun:o,root:s,options:i,
notes:a}=e,c=re(s,t,".")??t,l=(0,ye.mkdtempSync)((0,Pe.join)(r.temporaryDirectory,"bun-test-run-"));try{let u=await Ei(e,t,c,l),{args:d,project:f,wishes:g}=u,p=await Ci(e,u),h=Ys(p,d.parallel&&!g.serial);
Bs(h,s,t);let y={directory:c,mayBeEmpty:n,passWithNoTests:d.passWithNoTests,bunVersion:o.version,platform:`${process.platform}-${process.arch}`,matrix:i.matrix??"",shard:d.shard,...h,coverage:Ql(e,u,h.
ending),bunfigThreshold:g.coverage?f.threshold:null};return Kl(u,y,p.junit!==null,a),{run:y,ignoredByCoverage:f.ignoredByCoverage}}finally{(0,ye.rmSync)(l,{recursive:!0,force:!0,maxRetries:2})}}async function zl(e,t,n,r,o){let s=n.map(({path:a})=>a),i=await hs(e,t,s[0]??r,r,o.notes);return await ws(e.install,t,i,s,r),{options:e,host:t,bun:i,root:r,notes:o.notes}}async function Pi(e,t,n,r,o){
setImmediate(()=>{Promise.resolve().then(()=>Nr())});let s=await ze(t.cancelled,zl(e,t,n,r,o),()=>{throw new M("The run was cancelled before any test started.")}),i=new Map,a=({path:u})=>re(r,u,".")??
u;for(let[u,d]of n.entries()){if(t.cancelled.aborted){let f=n.slice(u).map(a).map(b);o.problems.push({kind:"problem",text:`The run was cancelled before ${te(f)} started.`});break}n.length>1&&t.log.say(
`
Testing ${a(d)}`);try{let{run:f,ignoredByCoverage:g}=await Oi(s,d);o.runs.push(f),i.set(f.directory,g)}catch(f){o.problems.push(Se(f))}}let c=o.runs.flatMap(({files:u})=>u.map(({path:d})=>d)),[l]=[...E(
c,String)].find(([,u])=>u.length>1)??[];return l&&o.notes.push({level:"warning",text:`The working directories overlap, so ${b(l)} ran and is counted more than once.`}),i}S();function Mr(e){return{files:null,whyUnknown:e,toHead:[]}}async function Xl(e,t,n,r){let o;try{if(!r)throw new Error("there is no checkout");let{changesFromGit:s}=await Promise.resolve().then(()=>N(require("./parts/changes-from-git.js"),1));
return await s(nr(t,e.env),t,r,n)}catch(s){o=`git: ${L(s)}`}try{return await e.changesFromApi?.(n,t,r)??Mr(o)}catch(s){return Mr(`${o}; GitHub's API: ${L(s)}`)}}function Fi(e,t,n,r){return ze(e.cancelled,
Xl(e,t,n,r),()=>Mr("the run was cancelled"))}async function Ii(e,t,n,r){let o=n.rootOf(r[0]?.path??n.workspace),s=Yo(o,n.env),i=n.comparison(t.base),c=i&&(t.coverage||i.head)?s.then(u=>Fi(n,o,i,u)):null;i?.uncommitted&&await c;let l=await Pi(t,n,
r,o,e);e.origin.commit=await s??e.origin.commit,e.origin.sharded=e.runs.some(({shard:u})=>u!==null),e.changes=await c,!(e.runs.length<r.length||n.cancelled.aborted)&&(await os(o,e.runs),t.coverage&&(e.
coverage=await ss(e,t,o,l)))}var jr={32:16777619n,64:1099511628211n,128:309485009821345068724781371n,256:374144419156711147060143317175368453031918731002211n,512:35835915874844867368919076489095108449946327955754392558399825615420669938882575126094039892345713852759n,
1024:5016456510113118655434598811035278955030765345404790744303017523831112055108147451509157692220295382716162651878526895249385292291816524375083746691371804094271873160484737966720260389217684476157468082573n},
Ni={32:2166136261n,64:14695981039346656037n,128:144066263297769815596495629667062367629n,256:100029257958052580907070968620625704837092796014241193945225284501741471925557n,512:9659303129496669498009435400716310466090418745672637896108374329434462657994582932197716438449813051892206539805784495328239340083876191928701583869517785n,
1024:14197795064947621068722070641403218320880622795441933960878474914617582723252296732303717722150864096521202355549365628174669108571814760471015076148029755969804077320157692458563003215304957150157403644460363550505412711285966361610267868082893823963790439336411086884584107735010676915n},
Li=new globalThis.TextEncoder;function Yl(e,t){let n=jr[t],r=Ni[t];for(let o=0;o<e.length;o++)r^=BigInt(e[o]),r=BigInt.asUintN(t,r*n);return r}function Zl(e,t,n){if(n.length===0)throw new Error("The `\
utf8Buffer` option must have a length greater than zero");let r=jr[t],o=Ni[t],s=e;for(;s.length>0;){let i=Li.encodeInto(s,n);s=s.slice(i.read);for(let a=0;a<i.written;a++)o^=BigInt(n[a]),o=BigInt.asUintN(
t,o*r)}return o}function Ur(e,{size:t=32,utf8Buffer:n}={}){if(!jr[t])throw new Error("The `size` option must be one of 32, 64, 128, 256, 512, or 1024");if(typeof e=="string"){if(n)return Zl(e,t,n);e=Li.
encode(e)}return Yl(e,t)}function tu(e,t){let n=[t.step,e.matrix,process.platform,process.arch],r=[e.name,e["working-directory"],e["bun-version"],e.merge],o=e.args.join(" ").replace(/--seed[= ]\S+/,"");return Ur(JSON.stringify(
[n,r,o]),{size:64}).toString(16)}function Bi(e,t){return{formatVersion:1,name:e.name,createdAt:new Date().toISOString(),origin:{...t.origin,commit:t.origin.eventCommit,job:tu(e,t),sharded:!1},settings:Po(
e),problems:[],notes:[],runs:[],coverage:null,changes:null,patch:null,baseline:null}}V();I();function*Ai({files:e}){for(let t of e){let{hit:n,total:r}=q(t),o=t.lines.map((s,i)=>`DA:${s},${t.hits[i]}
`).join("");yield`TN:
SF:${pe(t.path)}
FNF:${t.functions.total}
FNH:${t.functions.hit}
${o}LF:${r}
LH:${n}
end_of_record
`}}de();S();I();S();function Mi(e){return(e.match(/`+/g)??[]).reduce((t,n)=>Math.max(t,n.length),0)}function nu(e){return e.replace(/[!-/:-@[-`{-~]/g,t=>`&#${t.charCodeAt(0)};`)}function G(e,t=300){let n=P(pe(_(e)),
t).trim()||" ";if(n.includes("|"))return`<code>${nu(n)}</code>`;let r="`".repeat(Mi(n)+1);return n.includes("`")?`${r} ${n} ${r}`:`${r}${n}${r}`}function ru(e){return e.replace(/[\\`*_[\]|~$]|&(?=[#\w])/g,
"\\$&").replace(/[<>]/g,t=>t==="<"?"&lt;":"&gt;").replace(/@|#|GH-(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/gi,"$&&#8203;")}function D(e,t=1500){return P(pe(_(e)),t).split(/`((?:[^`]|``)+)`/).map((r,o)=>o%2?G(r,
t):ru(r)).join("")}function qe(e,t="text"){let n=_(e).replace(/`{80}(?=`)/g,"$& "),r="`".repeat(Math.max(3,Mi(n)+1));return`${r}${t}
${n}
${r}`}function X(e,t){return t&&`<details><summary>${e}</summary>

${t}

</details>`}function B(...e){return e.filter(Boolean).join(`

`)}function pn(e,t){return e>0?`\u2026 and ${O(e)} more ${t}, not shown here. They are all in \`report.json\`.`:""}function ce(e,t,n,r,o="rows"){let s=c=>`| ${c.join(" | ")} |`,i=[s(e.map(c=>c.replace(
/:$/,""))),s(e.map(c=>c.endsWith(":")?"--:":":--"))],a=t.slice(0,n).map(c=>s(r(c)));return B(a.length>0&&[...i,...a].join(`
`),pn(t.length-n,o))}function it(e,t,n,r){return B(e.slice(0,t).map(o=>`- ${n(o)}`).join(`
`),pn(e.length-t,r))}function ou(e,t){return t&&t.length<1500?`[${e}](${t.replace(/[^\w:/.%#?=@-]/g,n=>[...Buffer.from(n)].map(r=>`%${r.toString(16).padStart(2,"0").toUpperCase()}`).join(""))})`:e}function be(e,{
repositoryUrl:t,commit:n},r,o){if(!t||!n)return e;let s=o?`#L${o[0]}${o[1]>o[0]?`-L${o[1]}`:""}`:"",i=Buffer.from(r).toString().split("/").map(encodeURIComponent).join("/");return ou(e,`${t}/blob/${n}\
/${i}${s}`)}function ji(e,t,n,r){for(let o=1;;o/=2){let s={failures:Math.floor(t.failures*o**.5),rows:Math.floor(t.rows*o),messageCharacters:Math.max(300,Math.floor(t.messageCharacters*o))},i=`${n(s)}\

`;if(Buffer.byteLength(i)<=e)return i;if(s.failures+s.rows===0)return Buffer.byteLength(r)<e?`${r}
`:""}}S();var Dr={met:"\u2705",missed:"\u274C",unknown:"\u274C",deferred:"\u23ED\uFE0F","no-baseline":"\u2796"};function xe({verdict:e}){return e.conclusion==="success"}function su({counts:e}){return e.passed===
0?e.tests===0?"passed, but no tests ran":"passed, but no tests ran: all are skipped or todo":`${A(e.passed,"test")} passed${e.flaky?`, ${O(e.flaky)} only on retry`:""}`}function iu(e){let[t]=e.verdict.
reasons;return t?(t.kind==="tests"?e.verdict.reasons.filter(({kind:r})=>r==="tests"):[t]).map(({text:r})=>r.replace(/\.$/,"")).join(", "):su(e)}function Ct(e){let t=!xe(e)&&e.verdict.reasons[0]?.kind!==
"tests";return`${xe(e)?"\u2705":"\u274C"} ${e.name}${t?" failed":""}: ${iu(e)}`}function Ui({runs:e}){return U(e.map(({bunVersion:t})=>t))}function au({passed:e,failed:t,skipped:n,todo:r,errors:o,flaky:s}){
let i=Object.entries({failed:t,flaky:s,skipped:n,todo:r}).filter(([,a])=>a>0);return[`${O(e)} passed`,...i.map(([a,c])=>`${O(c)} ${a}`),...o?[A(o,"error")]:[]]}function mn(e){let{runs:t,coverage:n,origin:r}=e;
if(t.length===0)return"";let o=n?.lines.total&&!r.sharded?[`${J(n.lines)}% of lines covered`]:[];return[...au(e.counts),...o,ct(R(t,({ms:s})=>s)),`Bun ${te(Ui(e))}`].join(" \xB7 ")}function gn({status:e,
label:t,actual:n,required:r}){return`${Dr[e]} ${t}: ${n} (required: ${r})`}function hn([e,t]){return e===t?String(e):`${e}\u2013${t}`}function yn({patch:e}){if(!e)return"";if(!e.lines)return`Changed l\
ines were not measured (${e.whyUnknown}).`;let{hit:t,total:n}=e.lines;return n===0?e.files.length>0?"No changed line is in a file that the tests load.":"No coverable line changed.":`${J(e.lines)}% of \
the changed lines are tested (${O(t)} of ${O(n)}).`}function bn(e){let{baseline:t,coverage:n}=e;if(!t?.found)return"";let r=t.lines?.total&&n?.lines.total?{before:t.lines,after:n.lines}:void 0,o={added:t.
added,removed:t.removed,"newly skipped":t.newlySkipped},s=Object.entries(o).flatMap(([c,l])=>l.length>0?[`${A(l.length,"test")} ${c}`]:[]),a=[r&&`line coverage ${J(r.before)}% \u2192 ${J(r.after)}% (${Ze(
r.before,r.after)})`,...s.length>0?s:["no tests added or removed"]].filter(Boolean);return`Against the baseline${t.commit?` at \`${t.commit.slice(0,7)}\``:""}: ${a.join(", ")}.`}function xn(e){let{baseline:t,
runs:n,origin:r}=e,o=r.sharded?n[0]?.shard:void 0,s=t?.found&&n.length>0&&String(t.bunVersions.toSorted())!==String(Ui(e).sort()),i=[o&&`This is shard ${o.index}/${o.total}. Every coverage gate is lef\
t to the merge.`,n.some(({ending:a})=>a==="bailed")&&"`--bail` stopped the run early, so later tests did not run.",e.patch?.files.some(({counted:a})=>!a)&&"Changed files that no test loads are not cou\
nted. To count them as uncovered, set `coverage-include`, for example to `src/**`.",t?.found===!1&&`There is no baseline at \`${t.path}\` yet, so nothing was compared.`,s&&`The baseline came from Bun ${te(
t.bunVersions)||"unknown"}, another version. Versions count lines differently, which can move coverage.`];return[...e.notes,...i.filter(a=>typeof a=="string").map(a=>({level:"info",text:a}))]}var Di=10,Wi=8,cu=10,Gi="no test loads this file";function lu(e){let t=Math.floor(e.hit*Di/e.total);return`\`${"\u2588".repeat(t)}${"\u2591".repeat(Di-t)}\``}function Et(e){return e?.total?`${J(e)}%`:
"\u2013"}function Hi(e,t,n,r=Wi){return[...n.slice(0,r).map(s=>be(hn(s),e,t,s)),...n.length>r?[`${O(n.length-r)} more`]:[]].join(", ")}function qi(e,t){let{patch:n,origin:r}=e;if(!n)return"";let o=n.files.
filter(({lines:i,loaded:a})=>i.hit<i.total||!a);o.sort((i,a)=>a.lines.total-a.lines.hit-(i.lines.total-i.lines.hit));let s=ce(["Changed file","Tested:","Changed lines without a test"],o,t.rows,i=>[be(
G(i.path),r,i.path),i.counted?`${O(i.lines.hit)} of ${O(i.lines.total)}`:"not counted",[Hi(r,i.path,i.uncovered,Wi*3),i.loaded?"":`(${Gi})`].filter(Boolean).join(" ")],"files");return B(D(yn(e)),s)}function Ji(e,t){
let{baseline:n}=e;if(!n?.found)return"";let r=ce(["File","Before:","Now:","Change:"],n.files,t.rows,({path:s,before:i,after:a})=>[G(s),Et(i),Et(a),i&&a?Ze(i,a):a?"new":"gone"],"files"),o=(s,i)=>X(`${s}\
 (${O(i.length)})`,it(i,t.rows,({file:a,name:c})=>`${G(c)} in ${G(a)}`,"tests"));return B(D(bn(e)),X(`Coverage change by file (${O(n.files.length)})`,r),o("Tests added",n.added),o("Tests removed",n.removed),
o("Tests newly skipped",n.newlySkipped))}function Vi(e,t){let{coverage:n,origin:r}=e;if(!n?.lines.total)return"";let o=n.files.map(f=>({file:f,lines:q(f)})).filter(({lines:f})=>f.total>0).sort((f,g)=>Z(
f.lines)-Z(g.lines)||g.lines.total-f.lines.total),s=(f,g)=>ce(["File","Lines:","Functions:","Uncovered lines"],f,g,({file:p,lines:h})=>[be(G(p.path),r,p.path),`${Et(h)}&nbsp;${lu(h)}`,`${p.functionsAreLowerBound?
"\u2265&nbsp;":""}${Et(p.functions)}`,p.loaded?Hi(r,p.path,et(p)):Gi],"files"),i=(f,g)=>`${Et(f)} of ${g} (${O(f.hit)} of ${O(f.total)})`,a=n.functionsAreLowerBound?", a lower bound":"",c=`${i(n.lines,
"lines")}${n.functions.total?`, ${a&&"at least "}${i(n.functions,"functions")}${a}`:""}`,l=r.sharded?"Coverage of this shard alone":"Coverage";if(xe(e)||r.sharded)return X(`${l}: ${c}`,s(o,t.rows));let u=Math.
min(cu,t.rows,o.filter(({lines:f})=>f.hit<f.total).length),d=o.slice(u);return B(`### ${l}`,c,s(o.slice(0,u),u),X(A(d.length,u>0?"more file":"file"),s(d,t.rows)))}I();S();var Gr="(unhandled error)";function Ot({file:e,name:t}){return`${e}
${t}`}function Ki(e){let t=new Map;for(let{path:n,tests:r}of e.flatMap(({files:o})=>o)){let o=new Map;for(let{name:s,status:i}of r){let a={file:n,name:s},c=t.get(Ot(a))??{id:a,ran:!1,failed:!1,copies:0};
o.set(s,(o.get(s)??0)+1),c.copies=Math.max(c.copies,o.get(s)??1),c.ran||=i==="passed"||i==="failed",c.failed||=i==="failed",t.set(Ot(a),c)}}return t}function Wr(e){return new Set(e.flatMap(({errors:t})=>t.
map(({file:n})=>n)))}function Qi(e,t,n){if(n.length===0||n.some(({ending:i})=>i!=="complete"&&i!=="no-test-files"))return[];let r=({name:i})=>i.endsWith("(unnamed)"),o=[...t.values()].filter(({id:i,failed:a})=>a&&
r(i)).map(({id:i})=>i.file),s=new Set([...Wr(n),...o]);return[...e].flatMap(([i,{id:a,copies:c}])=>{let l=s.has(a.file)||r(a)?0:c-(t.get(i)?.copies??0);return Array.from({length:Math.max(0,l)},()=>a)})}
function uu(e,t){let n=({files:i})=>new Map(i.map(a=>[a.path,q(a)])),[r,o]=[n(e),n(t)],s=i=>i.after?Z(i.after)-(i.before?Z(i.before):1):2;return U([...o.keys(),...r.keys()]).map(i=>({path:i,before:r.get(
i)??null,after:o.get(i)??null})).filter(i=>!i.before||!i.after||s(i)!==0).sort((i,a)=>s(i)-s(a))}function zi({runs:e,coverage:t},n){let[r,o]=[Ki(n.runs),Ki(e)],s=n.origin.sharded?null:n.coverage,i=Wr(
n.runs),a=c=>[...o].filter(([l,u])=>c(u,r.get(l))).map(([,{id:l}])=>l);return{found:!0,commit:n.origin.commit,bunVersions:U(n.runs.map(({bunVersion:c})=>c)),lines:s?.lines??null,files:s&&t?uu(s,t):[],
added:n.origin.sharded?[]:Qi(o,r,n.runs),removed:Qi(r,o,e),newlySkipped:a((c,l)=>!c.ran&&l?.ran),alreadyFailing:[...a((c,l)=>c.failed&&l?.failed),...[...Wr(e)].filter(c=>i.has(c)).map(c=>({file:c,name:Gr}))]}}var fu=[[/Snapshot creation is disabled|snapshots? .*disabled in CI/i,"The snapshot is not committed. Run `bun test --update-snapshots` and commit what it writes."],[/^[^\n]*toMatch(?:Inline)?Snapshot/,
"If the new value is right, run `bun test --update-snapshots` and commit the result."],[/\.only is disabled in CI/,"Remove `.only`: it passes on a laptop, but Bun refuses it in CI."],[/Cannot find (?:module|package) ['"][./]/,
"Check that the file is committed, and its letter case: Linux minds it."],[/Cannot find (?:module|package) /,"Check that the package is in package.json and was installed."],[/^(?:This test|error: Test ".*") timed out after/,
"If it only needs longer, give `test()` a time-out as its third argument, or add `--timeout` to `args`."],[/^Worker crashed/,"Look for `process.exit()` in this file or the code it tests, or for a lack\
 of memory."]];function vn({kind:e,title:t,failures:n}){let r=fu.find(([s])=>s.test(n[0].message))?.[1],o=e==="test"&&t.endsWith("(unnamed)");return r??(o?"This is a `beforeAll` or `afterAll` hook, wh\
ich Bun counts as a test.":void 0)}function Fe({path:e,line:t}){return`${e}:${t}`}function Xi({file:e,failures:t}){return t[0].location??{path:e,line:1}}function du(e){let t=[];for(let{path:n,tests:r}of e.
files)for(let o of r){let[s,...i]=o.failure?[o.failure]:yr(o)?o.retried??[]:[];s&&t.push({run:e,kind:o.failure?"test":"flaky",title:o.name||"(unnamed test)",file:n,failures:[s,...i]})}for(let n of e.errors){
let r=n.failedToLoad?`${n.file} failed to load`:`Unhandled error in ${n.file}`;t.push({run:e,kind:n.failedToLoad?"load":"error",title:r,file:n.file,failures:[n]})}return t}function pu(e){let t=new Map,
n=o=>(t.set(o,(t.get(o)??0)+1).get(o)??1)-1;return e.map(o=>{let{message:s}=o.failures[0],i=s.includes("expect(")?0:n(`${o.kind} says ${s}`);return{item:o,rank:Math.max(n(`${o.kind} at ${Fe(o.location)}`),
i)+ +(o.alreadyFailing===!0)/2}}).sort((o,s)=>o.rank-s.rank).map(({item:o})=>o)}function mu({runs:e,baseline:t}){let n=ue(e),r=new Map([...E(e,({directory:a})=>a)].map(([a,c])=>[a,U(c.map($t)).length])),
o=t?.found?new Set(t.alreadyFailing.map(Ot)):void 0,s=a=>[a.kind,a.file,a.title,Fe(Xi(a)),a.failures[0].message.replace(/^\w+: /,"")].join(`
`),i=[...E(e.flatMap(du),s).values()].flatMap(a=>{let c=[...E(a,({run:g})=>$t(g)).values()],{run:l,...u}=a[0],d=c.length>=(r.get(l.directory)??1),f={...u,location:Xi(a[0]),onlyOn:d?[]:c.map(([g])=>n.leg(
g.run)).filter(Boolean),alreadyFailing:u.kind==="flaky"?void 0:o?.has(Ot({file:u.file,name:u.kind==="test"?u.title:Gr}))};return Array.from({length:Math.max(...c.map(g=>g.length))},()=>({...f}))});return pu(
i)}var Yi=new WeakMap;function Je(e,...t){let n=Yi.get(e)??mu(e);return Yi.set(e,n),n.filter(({kind:r})=>t.includes(r))}function Pt({onlyOn:e,alreadyFailing:t}){return[...t===void 0?[]:[t?"already fai\
ling on the base branch":"new failure"],...e.length>0?[`only on ${e.slice(0,10).join("; ")}`]:[]]}function wn({stack:e,location:t}){let n=e.filter(r=>!/\((?:native|unknown)?:?\d+:\d+\)$/.test(r));return n.
length===1&&t&&n[0]?.includes(Fe(t))?[]:n}function _n({excerpt:e,location:t}){if(!e)return"";let n=String(e.firstLine+e.lines.length-1).length,r=(o,s)=>{let i=e.firstLine+s;return`${i===t?.line?">":" "}\
 ${String(i).padStart(n)} | ${o}`.trimEnd()};return e.lines.map(r).join(`
`)}var gu=5,hu=20,Zi=40;function ta(e,t){return be(G(Fe(t)),e,t.path,[t.line,t.line])}function kn({kind:e,title:t,file:n}){return e==="load"?`${G(n)} failed to load`:e==="error"?`Unhandled error in ${G(n)}`:
G(t)}function ea({message:e},t){let n=we(e,t.messageCharacters).split(`
`),r=n.some(s=>/^[-+] /.test(s))?"diff":"text";if(n.length<=Zi*1.5)return qe(n.join(`
`),r);let o=n.splice(Zi);return B(qe(n.join(`
`),r),X(`${A(o.length,"more line")}`,qe(o.join(`
`),r)))}function yu(e,t){let n=wn(e).join(`
`),r=/\.[cm]?[jt]s$/.test(e.location?.path??"")?"ts":"tsx";return B(e.excerpt&&qe(_n(e),r),n&&X("Stack",qe(we(n,t.messageCharacters))))}function bu([e,...t],n,r){let[o]=e.failures,s=vn(e),i=e.kind!=="\
load"&&e.kind!=="error"&&e.file!==e.location.path?[`test in ${be(G(e.file),n,e.file)}`]:[],a=[ta(n,e.location),...i,...Pt(e).map(u=>D(u))],c=e.failures.slice(0,gu).map((u,d)=>B(`Attempt ${d+1}:`,ea(u,
r))),l=it(t,Math.min(hu,r.rows),u=>u.kind==="test"?`${kn(u)} in ${G(u.file)}`:kn(u),"of them");return B(`#### ${e.kind==="flaky"?"\u26A0\uFE0F":"\u274C"} ${kn(e)} at ${a.join(" \xB7 ")}`,e.kind==="fla\
ky"?B(...c):ea(o,r),yu(o,r),s&&`\u{1F4A1} ${D(s)}`,X(`${A(t.length,"more fails","more fail")} the same way`,l))}function Hr(e,t,n,{origin:r},o){if(n.length===0)return"";let i=[...E(n,l=>[l.kind,Fe(l.location),
l.failures[0].message,...Pt(l)].join(`
`)).values()],a=i.slice(o.failures).flat(),c=ce(["What","Where","Why"],a,o.rows,l=>[kn(l),ta(r,l.location),G(z(l.failures[0].message),120)],"of these");return B(`### ${e}`,t,...i.slice(0,o.failures).map(
l=>bu(l,r,o)),X(`${A(a.length,"more","more")}, in short`,c))}function na(e,t){let n=e.runs.flatMap(({lastOutput:s})=>s??[]).slice(0,Math.min(3,t.failures)),r=Je(e,"load","error"),o=[r.some(({kind:s})=>s===
"load")&&"When a file fails to load, none of its tests run; Bun counts it as one failure and one error.",r.some(({kind:s})=>s==="error")&&"An error thrown outside any test, often by a promise that not\
hing awaits or by a timer, fails the run even if every test passes."];return B(Hr("Failures","",Je(e,"test"),e,t),Hr("Unhandled errors",o.filter(Boolean).join(" "),r,e,t),...n.map(s=>B("### Bun's last\
 output",qe(we(s,t.messageCharacters)))),Hr("Flaky tests","These failed, then passed on retry.",Je(e,"flaky"),e,t))}S();var $n=10,ra=["Passed:","Failed:","Errors:","Skipped:","Todo:","Time:"];function oa({passed:e,failed:t,errors:n,skipped:r,todo:o},s){return[...[e,t,n,r,o].map(i=>i?O(i):""),ct(s)]}function sa({failed:e,
errors:t}){return e+t>0}function ia(e,t){let{runs:n}=e;if(n.length<2)return"";let r=ue(n),o=i=>!he(i)&&(sa(i.counts)||i.exitCode!==0||i.ending!=="complete"),s=ce(["Run",...ra],n.toSorted((i,a)=>Number(
o(a))-Number(o(i))),t.rows,i=>{let a=he(i)?" (no tests)":i.ending==="complete"?"":` (${i.ending})`;return[`${he(i)?"\u2796":o(i)?"\u274C":"\u2705"} ${D(r.run(i)||`\`${i.directory}\``)}${a}`,...oa(i.counts,
i.ms)]},"runs");return xe(e)&&n.length>$n?X(`Runs (${O(n.length)})`,s):s}function xu({runs:e,origin:t},n){let r=ue(e),o=e.flatMap(i=>{let a=E(i.errors,({file:c})=>c);return i.files.map(c=>{let l={...Oe(
[c]),errors:a.get(c.path)?.length??0};l.failed+=Number(a.get(c.path)?.some(({failedToLoad:d})=>d)??0);let u=i.stopped?.file===c.path&&!i.stopped.why;return{path:c.path,leg:r.leg(i),counts:l,broken:sa(
l)||u,ms:R(c.tests,({ms:d})=>d)}})}),s=[...E(o,({path:i})=>i).values()].flatMap(i=>new Set(i.map(({counts:a,broken:c})=>`${c} ${Object.values(a)}`)).size===1?[{...i[0],leg:""}]:i);return s.sort((i,a)=>Number(
a.broken)-Number(i.broken)),X(`Results by file (${O(s.length)})`,ce(["File",...ra],s,n.rows,({path:i,leg:a,counts:c,broken:l,ms:u})=>[`${l?"\u274C":c.passed?"\u2705":"\u2796"} ${be(G(i),t,i)}${a&&` on\
 ${D(a)}`}`,...oa(c,u)],"files"))}function vu(e){let t=[],n=[];for(let{path:r,tests:o}of e.flatMap(({files:s})=>s))for(let s of o)s.status==="skipped"||s.status==="todo"?n.push({path:r,test:s}):s.ms>(t[$n-
1]?.test.ms??0)&&(t.push({path:r,test:s}),t.sort((i,a)=>a.test.ms-i.test.ms).splice($n));return{slowest:t,skipped:n}}function aa(e,t){let{slowest:n,skipped:r}=vu(e.runs),o=({path:a,test:c})=>be(G(a),e.
origin,a,c.line?[c.line,c.line]:void 0),s=ce(["Test","File","Time:"],n.slice(0,t.rows),$n,a=>[G(a.test.name),o(a),ct(a.test.ms)]),i=it(r,t.rows,a=>`${a.test.status}: ${G(a.test.name)} in ${o(a)}`,"tes\
ts");return B(xu(e,t),X("Slowest tests",s),X(`Skipped and todo (${O(r.length)})`,i))}var ca=200,wu=50;function qr(e){return`## ${D(Ct(e),ca)}`}function Jr(e,t,n){let r=Math.min(wu,t.rows+1);return B(e.slice(0,r).join(`\\
`),pn(e.length-r,n))}function _u(e,t){let[n]=e.verdict.reasons,r=i=>n?.kind==="tests"?i.kind==="tests":i===n&&Ct(e).length<=ca,o=new Set,s=e.verdict.reasons.flatMap(i=>{let a=o.has(i.remedy)?void 0:i.
remedy;return o.add(a),r(i)?a?[`\u{1F4A1} ${D(a)}`]:[]:[`\u274C ${D(i.text)}${a?` ${D(a)}`:""}`]});return Jr(s,t,"reasons")}function la(e,t){let n=xn(e).map(({level:r,text:o})=>`${r==="warning"?"\u26A0\uFE0F":
"\u2139\uFE0F"} ${D(o)}`);return B(qr(e),D(mn(e)),_u(e,t),Jr(n,t,"notes"))}function ua(e,t){let{gates:n}=e;if(xe(e)){let r=n.map(o=>D(gn(o)));return Jr(r,t,"gates")}return ce(["Gate","Actual:","Requir\
ed:"],n,Math.max(t.rows,7),({status:r,label:o,actual:s,required:i})=>[`${Dr[r]} ${D(o)}`,r==="missed"?`**${D(s)}**`:D(s),D(i)],"gates")}var ku={failures:50,rows:300,messageCharacters:8e3};function Vr(e,t=go.summaryBytes){let n=(o,s)=>s&&!xe(e)?`### ${o}

${s}`:s;return ji(t,ku,o=>B(la(e,o),ia(e,o),na(e,o),n("Gates",ua(e,o)),n("This change",B(qi(e,o),Ji(e,o))),Vi(e,o),aa(e,o)),`${qr(e)}

The rest was cut to fit.`)}var Y=require("node:fs"),Kr=require("node:path");S();var fa="report.json",$u=["junit.xml","lcov.info","summary.md",fa];function Su(e,t){let n=`${e}.partial`,r=(0,Y.openSync)(n,"w");try{try{let o="";for(let s of t)
o+=s,!(o.length<64*1024)&&((0,Y.writeFileSync)(r,o),o="");(0,Y.writeFileSync)(r,o)}finally{(0,Y.closeSync)(r)}(0,Y.renameSync)(n,e)}finally{(0,Y.rmSync)(n,{force:!0})}}function da(e){try{(0,Y.rmSync)(
(0,Kr.join)(e,fa),{force:!0})}catch{}}function pa(e,t){let n=(r,o)=>({level:"warning",text:`${b(r)} could not be written: ${L(o)}.`});try{(0,Y.mkdirSync)(e,{recursive:!0})}catch(r){return[n(e,r)]}return $u.
flatMap(r=>{let o=(0,Kr.join)(e,r);try{let s=t[r];return s?Su(o,s()):(0,Y.rmSync)(o,{force:!0}),[]}catch(s){return[n(o,s)]}})}function Qr(e,t){e.message=t(e.message),e.stack=e.stack.map(t),e.excerpt&&(e.excerpt.lines=e.excerpt.lines.map(t))}function zr(e,t){e.name=t(e.name);for(let n of[...e.problems,...e.notes])n.text=t(n.text);
for(let n of[e.changes,e.patch])n?.whyUnknown&&(n.whyUnknown=t(n.whyUnknown));for(let n of e.runs){n.matrix=t(n.matrix),n.lastOutput&&(n.lastOutput=t(n.lastOutput)),n.stopped?.why&&(n.stopped.why=t(n.
stopped.why));for(let r of n.errors)Qr(r,t);for(let{tests:r}of n.files)for(let o of r){o.name=t(o.name),o.failure&&Qr(o.failure,t);for(let s of o.retried??[])Qr(s,t)}}}S();S();var ma="Function coverage of combined runs is a lower bound, because lcov does not name functions; gate on lines, or on a single run.";function Ve(e){return{status:"met",actual:e}}function Ft(e,t,n){return{
status:"unknown",actual:"unknown",reason:`\`${e}\` is set but cannot be checked: ${t}.`,remedy:n}}function at(e,{coverage:t}){return t?Ft(e,"no source file was measured","Check `coverage-include` and \
`coverage-exclude`, and that the tests load the code."):Ft(e,"there is no complete coverage report")}function Xr(e,t,n,r=""){let o=`${r}${J(t)}%`;return Gn(t,n)?Ve(o):{status:"missed",actual:o,reason:`${e}\
 is ${o}, below the required ${n}%.`}}function Tu(e,t){let n=e.coverage?.lines;return n?.total?Xr("Line coverage",n,t):at("coverage-threshold",e)}function Ru(e,t){let{coverage:n}=e;if(!n?.lines.total)
return at("function-threshold",e);if(n.functions.total===0)return Ve("no functions");let r=Xr("Function coverage",n.functions,t,n.functionsAreLowerBound?"at least ":"");return r.status==="missed"&&n.functionsAreLowerBound?
{...r,remedy:ma}:r}function ga(e,t){let n=`${A(e.length,"file is","files are")} below ${t}: ${te(e,10)}.`;return{status:"missed",actual:`${A(e.length,"file")} below`,reason:n}}function Cu(e,t){let n=(e.
coverage?.files??[]).map(s=>({path:s.path,lines:q(s)})).filter(({lines:s})=>s.total>0).sort((s,i)=>Z(s.lines)-Z(i.lines));if(!n[0])return at("file-threshold",e);let r=n.filter(({lines:s})=>!Gn(s,t)).map(
({path:s,lines:i})=>`${b(s)} (${J(i)}%)`),o=`lowest ${J(n[0].lines)}%`;return r.length===0?Ve(o):{...ga(r,`the required line coverage of ${t}%`),actual:o}}function Eu(e,t){let{patch:n,coverage:r}=e;return r?
n?n.lines?n.lines.total===0?Ve(n.files.length>0?"no counted lines":"no coverable lines"):Xr("Coverage of the changed lines",n.lines,t):Ft("patch-threshold",`the changed lines are not known (${n.whyUnknown}\
)`,"Check that the base exists, and let git fetch it: keep the checkout's credentials, or check out with `fetch-depth: 0`."):Ft("patch-threshold","there is no base to compare with","Set `base` to a br\
anch or a commit."):at("patch-threshold",e)}function Ou(e,t){let{baseline:n,coverage:r}=e;if(n?.found===!1)return{status:"no-baseline",actual:"no baseline yet"};if(!r?.lines.total)return at("max-cover\
age-drop",e);if(!n?.lines?.total)return Ft("max-coverage-drop","there is no baseline with the coverage of a whole run","Set `baseline` to the report of an unsharded run or of a merge.");let o=`${Ze(n.
lines,r.lines)} points`;if(!No(n.lines,r.lines,t))return Ve(o);let s=`from ${J(n.lines)}% to ${J(r.lines)}%`;return{status:"missed",actual:o,reason:`Line coverage fell by ${o.slice(1)}, ${s}, more tha\
n the allowed ${t}.`}}function Pu(e){if(e.some(({coverage:r})=>!r))return at("coverageThreshold",{coverage:null});let t=[...E(e,r=>`${r.directory}
${$t(r)}`).values()].flatMap(r=>{let{lines:o=0,functions:s=0}=r[0].bunfigThreshold??{},i=a=>[Z(q(a))<o?`lines ${J(q(a))||100}%`:"",Z(a.functions)<s?`functions ${a.functionsAreLowerBound?"at least ":""}${J(
a.functions)||100}%`:""].filter(Boolean);return nt(r.flatMap(({coverage:a})=>a??[])).filter(a=>i(a).length>0).map(a=>`${b(a.path)} (${i(a).join(", ")})`)});if(t.length===0)return Ve("every file");let n=t.
some(r=>r.includes("functions at least "))?ma:"Bun applies it to each file, not to the total.";return{...ga(U(t),"the `coverageThreshold` of bunfig.toml"),remedy:n}}function Fu({runs:e}){let{flaky:t}=Ae(
e.map(({counts:n})=>n));return t===0?Ve("0"):{status:"missed",actual:String(t),reason:`${A(t,"test")} passed only on retry, and \`fail-on-flaky\` is set.`}}function ha(e){let{settings:t,runs:n,origin:r}=e,
o=[],s=(p,h,y,x)=>{let v=r.sharded&&p!=="flaky";o.push({id:p,label:h,required:y,...v?{status:"deferred",actual:"left to the merge"}:x()})},{lines:i,functions:a,file:c,patch:l,drop:u,flaky:d}=t;i!==void 0&&
s("lines","Line coverage",`${i}%`,()=>Tu(e,i)),a!==void 0&&s("functions","Function coverage",`${a}%`,()=>Ru(e,a)),c!==void 0&&s("file","Line coverage of each file",`${c}%`,()=>Cu(e,c)),l!==void 0&&s("\
patch","Changed lines",`${l}%`,()=>Eu(e,l)),u!==void 0&&s("drop","Coverage change",`a drop of at most ${u}`,()=>Ou(e,u));let f=(p=0)=>`${Number((p*100).toFixed(8))}%`,g=({bunfigThreshold:p})=>`lines ${f(
p?.lines)}, functions ${f(p?.functions)}`;for(let[p,h]of E(n.filter(({bunfigThreshold:y})=>y),g))s("bunfig","bunfig.toml threshold",p,()=>Pu(h));return d&&s("flaky","Flaky tests","0",()=>Fu(e)),o}var Iu={text:"No test file was found",remedy:"Bun looks for names like `*.test.ts`. Check `working-directory` and the filters in `args`, or add `--pass-with-no-tests` (Bun 1.3 and later)."};function Nu(e,t){
let n=R(e,({errors:i})=>R(i,({failedToLoad:a})=>Number(a))),r=t.failed-n,o=t.errors-n;return[r>0&&`${A(r,"test")} failed.`,n>0&&`${A(n,"test file")} failed to load.`,o>0&&`${A(o,"error was","errors we\
re")} unhandled.`].filter(i=>i!==!1).map(i=>({kind:"tests",text:i}))}function ya({stopped:e}){return e?.file?e.parallel?` after output from ${b(e.file)}`:` while ${b(e.file)} was running`:""}function Lu(e){
let t=ya(e);if(e.stopped?.why)return{text:`The run cannot be shown to have finished: ${e.stopped.why}`};if(e.signal==="SIGKILL")return{text:`The run did not finish: Bun was killed by SIGKILL${t}`,remedy:"\
That is how the system ends a process when memory runs out."};if(e.signal)return{text:`The run did not finish: Bun died by ${e.signal}${t}`};let n=e.exitCode===0?void 0:/^(?:error|Invalid Bunfig): (.*)/m.
exec(e.lastOutput??"")?.[1];if(n)return{text:`The run did not finish: Bun exited with code ${e.exitCode}${t}, after printing ${b(n)}`};let r=t?"Look for a call of `process.exit()` in that file or in t\
he code that it tests.":void 0;return{text:`The run did not finish: Bun exited with code ${e.exitCode}${t}`,remedy:r}}function Bu(e){let{ending:t,exitCode:n,counts:r}=e;if(t==="cancelled")return{text:`\
The run was cancelled or timed out${ya(e)}`};if(t==="unfinished")return Lu(e);if(t==="no-test-files"&&(!e.passWithNoTests||n!==0))return Iu;if(t==="no-matching-tests")return{text:"No test matches the \
name filter",remedy:"Check `-t` in `args`."};if(e.signal)return{text:`Bun died by ${e.signal} after the tests`};if(!(n===0||r.failed+r.errors>0))return{text:`Bun exited with code ${n} although no test\
 failed`,remedy:"Look for code that sets `process.exitCode`."}}function Au(e){let t=ue(e),n=e.length>1&&e.every(r=>he(r)&&r.mayBeEmpty);return e.flatMap(r=>{let o=br(r,e)?void 0:Bu(r);if(!o)return[];if(n)
return[{...o,kind:"problem",text:`${o.text} in any package.`}];let s=t.run(r);return[{...o,kind:"run",text:`${o.text}${s&&` (${s})`}.`}]})}function Mu(e){return e.flatMap(({reason:t,remedy:n})=>t?[{kind:"\
gate",text:t,remedy:n}]:[])}function ba(e){let{problems:t,runs:n,coverage:r,changes:o,patch:s,baseline:i,...a}=e,c=Ae(n.map(p=>p.counts)),l=n.length>0?ha(e):[],u=[...t,...Au(n),...Nu(n,c),...Mu(l)];u.
length===0&&n.length===0&&u.push({kind:"problem",text:"Nothing was run."});let d=Re(u,({text:p})=>p),f=d.length===0?{conclusion:"success",exitCode:0,reasons:d}:{conclusion:"failure",exitCode:Cs(n)||1,
reasons:d},g=Re(e.notes,({text:p})=>p);return{...a,notes:g,verdict:f,counts:c,gates:l,runs:n,coverage:r,changes:o,patch:s,baseline:i}}async function ju(e,{baseline:t},n){if(!t)return;let{findBaseline:r}=await Promise.resolve().then(()=>N(require("./parts/report-find.js"),1));return r(n.workspace,t).catch(o=>{e.problems.push(Se(o))})}
async function Uu(e,t,n,r){let{packages:o,mistakes:s}=await bs(t,n.workspace);if(e.problems.push(...s),e.problems.length>0)return;let i=await ju(e,t,n);if(t.merge.length>0){let{gatherByMerging:a}=await Promise.resolve().then(()=>N(require("./parts/gather-by-merging.js"),1));
await a(e,t,n,r)}else da(r),await Ii(e,t,n,o);i&&zr(e,n.secrets.redact),!e.origin.sharded&&(e.changes&&e.coverage&&(e.patch=Lo(e.changes,e.coverage)),i&&(e.baseline=zi(e,i)),i===null&&(e.baseline={found:!1,
path:t.baseline??""}))}async function xa({options:e,mistakes:t},n){let r=(0,Sn.resolve)(n.workspace,e["report-dir"]??(0,Sn.join)(n.temporaryDirectory,`bun-test-report-${Math.random().toString(36).slice(
2)}`)),o=Bi(e,n);o.problems.push(...t),await Uu(o,e,n,r).catch(l=>o.problems.push(Se(l))),n.cancelled.reason instanceof Error&&o.problems.unshift(Se(n.cancelled.reason)),zr(o,n.secrets.redact);let s=ba(
o),{coverage:i}=s,a=Vr(s),c=pa(r,{"report.json":()=>[JSON.stringify(s),`
`],"junit.xml":()=>Ps(s),"lcov.info":i&&(()=>Ai(i)),"summary.md":()=>[a]});return s.notes.push(...c),{report:s,summary:c.length>0?Vr(s):a,folder:r}}V();I();S();var Yr=20,Zr=10;function va(...e){return e.filter(Boolean).join(`

`)}function Tn(e){return e.replace(/^(?=.)/gm,"   ")}function wa(e){return te(e.map(hn),8)}function Du(e){let[t]=e.failures,n=e.kind==="flaky"?`\u26A0\uFE0F  ${pe(e.title)} (flaky)`:`\u274C ${pe(e.title)}`,
r=va([Fe(e.location),...Pt(e)].join(" \xB7 "),we(t.message,4e3),_n(t),wn(t).join(`
`),vn(e));return`${n}
${Tn(r)}`}function Wu({coverage:e}){let t=(e?.files??[]).filter(({hits:o})=>o.includes(0)).sort((o,s)=>Z(q(o))-Z(q(s))),n=t.slice(0,Zr).map(o=>`${J(q(o)).padStart(6)}%  ${o.path}  ${o.loaded?wa(et(o)):
"(no test loads it)"}`),r=t.length>Zr?[`\u2026 and ${A(t.length-Zr,"more file")}`]:[];return n.length>0?`Least covered files, with their uncovered lines:
${Tn([...n,...r].join(`
`))}`:""}function Gu({patch:e}){let n=(e?.files??[]).filter(({uncovered:r,loaded:o})=>r.length>0||!o).map(({path:r,uncovered:o,loaded:s})=>`${r}  ${wa(o)}${s?"":" (no test loads it)"}`);return n.length>
0?`Changed lines without a test:
${Tn(n.join(`
`))}`:""}function Hu({runs:e}){let t=ue(e),n=r=>he(r)?"no tests":`${O(r.counts.passed)} passed, ${O(r.counts.failed)} failed`;return e.length>1?e.map(r=>`${t.run(r)||r.directory}: ${n(r)}`):[]}function qu(e){
let[t]=e.verdict.reasons,r=[...e.verdict.reasons.flatMap(o=>[o===t||o.kind==="tests"&&t?.kind==="tests"?"":`\u274C ${o.text}`,o.remedy??""]),mn(e),...Hu(e),...e.gates.map(gn),yn(e),bn(e),...xn(e).map(
({level:o,text:s})=>`${o==="warning"?"Warning":"Note"}: ${s}`)];return _(`${Ct(e)}
${Tn(r.filter(Boolean).join(`
`))}`.trimEnd())}function _a(e){let t=[...Je(e,"test","load","error"),...Je(e,"flaky")],n=t.length>Yr?`\u2026 and ${O(t.length-Yr)} more, all in report.json.`:"";return _(va(...t.slice(0,Yr).map(Du),n,
Wu(e),Gu(e),qu(e)))}var Rn=require("node:fs"),Cn=require("node:os"),Ke=require("node:path");j();I();var ka="***",Ju=/TOKENS?(?![A-Z])|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL|(?:API|ACCESS|PRIVATE)_?KEY|(?:^|_)(?:KEY|PAT|PASS|AUTH)$|_PWD$/i,Vu=/_(?:FILE|PATH|DIR)$/i,Ku=/^[a-z][\w+.-]*:\/\/[^/\s:@]*:([^/\s@]+)@/i,
Qu=6,$a=4;function zu(e){let t=e.split(/[\r\n]+/).map(r=>r.trim()),n=Buffer.from(e);return[e,...[...t,JSON.stringify(e).slice(1,-1),encodeURIComponent(n.toString()),n.toString("base64").replace(/=+$/,
"")].filter(r=>r.length>=$a)]}function Sa(e){let t=new Set,n;function r(i){if(i.trim()){for(let a of zu(i.trim()))t.add(a);n=void 0}}function o(i){for(let a of t)for(let c=Math.min(a.length-1,i.length);c>=
$a;c--)if(i.endsWith(a.slice(0,c)))return i.slice(0,-c)+ka;return i}function s(i){if(t.size===0)return i;n??=new RegExp([...t].sort((c,l)=>l.length-c.length).map(c=>c.replace(/[\\^$.*+?()[\]{}|]/g,"\\$\
&")).join("|"),"g");let a=i.replace(n,ka);return a.includes(Ye)?a.split(Ye).map((c,l,u)=>l<u.length-1?o(c):c).join(Ye):a}for(let[i,a=""]of Object.entries(e)){let c=Ju.test(i)&&!Vu.test(i)?a:Ku.exec(a)?.[1];
c&&c.trim().length>=Qu&&r(c)}return{add:r,redact:s}}var Xu={startGroup:e=>process.stdout.write(`${e}
`),endGroup:()=>{},mask(e){process.env.GITHUB_ACTIONS==="true"&&process.stdout.write(`::add-mask::${e.replace(/[%\r\n]/g,encodeURIComponent)}
`)}};function Ta(e,t){let n={...process.env},r=(0,Rn.realpathSync)(process.cwd()),o=Sa({...n,INPUT_TOKEN:e});return{workspace:r,rootOf:s=>me(s).find(i=>(0,Rn.existsSync)((0,Ke.join)(i,".git")))??(ne(r,
s)?r:s),temporaryDirectory:(0,Ke.resolve)((0,Cn.tmpdir)()),toolCache:(0,Ke.resolve)(n.RUNNER_TOOL_CACHE||(0,Ke.join)(n.XDG_CACHE_HOME||(0,Ke.join)((0,Cn.homedir)(),".cache"),"bun-test-action")),env:n,
origin:{repositoryUrl:null,runUrl:null,eventCommit:null,attempt:1},step:"terminal",log:ii(Xu,o),secrets:o,cancelled:t,addPath:()=>{},comparison:s=>s?{base:s,fromEvent:!1,uncommitted:!0}:null}}async function Ra(e,t){let n=So(e);if(n.help||n.version)return process.stdout.write(n.help?To():`${ao.version}
`),0;let r=Ta(n.raw.token,t),{options:o,mistakes:s}=await Oo(n.raw);(o.comment||o["check-name"])&&r.log.say("Warning: only the GitHub Action publishes comments and check runs.");let{report:i,folder:a}=await xa(
{options:o,mistakes:[...n.mistakes.map(c=>$e(c)),...s]},r);return r.log.say(`
${_a(i)}
   Report folder: ${a}`),i.verdict.exitCode}io(e=>Ra(process.argv.slice(2),e));
