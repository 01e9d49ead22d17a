#!/usr/bin/env node
//# allFunctionsCalledOnLoad
"use strict";var Gc=Object.create;var nr=Object.defineProperty;var Hc=Object.getOwnPropertyDescriptor;var qc=Object.getOwnPropertyNames;var Jc=Object.getPrototypeOf,Kc=Object.prototype.hasOwnProperty;var H=(e,t,n)=>()=>{if(n)throw n[0];try{return e&&(t=e(e=0)),t}catch(r){throw n=[r],r}};var Bo=(e,t)=>()=>{try{return t||e((t={exports:{}}).exports,t),t.exports}catch(n){throw t=0,n}},Yt=(e,t)=>{for(var n in t)nr(e,n,{get:t[n],enumerable:!0})},Vc=(e,t,n,r)=>{if(t&&typeof t=="object"||typeof t==
"function")for(let o of qc(t))!Kc.call(e,o)&&o!==n&&nr(e,o,{get:()=>t[o],enumerable:!(r=Hc(t,o))||r.enumerable});return e};var F=(e,t,n)=>(n=e!=null?Gc(Jc(e)):{},Vc(t||!e||!e.__esModule?nr(n,"default",{value:e,enumerable:!0}):n,e));function I(e){return String(e).replace(/\B(?=(\d{3})+$)/g,",")}function B(e,t,n=`${t}s`){return`${I(e)} ${e===1?t:n}`}function ae(e,t=5){let n=e.length>t?[...e.slice(0,t),`${I(e.length-t)} more`]:e;return n.
length>1?`${n.slice(0,-1).join(", ")} and ${n.at(-1)}`:n[0]??""}function y(e){return`\`${e.replaceAll("`","'")}\``}function St(e){if(e<999.5)return`${e<10?Number(e.toFixed(1)):Math.round(e)} ms`;if(e<
59950)return`${(e/1e3).toFixed(1)} s`;let t=Math.round(e/1e3);return`${Math.floor(t/60)} min ${t%60} s`}function L(e){return e instanceof Error?e.message:String(e)}var _=H(()=>{"use strict"});function Fe(e,t){return{kind:"problem",text:e,remedy:t}}function Ie(e){return e instanceof Error&&e.name==="Problem"?Fe(e.message,e.remedy):Fe(`bun-test-action stopped on an error of its own: ${L(e)}.`,
"Unless that names something wrong with the machine, please report it with this step's log.")}var U,X=H(()=>{"use strict";_();U=class extends Error{name="Problem";remedy;constructor(t,n){super(t),this.
remedy=n}}});var qo=Bo(st=>{"use strict";st.__esModule=!0;st.distance=st.closest=void 0;var Ee=new Uint32Array(65536),Zc=function(e,t){for(var n=e.length,r=t.length,o=1<<n-1,s=-1,i=0,a=n,c=n;c--;)Ee[e.charCodeAt(c)]|=
1<<c;for(c=0;c<r;c++){var l=Ee[t.charCodeAt(c)],u=l|i;l|=(l&s)+s^s,i|=~(l|s),s&=l,i&o&&a++,s&o&&a--,i=i<<1|1,s=s<<1|~(u|i),i&=u}for(c=n;c--;)Ee[e.charCodeAt(c)]=0;return a},el=function(e,t){for(var n=t.
length,r=e.length,o=[],s=[],i=Math.ceil(n/32),a=Math.ceil(r/32),c=0;c<i;c++)s[c]=-1,o[c]=0;for(var l=0;l<a-1;l++){for(var u=0,d=-1,f=l*32,m=Math.min(32,r)+f,p=f;p<m;p++)Ee[e.charCodeAt(p)]|=1<<p;for(var c=0;c<
n;c++){var g=Ee[t.charCodeAt(c)],b=s[c/32|0]>>>c&1,w=o[c/32|0]>>>c&1,k=g|u,E=((g|w)&d)+d^d|g|w,M=u|~(E|d),h=d&E;M>>>31^b&&(s[c/32|0]^=1<<c),h>>>31^w&&(o[c/32|0]^=1<<c),M=M<<1|b,h=h<<1|w,d=h|~(k|M),u=M&
k}for(var p=f;p<m;p++)Ee[e.charCodeAt(p)]=0}for(var x=0,S=-1,j=l*32,Y=Math.min(32,r-j)+j,p=j;p<Y;p++)Ee[e.charCodeAt(p)]|=1<<p;for(var Te=r,c=0;c<n;c++){var g=Ee[t.charCodeAt(c)],b=s[c/32|0]>>>c&1,w=o[c/
32|0]>>>c&1,k=g|x,E=((g|w)&S)+S^S|g|w,M=x|~(E|S),h=S&E;Te+=M>>>r-1&1,Te-=h>>>r-1&1,M>>>31^b&&(s[c/32|0]^=1<<c),h>>>31^w&&(o[c/32|0]^=1<<c),M=M<<1|b,h=h<<1|w,S=h|~(k|M),x=M&k}for(var p=j;p<Y;p++)Ee[e.charCodeAt(
p)]=0;return Te},Ho=function(e,t){if(e.length<t.length){var n=t;t=e,e=n}return t.length===0?e.length:e.length<=32?Zc(e,t):el(e,t)};st.distance=Ho;var tl=function(e,t){for(var n=1/0,r=0,o=0;o<t.length;o++){
var s=Ho(e,t[o]);s<n&&(n=s,r=o)}return t[r]};st.closest=tl});function cr(e){return/^\d+\.\d+\.\d+$/.test(e)}function ar(e){return e.replace(/[-+].*/,"")}function oe(e,t){let[n,r]=[e,t].map(o=>ar(o).split(".").map(Number));return(n?.map((o,s)=>o-(r?.[s]??0)).find(
Boolean)??0)<0}async function it(e,t){if(cr(t))return ar(e)===t;let{satisfies:n}=await Promise.resolve().then(()=>F(require("./vendor/semver.js"),1));return n(e,t)||n(ar(e),t)}async function Zt(e){return cr(
e)||e!==""&&(await Promise.resolve().then(()=>F(require("./vendor/semver.js"),1))).validRange(e)!==null}async function Ko(e,t){return cr(e)?oe(e,t):(await Promise.resolve().then(()=>F(require("./vendor/semver.js"),1))).
gtr(t,e)}var at=H(()=>{"use strict"});function en(e){return`${e/1048576} MiB`}var T,Vo,pe=H(()=>{"use strict";T={logLineCharacters:1048576,messageCharacters:16384,messageLineCharacters:2e3,allMessagesCharacters:16777216,shortMessageCharacters:512,
nameCharacters:2e3,stackFrames:20,testsPerRun:1e6,describeDepth:1e3,recordCharacters:33554432,bunReportBytes:536870912,reportJsonBytes:134217728,reportJsonObjects:3e6,reportJsonDepth:64,textFileBytes:8388608},
Vo={summaryBytes:1048576,commentBytes:65536,checkSummaryBytes:65535,annotationsPerLevel:10,annotationsPerRequest:50,annotationCharacters:4096,titleCharacters:255,listedFiles:3e3}});function P(e,t){return e.length<=t?e:e.slice(0,Math.max(0,t-ct.length)).replace(/[\ud800-\udbff]$/,"")+ct}function q(e){return` ${e}`.slice(1)}function lr(e){return e.includes("\x1B")?e.replace(/\x1b\[[0-9;?]*[A-Za-z]/g,
""):e}function $(e){return/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/.test(e)?lr(e).replace(/\r\n?/g,`
`).replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/g,""):e}function he(e){return e.replace(/[\r\n\u2028\u2029]+/g," ")}function V(e){let t=e.indexOf(`
`);return t<0?e:e.slice(0,t)}function ur(e){let t=[],n=Math.min(T.messageLineCharacters,Math.floor(e/4)),r=0,o=0,s=()=>o?[`\u2026 ${B(o,"line")} cut`]:[];return{add(i){let a=i.startsWith("\u2026")&&ol.
exec(i),c=P(i,n),l=c.length+1+(o?Qo:0),u=r<e*.6||rl.test(i);a?o+=Number(a[1]?.replaceAll(",","")):!u||r+l>e-Qo?o++:(t.push(...s(),q(c)),r+=l,o=0)},text:()=>[...t,...s()].join(`
`).trimEnd()}}function Re(e,t){if(e.length<=Math.min(t,T.messageLineCharacters))return e;let n=ur(t);for(let r of e.split(`
`))n.add(r);return n.text()}var ct,rl,ol,Qo,N=H(()=>{"use strict";pe();_();ct="\u2026[cut]";rl=/^(?:[-+] |Expected|Received)/,ol=/^… ([\d,]+) lines? cut$/,Qo=28});function br(e){try{return(0,dt.statSync)(e,{throwIfNoEntry:!1})}catch{return}}function v(e){return br(e)?.isFile()??!1}function ie(e){return br(e)?.isDirectory()??!1}function hl(e){return br(e)?.size??
0}function xr(e,t){if(hl(e)>t)throw new Error(`it is larger than the limit of ${en(t)}`)}function D(e,t=T.textFileBytes){xr(e,t);let n=(0,dt.readFileSync)(e),[r,o]=n,s=r===255&&o===254||r!==0&&o===0,i=r===
254&&o===255||r===0&&o!==0;return i&&n.subarray(0,n.length&-2).swap16(),n.toString(s||i?"utf16le":"utf8").replace(/^\ufeff+/,"").replace(/\r{1,2}\n|\r/g,`
`)}function ce(e,t){let n=(0,ee.relative)(e,t);return n!==".."&&!n.startsWith(`..${ee.sep}`)&&!(0,ee.isAbsolute)(n)}function le(e,t){let n=(0,ee.dirname)(e);return e===t||n===e?[e]:[e,...le(n,t)]}function te(e,t,n){
let r=/^(?:[a-z]:|\\\\)/i.test(e)?ee.win32:ee.posix,o=n.replace(/^file:\/\/(?:\/(?=[a-z]:))?/i,""),s=r.relative(e,r.resolve(t,o)).replaceAll(r.sep,"/");return s===".."||s.startsWith("../")||r.isAbsolute(
s)?null:s||"."}function Lt(e){try{return(0,dt.readdirSync)(e,{withFileTypes:!0}).flatMap(t=>t.name==="node_modules"||t.name===".git"?[]:t.isDirectory()?Lt((0,ee.join)(e,t.name)):[(0,ee.join)(e,t.name)])}catch{
return[]}}var dt,ee,C=H(()=>{"use strict";dt=require("node:fs"),ee=require("node:path");pe()});function wr(e){return ws(this,void 0,void 0,function*(){try{yield sn(e)}catch(t){if(t.code==="ENOENT")return!1;throw t}return!0})}function cn(e){if(e=Sl(e),!e)throw new Error('isRooted() parameter "p"\
 cannot be empty');return je?e.startsWith("\\")||/^[A-Z]:/i.test(e):e.startsWith("/")}function vr(e,t){return ws(this,void 0,void 0,function*(){let n;try{n=yield sn(e)}catch(o){o.code!=="ENOENT"&&console.
log(`Unexpected error attempting to determine if executable file exists '${e}': ${o}`)}if(n&&n.isFile()){if(je){let o=Be.extname(e).toUpperCase();if(t.some(s=>s.toUpperCase()===o))return e}else if(xs(
n))return e}let r=e;for(let o of t){e=r+o,n=void 0;try{n=yield sn(e)}catch(s){s.code!=="ENOENT"&&console.log(`Unexpected error attempting to determine if executable file exists '${e}': ${s}`)}if(n&&n.
isFile()){if(je){try{let s=Be.dirname(e),i=Be.basename(e).toUpperCase();for(let a of yield vs(s))if(i===a.toUpperCase()){e=Be.join(s,a);break}}catch(s){console.log(`Unexpected error attempting to dete\
rmine the actual case of the file '${e}': ${s}`)}return e}else if(xs(n))return e}}return""})}function Sl(e){return e=e||"",je?(e=e.replace(/\//g,"\\"),e.replace(/\\\\+/g,"\\")):e.replace(/\/\/+/g,"/")}
function xs(e){return(e.mode&1)>0||(e.mode&8)>0&&process.getgid!==void 0&&e.gid===process.getgid()||(e.mode&64)>0&&process.getuid!==void 0&&e.uid===process.getuid()}var an,Be,ws,yl,bl,xl,wl,Gp,vs,vl,kl,
Hp,sn,_l,$l,je,qp,kr=H(()=>{an=F(require("fs"),1),Be=F(require("path"),1),ws=function(e,t,n,r){function o(s){return s instanceof n?s:new n(function(i){i(s)})}return new(n||(n=Promise))(function(s,i){function a(u){
try{l(r.next(u))}catch(d){i(d)}}function c(u){try{l(r.throw(u))}catch(d){i(d)}}function l(u){u.done?s(u.value):o(u.value).then(a,c)}l((r=r.apply(e,t||[])).next())})},{chmod:yl,copyFile:bl,lstat:xl,mkdir:wl,
open:Gp,readdir:vs,rename:vl,rm:kl,rmdir:Hp,stat:sn,symlink:_l,unlink:$l}=an.promises,je=process.platform==="win32",qp=an.constants.O_RDONLY});function _r(e,t){return _s(this,void 0,void 0,function*(){if(!e)throw new Error("parameter 'tool' is required");if(t){let r=yield _r(e,!1);if(!r)throw je?new Error(`Unable to locate executable file: ${e}\
. Please verify either the file path exists or the file can be found within a directory specified by the PATH environment variable. Also verify the file has a valid extension for an executable file.`):
new Error(`Unable to locate executable file: ${e}. Please verify either the file path exists or the file can be found within a directory specified by the PATH environment variable. Also check the file\
 mode to verify the file is executable.`);return r}let n=yield Tl(e);return n&&n.length>0?n[0]:""})}function Tl(e){return _s(this,void 0,void 0,function*(){if(!e)throw new Error("parameter 'tool' is r\
equired");let t=[];if(je&&process.env.PATHEXT)for(let o of process.env.PATHEXT.split(be.delimiter))o&&t.push(o);if(cn(e)){let o=yield vr(e,t);return o?[o]:[]}if(e.includes(be.sep))return[];let n=[];if(process.
env.PATH)for(let o of process.env.PATH.split(be.delimiter))o&&n.push(o);let r=[];for(let o of n){let s=yield vr(be.join(o,e),t);s&&r.push(s)}return r})}var be,_s,$s=H(()=>{be=F(require("path"),1);kr();
_s=function(e,t,n,r){function o(s){return s instanceof n?s:new n(function(i){i(s)})}return new(n||(n=Promise))(function(s,i){function a(u){try{l(r.next(u))}catch(d){i(d)}}function c(u){try{l(r.throw(u))}catch(d){
i(d)}}function l(u){u.done?s(u.value):o(u.value).then(a,c)}l((r=r.apply(e,t||[])).next())})}});function Os(e){let t=[],n=!1,r=!1,o="";function s(i){r&&i!=='"'&&(o+="\\"),o+=i,r=!1}for(let i=0;i<e.length;i++){let a=e.charAt(i);if(a==='"'){r?s(a):n=!n;continue}if(a==="\\"&&r){s(a);continue}if(a===
"\\"&&n){r=!0;continue}if(a===" "&&!n){o.length>0&&(t.push(o),o="");continue}s(a)}return o.length>0&&t.push(o.trim()),t}var Nt,Sr,Ts,Es,Rs,Ss,ln,un,$r,Cs=H(()=>{Nt=F(require("os"),1),Sr=F(require("events"),1),
Ts=F(require("child_process"),1),Es=F(require("path"),1);$s();kr();Rs=require("timers"),Ss=function(e,t,n,r){function o(s){return s instanceof n?s:new n(function(i){i(s)})}return new(n||(n=Promise))(function(s,i){
function a(u){try{l(r.next(u))}catch(d){i(d)}}function c(u){try{l(r.throw(u))}catch(d){i(d)}}function l(u){u.done?s(u.value):o(u.value).then(a,c)}l((r=r.apply(e,t||[])).next())})},ln=process.platform===
"win32",un=class extends Sr.EventEmitter{constructor(t,n,r){if(super(),!t)throw new Error("Parameter 'toolPath' cannot be null or empty.");this.toolPath=t,this.args=n||[],this.options=r||{}}_debug(t){
this.options.listeners&&this.options.listeners.debug&&this.options.listeners.debug(t)}_getCommandString(t,n){let r=this._getSpawnFileName(),o=this._getSpawnArgs(t),s=n?"":"[command]";if(ln)if(this._isCmdFile()){
s+=r;for(let i of o)s+=` ${i}`}else if(t.windowsVerbatimArguments){s+=`"${r}"`;for(let i of o)s+=` ${i}`}else{s+=this._windowsQuoteCmdArg(r);for(let i of o)s+=` ${this._windowsQuoteCmdArg(i)}`}else{s+=
r;for(let i of o)s+=` ${i}`}return s}_processLineBuffer(t,n,r){try{let o=n+t.toString(),s=o.indexOf(Nt.EOL);for(;s>-1;){let i=o.substring(0,s);r(i),o=o.substring(s+Nt.EOL.length),s=o.indexOf(Nt.EOL)}return o}catch(o){
return this._debug(`error processing line. Failed with error ${o}`),""}}_getSpawnFileName(){return ln&&this._isCmdFile()?process.env.COMSPEC||"cmd.exe":this.toolPath}_getSpawnArgs(t){if(ln&&this._isCmdFile()){
let n=`/D /S /C "${this._windowsQuoteCmdArg(this.toolPath)}`;for(let r of this.args)n+=" ",n+=t.windowsVerbatimArguments?r:this._windowsQuoteCmdArg(r);return n+='"',[n]}return this.args}_endsWith(t,n){
return t.endsWith(n)}_isCmdFile(){let t=this.toolPath.toUpperCase();return this._endsWith(t,".CMD")||this._endsWith(t,".BAT")}_windowsQuoteCmdArg(t){if(!this._isCmdFile())return this._uvQuoteCmdArg(t);
if(!t)return'""';let n=[" ","	","&","(",")","[","]","{","}","^","=",";","!","'","+",",","`","~","|","<",">",'"'],r=!1;for(let i of t)if(n.some(a=>a===i)){r=!0;break}if(!r)return t;let o='"',s=!0;for(let i=t.
length;i>0;i--)o+=t[i-1],s&&t[i-1]==="\\"?o+="\\":t[i-1]==='"'?(s=!0,o+='"'):s=!1;return o+='"',o.split("").reverse().join("")}_uvQuoteCmdArg(t){if(!t)return'""';if(!t.includes(" ")&&!t.includes("	")&&
!t.includes('"'))return t;if(!t.includes('"')&&!t.includes("\\"))return`"${t}"`;let n='"',r=!0;for(let o=t.length;o>0;o--)n+=t[o-1],r&&t[o-1]==="\\"?n+="\\":t[o-1]==='"'?(r=!0,n+="\\"):r=!1;return n+=
'"',n.split("").reverse().join("")}_cloneExecOptions(t){t=t||{};let n={cwd:t.cwd||process.cwd(),env:t.env||process.env,silent:t.silent||!1,windowsVerbatimArguments:t.windowsVerbatimArguments||!1,failOnStdErr:t.
failOnStdErr||!1,ignoreReturnCode:t.ignoreReturnCode||!1,delay:t.delay||1e4};return n.outStream=t.outStream||process.stdout,n.errStream=t.errStream||process.stderr,n}_getSpawnOptions(t,n){t=t||{};let r={};
return r.cwd=t.cwd,r.env=t.env,r.windowsVerbatimArguments=t.windowsVerbatimArguments||this._isCmdFile(),t.windowsVerbatimArguments&&(r.argv0=`"${n}"`),r}exec(){return Ss(this,void 0,void 0,function*(){
return!cn(this.toolPath)&&(this.toolPath.includes("/")||ln&&this.toolPath.includes("\\"))&&(this.toolPath=Es.resolve(process.cwd(),this.options.cwd||process.cwd(),this.toolPath)),this.toolPath=yield _r(
this.toolPath,!0),new Promise((t,n)=>Ss(this,void 0,void 0,function*(){this._debug(`exec tool: ${this.toolPath}`),this._debug("arguments:");for(let l of this.args)this._debug(`   ${l}`);let r=this._cloneExecOptions(
this.options);!r.silent&&r.outStream&&r.outStream.write(this._getCommandString(r)+Nt.EOL);let o=new $r(r,this.toolPath);if(o.on("debug",l=>{this._debug(l)}),this.options.cwd&&!(yield wr(this.options.cwd)))
return n(new Error(`The cwd: ${this.options.cwd} does not exist!`));let s=this._getSpawnFileName(),i=Ts.spawn(s,this._getSpawnArgs(r),this._getSpawnOptions(this.options,s)),a="";i.stdout&&i.stdout.on(
"data",l=>{this.options.listeners&&this.options.listeners.stdout&&this.options.listeners.stdout(l),!r.silent&&r.outStream&&r.outStream.write(l),a=this._processLineBuffer(l,a,u=>{this.options.listeners&&
this.options.listeners.stdline&&this.options.listeners.stdline(u)})});let c="";if(i.stderr&&i.stderr.on("data",l=>{o.processStderr=!0,this.options.listeners&&this.options.listeners.stderr&&this.options.
listeners.stderr(l),!r.silent&&r.errStream&&r.outStream&&(r.failOnStdErr?r.errStream:r.outStream).write(l),c=this._processLineBuffer(l,c,u=>{this.options.listeners&&this.options.listeners.errline&&this.
options.listeners.errline(u)})}),i.on("error",l=>{o.processError=l.message,o.processExited=!0,o.processClosed=!0,o.CheckComplete()}),i.on("exit",l=>{o.processExitCode=l,o.processExited=!0,this._debug(
`Exit code ${l} received from tool '${this.toolPath}'`),o.CheckComplete()}),i.on("close",l=>{o.processExitCode=l,o.processExited=!0,o.processClosed=!0,this._debug(`STDIO streams have closed for tool '${this.
toolPath}'`),o.CheckComplete()}),o.on("done",(l,u)=>{a.length>0&&this.emit("stdline",a),c.length>0&&this.emit("errline",c),i.removeAllListeners(),l?n(l):t(u)}),this.options.input){if(!i.stdin)throw new Error(
"child process missing stdin");i.stdin.end(this.options.input)}}))})}};$r=class e extends Sr.EventEmitter{constructor(t,n){if(super(),this.processClosed=!1,this.processError="",this.processExitCode=0,
this.processExited=!1,this.processStderr=!1,this.delay=1e4,this.done=!1,this.timeout=null,!n)throw new Error("toolPath must not be empty");this.options=t,this.toolPath=n,t.delay&&(this.delay=t.delay)}CheckComplete(){
this.done||(this.processClosed?this._setResult():this.processExited&&(this.timeout=(0,Rs.setTimeout)(e.HandleTimeout,this.delay,this)))}_debug(t){this.emit("debug",t)}_setResult(){let t;this.processExited&&
(this.processError?t=new Error(`There was an error when attempting to execute the process '${this.toolPath}'. This may indicate the process failed to start. Error: ${this.processError}`):this.processExitCode!==
0&&!this.options.ignoreReturnCode?t=new Error(`The process '${this.toolPath}' failed with exit code ${this.processExitCode}`):this.processStderr&&this.options.failOnStdErr&&(t=new Error(`The process '${this.
toolPath}' failed because one or more lines were written to the STDERR stream`))),this.timeout&&(clearTimeout(this.timeout),this.timeout=null),this.done=!0,this.emit("done",t,this.processExitCode)}static HandleTimeout(t){
if(!t.done){if(!t.processClosed&&t.processExited){let n=`The STDIO streams did not close within ${t.delay/1e3} seconds of the exit event from process '${t.toolPath}'. This may indicate a child process\
 inherited the STDIO streams and has not yet exited.`;t._debug(n)}t._setResult()}}}});function Er(e,t,n){return Ps(this,void 0,void 0,function*(){let r=Os(e);if(r.length===0)throw new Error("Parameter 'commandLine' cannot be null or empty.");let o=r[0];return t=r.slice(1).concat(t||[]),
new un(o,t,n).exec()})}function Fs(e,t,n){return Ps(this,void 0,void 0,function*(){var r,o;let s="",i="",a=new Tr.StringDecoder("utf8"),c=new Tr.StringDecoder("utf8"),l=(r=n?.listeners)===null||r===void 0?
void 0:r.stdout,u=(o=n?.listeners)===null||o===void 0?void 0:o.stderr,d=g=>{i+=c.write(g),u&&u(g)},f=g=>{s+=a.write(g),l&&l(g)},m=Object.assign(Object.assign({},n?.listeners),{stdout:f,stderr:d}),p=yield Er(
e,t,Object.assign(Object.assign({},n),{listeners:m}));return s+=a.end(),i+=c.end(),{exitCode:p,stdout:s,stderr:i}})}var Tr,Ps,Rr=H(()=>{Tr=require("string_decoder");Cs();Ps=function(e,t,n,r){function o(s){
return s instanceof n?s:new n(function(i){i(s)})}return new(n||(n=Promise))(function(s,i){function a(u){try{l(r.next(u))}catch(d){i(d)}}function c(u){try{l(r.throw(u))}catch(d){i(d)}}function l(u){u.done?
s(u.value):o(u.value).then(a,c)}l((r=r.apply(e,t||[])).next())})}});function Or(e){return`"${e.replaceAll('"','\\"')}"`}async function Oe(e,t,n,r){try{let{exitCode:o,stdout:s,stderr:i}=await Fs(Or(e),t,{cwd:n,env:r,silent:!0,ignoreReturnCode:!0});return{ok:o===0,code:o,
stdout:s,stderr:i}}catch(o){return{ok:!1,code:null,stdout:"",stderr:L(o).replace(/\. Please verify.*/s,"")}}}var pt=H(()=>{"use strict";Rr();_()});async function Dl(e,t,n){let{ok:r,code:o,stdout:s,stderr:i}=await Oe(e,["--version"],t,n),a=s.trim();if(r&&/^\d+\.\d+\.\d+\S*$/.test(a))return{path:e,version:a};let c=V($(i.trim()||a)).replaceAll(e,"b\
un"),l=o===null?"a signal ended it":`it exited with code ${o}`;throw new Error(`the binary does not run on this machine: ${c?y(P(c,300)):l}`)}function Ut(e,t,n){return Dl(e,t,n).catch(()=>{})}function Fr(e){
return Object.keys(e).find(t=>t.toUpperCase()==="PATH")??"PATH"}function Ir(e){let t=(e[Fr(e)]??"").split(ue.delimiter).filter(Boolean),n=process.platform==="win32"?[xe,"bun.cmd"]:[xe];return t.flatMap(
r=>n.map(o=>(0,ue.resolve)(r,o))).find(v)}async function Gs(e,t,n){let r=Ir(n);if(!r?.endsWith(".cmd"))return r?Ut(r,e,n):void 0;let{ok:o,stdout:s}=await Oe(r,["--print","process.execPath"],t,n);return o?
Ut(s.trim(),e,n):void 0}function mn(e,t){if(process.platform!=="win32"){(0,gt.symlinkSync)((0,ue.dirname)(e)===(0,ue.dirname)(t)?(0,ue.basename)(e):e,t);return}try{(0,gt.linkSync)(e,t)}catch{(0,gt.copyFileSync)(
e,t)}}function Hs(e){return v((0,ue.join)((0,ue.dirname)(e),Dt))}var gt,ue,Ws,xe,Dt,Lr=H(()=>{"use strict";gt=require("node:fs"),ue=require("node:path");C();N();_();pt();Ws=process.platform==="win32"?
".exe":"",xe=`bun${Ws}`,Dt=`bunx${Ws}`});var Qs={};Yt(Qs,{addToCache:()=>Kl,findCached:()=>ql});function Vs(e,t,n){return(0,fe.join)(e.toolCache,"bun",t,n.replace(/^[a-z]+-/,"").replace("aarch64","arm64"))}async function Hl(e,t,n){let r=Vs(e,
t,n),o=v(`${r}.complete`)?await Ut((0,fe.join)(r,xe),r,e.env):void 0;return o?.version===t?o:void 0}async function ql(e,t,n){let r=(0,fe.join)(e.toolCache,"bun"),o=ie(r)?(0,Z.readdirSync)(r):[];for(let s of o.
sort((i,a)=>oe(i,a)?1:-1))if(await it(s,t))for(let i of n){let a=await Hl(e,s,i);if(a)return a}}function Jl(e,t){(0,Z.mkdirSync)((0,fe.dirname)(t),{recursive:!0});let n=(0,Z.mkdtempSync)(`${t}.partial\
-`);try{let r=(0,fe.join)(n,"bin");(0,Z.mkdirSync)(r),(0,Z.copyFileSync)(e,(0,fe.join)(r,xe)),mn((0,fe.join)(r,xe),(0,fe.join)(r,Dt)),(0,Z.rmSync)(t,{recursive:!0,force:!0}),(0,Z.renameSync)(r,t)}finally{
(0,Z.rmSync)(n,{recursive:!0,force:!0})}}async function Kl(e,t,n){let r=Vs(e,t.version,n);return(await Ut((0,fe.join)(r,xe),e.temporaryDirectory,e.env))?.version!==t.version&&Jl(t.path,r),(0,Z.writeFileSync)(
`${r}.complete`,""),{path:(0,fe.join)(r,xe),version:t.version}}var Z,fe,zs=H(()=>{"use strict";Z=require("node:fs"),fe=require("node:path");C();Lr();at()});var pi=Bo((Tg,Gr)=>{var di=require("fs"),lu=require("path"),uu=di.exists||lu.exists,Wr=function(e,t){var n=[],r;["end_of_record"].concat(e.split(`
`)).forEach(function(o){o=o.trim();var s=o.split(":"),i=[s.shift(),s.join(":")],a,c;switch(i[0].toUpperCase()){case"TN":r.title=i[1].trim();break;case"SF":r.file=i.slice(1).join(":").trim();break;case"\
FNF":r.functions.found=Number(i[1].trim());break;case"FNH":r.functions.hit=Number(i[1].trim());break;case"LF":r.lines.found=Number(i[1].trim());break;case"LH":r.lines.hit=Number(i[1].trim());break;case"\
DA":a=i[1].split(","),r.lines.details.push({line:Number(a[0]),hit:Number(a[1])});break;case"FN":c=i[1].split(","),r.functions.details.push({name:c[1],line:Number(c[0])});break;case"FNDA":c=i[1].split(
","),r.functions.details.some(function(l,u){if(l.name===c[1]&&l.hit===void 0)return r.functions.details[u].hit=Number(c[0]),!0});break;case"BRDA":c=i[1].split(","),r.branches.details.push({line:Number(
c[0]),block:Number(c[1]),branch:Number(c[2]),taken:c[3]==="-"?0:Number(c[3])});break;case"BRF":r.branches.found=Number(i[1]);break;case"BRH":r.branches.hit=Number(i[1]);break}o.indexOf("end_of_record")>
-1&&(n.push(r),r={lines:{found:0,hit:0,details:[]},functions:{hit:0,found:0,details:[]},branches:{hit:0,found:0,details:[]}})}),n.shift(),n.length?t(null,n):t("Failed to parse string")},fu=function(e,t){
uu(e,function(n){if(!n)return Wr(e,t);di.readFile(e,"utf8",function(r,o){Wr(o,t)})})};Gr.exports=fu;Gr.exports.source=Wr});function*mu(e){let t=(0,Ge.openSync)(e,"r"),n=Buffer.allocUnsafe(du),r=new mi.StringDecoder;try{for(let o=(0,Ge.readSync)(t,n);o>0;o=(0,Ge.readSync)(t,n))yield r.write(n.subarray(0,o))}finally{(0,Ge.closeSync)(
t)}}function*wn(e,t){xr(e,T.bunReportBytes);let n="",r="";for(let o of mu(e)){let s=t(r+o)-r.length;if(s>0&&(yield n+o.slice(0,s)),n=s>0?o.slice(s):n+o,r=(s>0?n:r+o).slice(-pu),n.length>T.recordCharacters)
throw new Error(`one of its records is larger than the limit of ${en(T.recordCharacters)}`)}n&&(yield n)}var Ge,mi,du,pu,Hr=H(()=>{"use strict";Ge=require("node:fs"),mi=require("node:string_decoder");
C();pe();du=64*1024,pu=32});function Sn(){let e=T.allMessagesCharacters;return{next:()=>e>0?T.messageCharacters:T.shortMessageCharacters,spend(t){e-=t.length}}}function yt(e){return/^ {4}(?: {2})?at \S/.test(e)&&/(?:\d|\))$/.test(
e)}function eo(e){return q(P($(e.trim()),T.messageLineCharacters))}function Je(e){let t=/:(\d{1,9})(?::(\d{1,9}))?(\))?$/.exec(e);if(!t)return;let n=t[3]?e.indexOf(" (")+2:/^at (?:async )?/.exec(e)?.[0].
length;return{file:e.slice(n,t.index),line:Number(t[1]),column:t[2]?Number(t[2]):void 0}}function Ke(e){return e.length===1&&e[0]?e[0]:{message:Re(e.map(({message:t})=>t).join(`

`),T.messageCharacters),stack:[...new Set(e.flatMap(({stack:t})=>t))].slice(0,T.stackFrames)}}function Pi(e,t){let n=$(e).split(`
`),r=s=>s.startsWith("      at ")&&yt(s),o=q(Re(n.filter(s=>!r(s)).join(`
`).trimEnd(),t.next()));return t.spend(o),{message:o,stack:n.filter(r).slice(0,T.stackFrames).map(eo)}}var Ve=H(()=>{"use strict";pe();N()});function Ht(e=""){return e.includes("&")?e.replace(/&(?:#(\d{1,5})|(lt|gt|amp|quot|apos));/g,(t,n,r)=>Ef[r]??String.fromCodePoint(Number(n))):e}function Xe(e=""){let t=/[\x00-\x1f]/.test(e);return $(Ht(
t?e.replace(/&#(?:[12]?\d|3[01]);/g,""):e))}function Rf(e){return e.replace(/ classname="[^"<]*"( time="[^"<]*") file="[^"<]*"( line="\d+") assertions="\d+"/g,"$1$2").replace(/<\?xml[^<>]*>|<(\/?)testsuite(s?)(?=[\s>])([^<>]*)>/g,
(t,n,r,o)=>o===void 0||o.endsWith("/")?t.startsWith("<?")?"":t:n?`<close${r}/>`:`<open${r}${o}/>`).replace(/>\n *</g,"><")}function Ln(e){let t=`<piece>${Rf(e)}</piece>`,r=!t.slice(7,-8).replace(/<\w+(?: \w+="[^"<]*")* ?\/>/g,
"").trim()||In.XMLValidator.validate(t.replace(/[\x00-\x08\x0b-\x1f]/g,""));if(r!==!0)throw new Error(`it is not well-formed (${P(r.err.msg,200)})`);return Tf.parse(t)[0]?.piece??[]}var In,Tf,Ef,lo=H(
()=>{"use strict";In=require("./vendor/fast-xml-parser.js");N();Tf=new In.XMLParser({preserveOrder:!0,ignoreAttributes:!1,attributeNamePrefix:"",processEntities:!1,trimValues:!1,parseTagValue:!1,jPath:!1}),
Ef={lt:"<",gt:">",amp:"&",quot:'"',apos:"'"}});function Of(e,t){let{name:n,tests:r,failures:o,skipped:s}=Ln(e)[0]?.[":@"]??{},i=Xe(n);return o==="0"&&s==="0"&&t(i)===Number(r)?{name:q(i),tests:Number(r)}:void 0}function*va(e,t,n){let r=!1;for(let o of e){
let s="";for(let i of o.split(qt).map((a,c)=>c>0?qt+a:a)){let a=!r&&i.startsWith(qt)?/<[^<>]*[^/]>/.exec(i)?.[0]:void 0,c=a&&Of(a,n);if(c&&t.files.set(c.name,c.tests),!c&&!r)s+=i;else{let l=i.indexOf(
wa);for(let u=i.indexOf("<testcase ");u>=0;u=i.indexOf("<testcase ",u+1))t.cases++;r=l<0,l>=0&&(s+=i.slice(l+wa.length))}}yield s}}var qt,wa,ka=H(()=>{"use strict";N();lo();qt=`
  <testsuite `,wa=`
  </testsuite>`});var fo={};Yt(fo,{readJunit:()=>Lf,warmUp:()=>If});function uo(e){return Number(e)>0&&Number(e)<1e9?Number(e):0}function _a(e,t){let n=e.map(r=>r["#text"]??"").join("");return n.trim()?Pi(Ht(n),t):void 0}
function $a(e){return q(P($(Ht(e[":@"]?.message)),500))}function Cf(e,t,{suites:n,budget:r}){let{name:o,classname:s,time:i,line:a}=e[":@"]??{},c=n.at(-1),u=n.length===1&&s&&Xe(s)!==c?.name?`${Ht(Xe(s)).
split(" > ").reverse().join(" > ")} > `:c?.prefix,d={name:q(P(u+Xe(o),T.nameCharacters)),status:"passed",ms:Math.round(uo(i)*1e5)/100,line:Math.floor(uo(a))||c?.line};for(let f of t){let m=f.failure??
f.error,p=f.flakyFailure??f.rerunFailure;f.skipped&&(d.status=f[":@"]?.message==="TODO"?"todo":"skipped"),m&&Object.assign(d,{status:"failed",error:_a(m,r),summary:$a(f)}),p&&(d.retried=[...d.retried??
[],_a(p,r)??{message:$a(f),stack:[]}])}return d}function Pf(e,t){let n=Xe(e[":@"]?.name),r=t.suites.at(-1);r||(t.cases=t.files.get(n)??[],t.files.set(q(n),t.cases));let o=r&&n?P(`${r.prefix}${n} > `,T.
nameCharacters):r?.prefix??"";if(t.suites.push({name:n,prefix:o,line:Math.floor(uo(e[":@"]?.line))||void 0})>T.describeDepth)throw new Error(`it nests deeper than the limit of ${T.describeDepth} level\
s`)}function Sa(e,t){for(let n of Ln(e))if(n.testcase&&t.suites.length>0){if(t.cases.push(Cf(n,n.testcase,t)),++t.seen>T.testsPerRun)throw new Error(`it has more than ${T.testsPerRun} tests`)}else if(n.
open)Pf(n,t);else{if(n.close&&!t.suites.pop())throw new Error("it closes a suite that it never opened");n.opens&&(t.promised=Number(n[":@"]?.tests))}}function Ff(e){let t=Math.max(e.lastIndexOf("<test\
case "),e.lastIndexOf("<testsuite "));return t>2&&e.startsWith(qt,t-3)?t-3:Math.max(0,t)}function Ta(){return{files:new Map,cases:[],suites:[],seen:0,promised:Number.NaN,budget:Sn()}}function If(){Sa(
'<testsuite name="a"><testcase name="b"><failure message="c">d&#10;</failure></testcase></testsuite>',Ta())}function Lf(e,t,n){if(!v(e))return{state:"absent"};let r=Ta(),o={files:new Map,cases:0};try{
let s=wn(e,Ff),i=!1;for(let c of n?va(s,o,l=>n(t(l))):s)c&&Sa(c,r),i=c.trimEnd().endsWith("</testsuites>");if(!i||r.suites.length>0)throw new Error("it is cut off");if(!(r.seen+o.cases>=r.promised))throw new Error(
"it lists fewer tests than it counts");let a=new Map;for(let[c,l]of r.files)a.set(t(c),a.get(t(c))?.concat(l)??l);return{state:"complete",files:a,confirmed:new Map([...o.files].map(([c,l])=>[t(c),l]))}}catch(s){
return{state:"unreadable",why:L(s)}}}var po=H(()=>{"use strict";C();pe();N();Hr();_();Ve();ka();lo()});var go={};Yt(go,{readBunfig:()=>Af,writeBunfig:()=>Mf});async function Bf(e,{path:t,scratch:n,env:r}){(0,mo.writeFileSync)((0,Ra.join)(n,"loose.toml"),e);let o="console.log(JSON.stringify(Bun.TOML.par\
se(await Bun.file('loose.toml').text())))",{ok:s,stdout:i}=await Oe(t,["-e",o],n,r);return s?JSON.parse(i):void 0}async function Af(e,t,n){try{let r=D(e);try{return(0,wt.parse)(r)}catch(o){let s=await Bf(
r,n);if(s)return s;throw o}}catch(r){let o=r instanceof wt.TomlError?`, line ${r.line}`:"";throw new U(`${y(t)} cannot be read${o}: ${V(L(r))}.`)}}function Mf(e,t){(0,mo.writeFileSync)(e,(0,wt.stringify)(
t))}var mo,Ra,wt,ho=H(()=>{"use strict";mo=require("node:fs"),Ra=require("node:path"),wt=require("./vendor/smol-toml.js");C();X();N();_();pt()});var Ga={};Yt(Ga,{ensureCommit:()=>Da,mergeBase:()=>Vf,mergedInto:()=>Jf,tipOf:()=>qf});async function Hf(e){return await e.ask("rev-parse","--is-shallow-repository")==="true"}function Ua(e,t,n){return e.
read("fetch","--quiet","--no-tags","--no-recurse-submodules","--refmap=",...t,"origin",...n)}function Jt(e,t){return e.ask("rev-parse","--verify","--quiet",`${t}^{commit}`)}async function Da(e,t){let n=await Jt(
e,t)??await Jt(e,`origin/${t}`);if(n)return n;let r=await Hf(e)?["--depth=1"]:[],[,o=t,s=""]=/^(?:origin\/)?([^~^]+)(.*)$/.exec(t)??[],i=o==="HEAD"?await Jt(e,o):o;await Ua(e,s&&r.length>0?[`--deepen=${ja[1]}`]:
r,[i??o]).catch(c=>{throw new Error(`${y(t)} is not in this clone and cannot be fetched: ${L(c)}`)});let a=await Jt(e,`FETCH_HEAD${s}`);if(!a)throw new Error(`${y(t)} is not a commit`);return a}async function qf(e,t){
let n=await Jt(e,`origin/${t}`),r=n&&await e.read("ls-remote","origin",`refs/heads/${t}`).catch(()=>"");return Da(e,/^\w+/.exec(r??"")?.[0]??n??t)}async function Wa(e,t){let[n=""]=(await e.read("cat-f\
ile","commit",t)).split(`

`);return n.match(/(?<=^parent )\w+/gm)??[]}async function Jf(e,t,n){let[r,o]=t===n?[]:await Wa(e,t);return o===n?r:void 0}async function Kf(e,t,n,r){let o=(0,Ma.resolve)(t,(await e.read("rev-parse","\
--git-path","shallow")).trim());if(!v(o))return!1;let s=new Set(D(o).split(`
`).filter(Boolean));return(await e.read("rev-list",`${n}...${r}`)).split(`
`).some(i=>s.has(i))}async function Vf(e,t,n,r){if((await Wa(e,r)).includes(n))return n;let o=await e.ask("merge-base",n,r);for(let s of ja){if(!await Kf(e,t,n,r))break;await Ua(e,[`--deepen=${s}`],[n,
r]),o=await e.ask("merge-base",n,r)}if(!o)throw new Error("the base and this commit share no history within reach");return o}var Ma,ja,Ha=H(()=>{"use strict";Ma=require("node:path");C();_();ja=[16,128,
1024]});X();var rr=require("node:child_process"),Xt=require("node:fs");function Ao(){return process.platform!=="linux"?[...((0,rr.spawnSync)("ps",["-A","-o","pid=,ppid="],{encoding:"utf8",timeout:1e3}).stdout??"").
matchAll(/(\d+) +(\d+)/g)].map(([,t,n])=>({pid:Number(t),parent:Number(n)})):(0,Xt.readdirSync)("/proc").filter(e=>/^\d+$/.test(e)).flatMap(e=>{try{let t=(0,Xt.readFileSync)(`/proc/${e}/stat`,"utf8");
return[{pid:Number(e),parent:Number(t.slice(t.lastIndexOf(")")).split(" ")[2])}]}catch{return[]}})}function or(e,t){return t.filter(({parent:n})=>n===e).flatMap(({pid:n})=>[n,...or(n,t)])}function Mo(e,t){
for(let n of t)try{process.kill(n,e)}catch{}}function jo(e){if(process.platform==="win32")return()=>{(0,rr.spawnSync)("taskkill",["/pid",String(e),"/t","/f"])};let t=[-e,...or(e,Ao())];return n=>Mo(n,
t)}function Uo(){process.platform!=="win32"&&Mo("SIGTERM",or(process.pid,Ao()))}var Qc=/^([\x00-\x09\x0b\x0c\x0e-\x20\x7f-\xa0\xad\u1680\u180e\u2000-\u200f\u202a-\u202f\u205f-\u206f\u3000\ufeff]*:):/gm;function zc(e){return e.replaceAll("##[","## [")}function Tt(e){let t=zc(e);return e.
includes("::")?t.replace(Qc,"$1 :"):t}var Yc=/^[ \t]*::add-mask::([^\r\n]*)(?:\r?\n|\r)/gim;function Do(e,t){return e.includes("::")?e.replace(Yc,(n,r)=>(r.trim()&&t(r.replaceAll("%0D","\r").replaceAll(
"%0A",`
`).replaceAll("%25","%")),"")):e}async function Wo(e){let t=new AbortController,n=!1,r=s=>{n=!0,process.stdout.write(Tt(`${Ie(s).text}
`)),t.abort(s instanceof Error?s:new Error(String(s)))};for(let s of["SIGINT","SIGTERM","SIGHUP"])process.on(s,()=>t.abort(s));process.on("uncaughtException",r),process.stdout.on("error",()=>{}),process.
exitCode=1;let o=await e(t.signal).catch(r);t.signal.aborted&&Uo(),process.exitCode=o||Number(n),process.stdout.write("",()=>process.exit())}function ot(e,t,n){return new Promise((r,o)=>{let s=()=>{Promise.
resolve().then(n).then(r,o)};e.aborted&&s(),e.addEventListener("abort",s,{once:!0}),t.then(r,o).finally(()=>e.removeEventListener("abort",s))})}var Go={name:"bun-test-action",version:"1.0.0",description:"Run bun test and report the truth: a verdict, annotations, a job summary and coverage gates.",license:"MIT",type:"module",bin:{"bun-test-act\
ion":"dist/cli.js"},files:["dist","action.yml"],engines:{node:">=20"},scripts:{demo:"node dist/cli.js __fixtures__/demo --coverage-threshold 80",test:'node scripts/node24.js --test --test-concurrency=\
3 --test-reporter=spec "__tests__/*.test.ts"',bundle:"node scripts/node24.js scripts/bundle.ts",lint:"biome ci --error-on-warnings && tsc",format:"biome check --write",bench:"node scripts/node24.js sc\
ripts/bench.ts",picture:"node scripts/node24.js scripts/picture.ts"},devDependencies:{"@action-validator/core":"^0.6.0","@actions/core":"^3.0.1","@actions/exec":"^3.0.0","@actions/github":"^9.1.1","@a\
ctions/http-client":"^4.0.1","@babel/parser":"^7.29.21","@biomejs/biome":"^2.6.11","@happy-dom/global-registrator":"^21.0.4","@sindresorhus/fnv1a":"^3.1.0","@types/lcov-parse":"^1.0.2","@types/node":"\
^20.19.43","@types/picomatch":"^4.0.3","@types/semver":"^7.8.0","@wooorm/starry-night":"^3.12.0",ajv:"^8.20.0","brace-expansion":"^5.1.6","detect-libc":"^2.1.2",esbuild:"^0.28.2","fast-check":"^4.11.1",
"fast-xml-parser":"^5.12.1","fastest-levenshtein":"^1.0.16",fflate:"^0.8.4","github-markdown-css":"^5.9.0","hast-util-to-html":"^9.0.7",json5:"^2.2.3","lcov-parse":"^1.0.0",micromark:"^4.0.3","microma\
rk-extension-gfm":"^3.0.0","p-retry":"^7.1.1","parse-diff":"^0.12.0",picomatch:"^4.0.7",semver:"^7.8.6",shlex:"^3.0.0","smol-toml":"^1.9.1",tar:"^7.5.24",tinyglobby:"^0.2.17",typescript:"^7.1.2",valibot:"\
^1.6.0",yaml:"^2.9.1"}};var rn=F(qo(),1);var sr=class{constructor(t){this.i=0,this.string=t,this.whitespace=` 	\r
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
i),this.whitespace.includes(a)){s!==void 0&&(yield s),s=void 0;continue}s=(s||"")+a}}};function ir(e){return Array.from(new sr(e))}function nl(e){return e===""?"''":/[^\w@%\-+=:,./]/.test(e)?("'"+e.replace(
/('+)/g,`'"$1"'`)+"'").replace(/^''|''$/g,""):e}function Jo(e){if(!Array.isArray(e))throw new TypeError("args should be an array");return e.map(nl).join(" ")}_();at();N();var zo=String.raw`\\[^]|\$'(?:\\[^]|[^\\'])*'|'[^']*'|\$?"(?:\\[^]|[^\\"])*"`,sl=new RegExp(String.raw`(?:${zo}|[^ \t\r\n])+`,"g"),fr=new RegExp(zo,"g");function Yo(e){return(e.match(sl)??[]).flatMap(
t=>ir(t).map(n=>({text:n,written:t})))}function lt(e){return e.map(({text:t})=>t)}function Xo({written:e}){if(/[*?[{]/.test(e.replace(fr,"")))return e.replace(fr,t=>(ir(t)[0]??"").replace(/[\\*?[\]{},]/g,
"\\$&"))}function Zo({written:e}){return(e.match(fr)??[]).some(t=>/^\\[\w.*]/.test(t))}function dr(e){return e}function tn(e){return he($(e))}function es(e){return/^(?:true|false)$/i.test(e)?e.toLowerCase()==="true":void 0}function Le(e){throw new Error(`must be ${e}`)}function Et(e){return es(
e)??Le("`true` or `false`")}function pr(e){return t=>es(t)??(t.toLowerCase()===e?e:Le(`\`true\`, \`false\` or \`${e}\``))}function ts(e){let t=/^(\d+(?:[.,]\d*)?|[.,]\d+)\s*(%?)$/.exec(e),n=Number(t?.[1]?.
replace(",","."));return n<=100?{amount:n,hasPercentSign:t?.[2]==="%"}:void 0}function Rt(e){let{amount:t,hasPercentSign:n}=ts(e)??Le("a percentage from 0 to 100, such as `80`");return n||t>1?t:Number(
(t*100).toFixed(8))}function ns(e){return ts(e)?.amount??Le("percentage points from 0 to 100, such as `0.5`")}function Ot(e){return e.replace(/^(["'])(.*)\1$/,"$2").replaceAll("\\","/")}function Ct(e){
return e.split(/[\r\n]+/).map(n=>n.trim()).filter(n=>n&&!/^#(?:\s|$)/.test(n)).map(Ot)}function rs(e){let t=e.split(/\r\n?|\n/).filter(n=>!/^\s*#/.test(n));try{return Yo(t.join(`
`))}catch{return Le("quoted as in a POSIX shell, with every quote closed")}}function os(e){return URL.canParse(e)&&/^https?:/i.test(e)?e:Le("an http or https URL")}function ss(e){return/^-|[\s:]/.test(
e)?Le("a branch, a tag or a commit"):e}async function nn(e){let t=e.toLowerCase().replace(/^(["'])(.*)\1$/,"$2").replace(/^(?:bun[-@ ]\s*)?=?v?/,"").replace(/\+[\w.-]+$/,"");return t==="latest"||t==="\
canary"||await Zt(t)?t:Le("a version such as `1.3.14`, a range, `latest` or `canary`")}function is(e){let t=e;try{let n=JSON.parse(e);typeof n=="object"&&(t=Object.entries(n??{}).map(([r,o])=>`${r}: ${typeof o==
"string"?o:JSON.stringify(o)}`).join(", "))}catch{}return P(tn(t),2e3)}var al={"bun-version":{description:"An exact version, a range, `latest` or `canary`. Without it: the nearest `.bun-version`, `.tool-versions`, `packageManager` or `engines.bun`, else the Bun on `PATH`\
, else `latest`.",parse:nn},"bun-version-file":{description:"A `.bun-version`, `.tool-versions`, `.bumrc` or `package.json` to take the version from.",parse:Ot},"bun-download-url":{description:"A Bun \
release zip to use instead, for mirrors.",parse:os},"working-directory":{description:"Where to run. A list or globs (`packages/*`, `!packages/e2e`) run each package with its own bunfig.",parse:Ct,default:"\
.",list:!0},install:{description:"Run `bun install` first: `true`, `false`, or `auto` for when `node_modules` lacks a dependency or disagrees with the lockfile or package.json. Frozen when Bun's lockf\
ile exists.",parse:pr("auto"),default:"auto"},args:{description:"More arguments for `bun test`, quoted as in a POSIX shell, on one line or many. Unquoted globs and braces in paths are expanded; variab\
les are not.",parse:rs,list:!0},coverage:{description:"Collect coverage.",parse:Et,default:"true"},"coverage-threshold":{description:"Least line coverage in total.",parse:Rt},"function-threshold":{description:"\
Least function coverage in total.",parse:Rt},"file-threshold":{description:"Least line coverage of each file.",parse:Rt},"patch-threshold":{description:"Least coverage of the changed lines.",parse:Rt},
"max-coverage-drop":{description:"Most percentage points that line coverage may fall below `baseline`.",parse:ns},"coverage-include":{description:"Globs, relative to each working directory. Only these\
 files count, and one that no test loads counts as uncovered.",parse:Ct,list:!0},"coverage-exclude":{description:"Globs to leave out, relative to each working directory.",parse:Ct,list:!0},base:{description:"\
The git ref that changed lines are measured against. Without it: the base of the workflow's event.",parse:ss},baseline:{description:"A `report.json` from the base branch, or a folder that holds one.",
parse:Ot},"fail-on-flaky":{description:"Fail when a test passed only on retry.",parse:Et,default:"false"},merge:{description:"Globs of report folders from other jobs. Nothing is installed or run; they\
 are merged, gated and published.",parse:Ct,list:!0},name:{description:"The report's title.",parse:tn,default:"Bun tests"},annotations:{description:"Annotate failures.",parse:Et,default:"true",actionOnly:!0},
summary:{description:"Write the job summary.",parse:Et,default:"true",actionOnly:!0},comment:{description:"One pull request comment, kept up to date: `true`, `false` or `on-failure`.",parse:pr("on-fai\
lure"),default:"false",actionOnly:!0},"check-name":{description:"Also publish a check run of this name, holding every annotation.",parse:tn,actionOnly:!0},"report-dir":{description:"Where `report.json\
`, `junit.xml`, `lcov.info` and `summary.md` are written. Without it: a new temporary folder.",parse:Ot},token:{description:"For the comment, the check run, and changed lines when git cannot fetch the\
m.",parse:dr,expression:"github.token",actionOnly:!0},matrix:{description:"Tells matrix legs apart in comments and merges. The runner fills it in.",parse:is,expression:"toJSON(matrix)"},"job-workflow":{
description:"Shows whether the job is in a reusable workflow, whose calls can look alike. The runner fills it in.",parse:dr,expression:"job.workflow_ref",actionOnly:!0}},Pt=Object.entries(al);var Ft=new Map(Pt);function mr(e){return/^(?:true|false|auto)$/.test(e?.default??"")}function cl(e){let t=(0,rn.closest)(e,[...Ft.keys()].map(r=>`--${r}`)),n=(0,rn.distance)(e,t)<=e.length/5?`Did you \
mean \`${t}\`?`:"Arguments for `bun test` go after `--`.";return`${y(e)} is not an option. ${n}`}function as(e){let t={raw:{},help:!1,version:!1,mistakes:[]},n=(o,s)=>{let i=Ft.get(o)?.list?t.raw[o]:void 0;
t.raw[o]=i?`${i}
${s}`:s},r=[...e];for(let o=r.shift();o!==void 0;o=r.shift()){let[,s="",i]=/^--([^=]+)(?:=(.*))?$/s.exec(o)??[],a=r[0];o==="--"?n("args",Jo(r.splice(0))):o==="--help"||o==="-h"?t.help=!0:o==="--versio\
n"||o==="-v"?t.version=!0:o.startsWith("-")?s.startsWith("no-")&&mr(Ft.get(s.slice(3)))?n(s.slice(3),"false"):Ft.has(s)?i!==void 0?n(s,i):mr(Ft.get(s))&&(a===void 0||a.startsWith("--"))?n(s,"true"):a===
void 0||a.startsWith("--")&&s!=="args"?t.mistakes.push(`\`${o}\` needs a value.`):n(s,r.shift()??""):(t.mistakes.push(cl(o.replace(/=.*/s,""))),!o.includes("=")&&!a?.startsWith("-")&&r.shift()):n("wor\
king-directory",o)}return t}function ll([e,t]){let r=`${t.description}${t.default?` Default: ${t.default}`:""}`.replaceAll("`","").replace(/(.{1,74})(?: |$)/g,`      $1
`);return`  --${e} ${mr(t)?"[value]":"<value>"}${t.list?" (repeatable)":""}
${r}`}function cs(){let e=t=>Pt.filter(([,n])=>!!n.actionOnly===t).map(ll).join("");return`Usage: bun-test-action [directory] [--input-name value ...] [-- bun test arguments]

Installs Bun if need be, runs bun test, and gives the verdict of the GitHub Action.

Options:
${e(!1)}  --help, --version

Accepted, but of use only in the GitHub Action:
${e(!0)}`}X();N();_();_();var fs=["--reporter","--reporter-outfile","--coverage-reporter","--coverage-dir","--config","-c"],ul=`-t --test-name-pattern --grep --shard --timeout --rerun-each --retry --seed --max-concurrency
  --path-ignore-patterns --parallel-delay --files-from --timings --environment --globals --reporter-junit-suites
  -r --preload --require --import --env-file --conditions --tsconfig-override -d --define -l --loader --drop --feature
  --port --install --title --console-depth --unhandled-rejections --user-agent --dns-result-order --main-fields
  --extension-order --jsx-factory --jsx-fragment --jsx-import-source --jsx-runtime --cwd`.split(/\s+/),ds=new Set([...fs,...ul]),ls="keeps Bun running for ever",us={"--watch":ls,"--hot":ls,"--cwd":"hi\
des where the tests run; use `working-directory`"};function fl(e,t){let[n=0,r=0]=/^\d+\/\d+$/.test(e)?e.split("/").map(Number):[];n>=1&&n<=r?t.shard={index:n,total:r}:t.mistakes.push(`\`--shard\` in \`ar\
gs\` must be like \`2/4\`, counting from 1, but it is ${y(e)}.`)}function dl(e,t,n){if(e==="--dots"||e==="--reporter"&&/^dots?$/.test(t))n.quiet="dots";else if(e==="--only-failures")n.quiet??="only-fa\
ilures";else if(e==="--reporter")t!=="junit"&&n.mistakes.push(`\`--reporter\` in \`args\` must be \`junit\` or \`dots\`, but it is ${y(t)}.`);else if(e==="--reporter-outfile")n.junitFile=t;else if(e===
"--coverage")n.coverage=!0;else if(e==="--coverage-dir")n.coverageDir=t;else if(e==="--coverage-reporter")n.coverageReporters.push(t);else if(e==="--config"||e==="-c")n.config=t;else return e==="--sha\
rd"&&fl(t,n),e==="--parallel"&&(n.parallel=!0),e==="--pass-with-no-tests"&&(n.passWithNoTests=!0),Object.hasOwn(us,e)&&n.mistakes.push(`\`${e}\` in \`args\` ${us[e]}.`),!0;return!1}function gr(e){let t=!1;
return e.map(n=>{let r=!t&&!n.startsWith("-");return t=!t&&ds.has(n),r})}function on(e){let t={rest:[],coverage:!1,coverageReporters:[],quiet:null,shard:null,parallel:!1,passWithNoTests:!1,mistakes:[]};
for(let n=0;n<e.length;){let r=e[n]??"";if(r==="--")return{...t,rest:[...t.rest,...e.slice(n)]};let[,o=r,s]=/^(-[^=]+)=(.*)$/s.exec(r)??[],i=s===void 0&&ds.has(o),a=e.slice(n,n+(i?2:1)),c=s??a[1]??"";
!c&&fs.includes(o)?t.mistakes.push(`\`${o}\` in \`args\` needs a value.`):dl(o,c,t)&&t.rest.push(...a),n+=a.length}return t}var pl=["coverage-threshold","function-threshold","file-threshold","patch-threshold","max-coverage-drop"];function ml(e){let t=on(lt(e.args)),n=[...t.mistakes];for(let r of pl)e[r]!==void 0&&!e.coverage&&
n.push(`\`${r}\` needs coverage, but \`coverage\` is false.`);return e["max-coverage-drop"]!==void 0&&!e.baseline&&!t.shard&&n.push("`max-coverage-drop` needs a `baseline` to compare with."),n}async function ps(e){
let t=[],n={};for(let[o,s]of Pt){let i=e[o]?.trim();(s.default||s.list)&&(n[o]=s.parse(s.default??""));try{i&&(n[o]=await s.parse(i))}catch(a){t.push(`\`${o}\` ${L(a)}, but it is ${y(P(i??"",200))}.`)}}
let r=n;return{options:r,mistakes:[...t,...ml(r)].map(o=>Fe(o))}}function ms(e){return{lines:e["coverage-threshold"],functions:e["function-threshold"],file:e["file-threshold"],patch:e["patch-threshold"],
drop:e["max-coverage-drop"],flaky:e["fail-on-flaky"]}}var zn=require("node:path");_();function O(e,t){let n=new Map;for(let r of e){let o=t(r),s=n.get(o);s?s.push(r):n.set(o,[r])}return n}function W(e){return[...new Set(e)]}function Ne(e,t){return[...O(e,t).values()].map(([n])=>n)}function R(e,t){
return e.reduce((n,r)=>n+t(r),0)}function ye(e,t){return e<t?-1:+(e>t)}function K({hits:e}){return{hit:R(e,Math.sign),total:e.length}}function It(e){return{hit:R(e,({hit:t})=>t),total:R(e,({total:t})=>t)}}function se({hit:e,total:t}){return t===0?1:e/t}function Q(e){return e?.
total?(Math.floor(e.hit*1e4/e.total)/100).toFixed(2):""}var gs=1e8;function hr(e){return BigInt(Math.round(e*gs))}function yr({hit:e,total:t},n){return BigInt(e)*hr(100)>=hr(n)*BigInt(t)}function hs(e,t){
return{points:100n*(BigInt(e.hit)*BigInt(t.total)-BigInt(t.hit)*BigInt(e.total)),per:BigInt(e.total)*BigInt(t.total)||1n}}function ys(e,t,n){let{points:r,per:o}=hs(e,t);return r*BigInt(gs)>hr(n)*o}function ut(e,t){
let{points:n,per:r}=hs(e,t);if(n===0n)return"\xB10.00";let o=n>0n?(n*100n+r-1n)/r:-n*100n/r;return`${n>0n?"-":"+"}${(Number(o)/100).toFixed(2)}`}function ft({lines:e,hits:t},n=()=>!0){let r=[],o;for(let[
s,i]of e.entries())t[s]||!n(i)?o=void 0:o?o[1]=i:(o=[i,i],r.push(o));return r}function gl(e,t,n){let r=s=>t.some(([i,a])=>i<=s&&s<=a),o=e.hits.filter((s,i)=>r(e.lines[i]??0));return{path:e.path,loaded:e.loaded,counted:n,lines:K({hits:o}),uncovered:ft(e,r)}}function bs(e,t){if(!e.
files)return{lines:null,whyUnknown:e.whyUnknown,files:[]};let n=new Map(e.files.map(({path:a,lines:c})=>[a,c])),r=(a,c)=>a.filter(({path:l})=>n.has(l)).map(l=>gl(l,n.get(l.path)??[],c)),o=r(t.files,!0),
s=[...o,...r(t.uncounted,!1)].filter(({lines:a,loaded:c})=>a.total>0||!c),i=o.filter(({path:a})=>n.get(a)===null).map(({path:a})=>y(a));return i.length>0?{lines:null,whyUnknown:`${e.whyUnknown} (${ae(
i)})`,files:s}:{lines:It(o.map(({lines:a})=>a)),files:s}}var Is=require("node:fs"),Bt=require("node:path");C();pt();var Ol=6e4,Cl=["fetch","ls-remote","diff"];function Pl(e,t,n){let r={...n,GIT_TERMINAL_PROMPT:"0",GIT_ASKPASS:"",GCM_INTERACTIVE:"never",SSH_ASKPASS_REQUIRE:"force",SSH_ASKPASS:"false",GIT_OPTIONAL_LOCKS:"\
0",GIT_DIFF_OPTS:void 0,LC_ALL:"C"},s=["gc.auto=0","maintenance.auto=false","core.quotePath=false","diff.autoRefreshIndex=false","diff.suppressBlankEmpty=false","http.lowSpeedLimit=1","http.lowSpeedTi\
me=20"].flatMap(i=>["-c",i]);return ot(AbortSignal.timeout(Ol),Oe("git",[...s,...e],t,r),()=>({ok:!1,code:null,stdout:"",stderr:"git did not answer within a minute"}))}function fn(e,t){let n={...t,GIT_DIR:(0,Bt.join)(
e,".git"),GIT_WORK_TREE:e},r={...n,GIT_NO_LAZY_FETCH:"1",GIT_ALLOW_PROTOCOL:"none"},o=s=>Pl(s,e,Cl.includes(s[0]??"")?n:r);return{async read(...s){let{ok:i,stdout:a,stderr:c}=await o(s);if(i)return a;
let l=/^(?:fatal|error): (.*)/m.exec(c)?.[1]??c.trim().split(`
`)[0];throw new Error(l?.replace(/[.:]\s*$/,"")||`git ${s[0]} failed`)},async ask(...s){let{ok:i,stdout:a}=await o(s);return i?a.trim():void 0}}}function Fl(e){let t=r=>v((0,Bt.join)(e,".git",r))?D((0,Bt.join)(
e,".git",r)).trim():"",n=t("HEAD");return/^[0-9a-f]{40,64}$/.exec(n.startsWith("ref: refs/")?t(n.slice(5)):n)?.[0]}async function Ls(e,t){return(0,Is.existsSync)((0,Bt.join)(e,".git"))?Fl(e)??await fn(
e,t).ask("rev-parse","--verify","--quiet","HEAD")??null:null}C();X();_();function Il(e){let t=e.map(({lines:o,hits:s})=>new Map(o.map((i,a)=>[i,s[a]??0]))),n={lines:[],hits:[]},r=t;for(let o of W(e.flatMap(({lines:s})=>s)).sort((s,i)=>s-i)){let s=R(t,i=>i.get(o)??0);s>0&&(r=
t.filter(i=>i.get(o))),r.every(i=>i.has(o))&&(n.lines.push(o),n.hits.push(s))}return n}function dn({functions:e}){return e.total-e.hit}function Ll(e){let t=Ne(e,({functions:a,hits:c})=>`${a.hit}/${a.total}\
/${c.map(Math.sign)}`),n=t.reduce((a,c)=>(c.functions.hit-a.functions.hit||dn(a)-dn(c))>0?c:a),{hit:r,total:o}=n.functions,s=Math.min(...e.map(a=>a.declaredFunctions??Number.POSITIVE_INFINITY)),i=Math.
min(r+R(t,dn),Math.max(s,...e.map(a=>a.functions.total)));return{hit:r,total:Math.max(o,i-1)}}function Nl(e){let[t]=e;if(e.length===1)return t;let n=e.find(s=>dn(s)===0&&e.every(({functions:i})=>i.total<=
s.functions.total)),r=n!==void 0||e.every(({functions:s})=>s.hit===0),o=n?.functions??Ll(e);return{path:t.path,loaded:!0,...Il(e),functions:o,functionsAreLowerBound:!r}}function mt(e){return[...O(e,({
path:t})=>t).values()].map(Nl).sort((t,n)=>ye(t.path,n.path))}var At=require("node:path");C();var Bl=/\.[cm]?[jt]sx?$/i,Al=/\.d(?:\.\w+)?\.[cm]?ts$|(?:^|\/)(?:node_modules|__tests__|__mocks__)\//i;function Mt(e){return/[._](?:test|spec)\.[cm]?[jt]sx?$/i.test(e)}function pn(e){return Bl.test(
e)&&!Al.test(e)&&!Mt(e)}function Cr(e,t,n){let r=i=>i.replace(/[()[\]{}*?!+@|]/g,"\\$&"),o=At.posix.join(t,n).replace(/\/$/,"");if(o===".")return["**"];if(ie(At.posix.join(e,o)))return[`${r(o)}/**`];let s=At.posix.
join(r(t),n).replace(/\/$/,"");return/[*.]/.test(At.posix.basename(s))?[s]:[s,`${s}/**`]}function Pr(e,t,n,r){let o=c=>t.flatMap(l=>c.flatMap(u=>Cr(e,l,u))),s=c=>/^!(?!\()/.test(c),i=[...r,...n.filter(
s)].map(c=>c.slice(Number(s(c)))),a=i.filter(c=>c.startsWith("**/"));return{include:W(o(n.filter(c=>!s(c)))),exclude:W([...o(i),...a])}}async function jt(e){if(e.length===0)return()=>!1;let{default:t}=await Promise.resolve().then(()=>F(require("./vendor/picomatch.js"),1)),
n=t(e,{dot:!0,windows:!1});return r=>n(r)}var Ns=require("node:fs"),Bs=require("node:path");C();X();_();async function As(e,t){let n=(0,Bs.join)(e,t);if(!v(n)||!ce(e,n)||Ns.realpathSync.native(n)!==n)return;let{shapeOf:r}=await Promise.resolve().then(()=>F(require("./parts/coverage-source-shape.js"),1));
return r(t,D(n))}async function Ms(e,t){if(t.length===0)return[];let{glob:n}=await Promise.resolve().then(()=>F(require("./vendor/tinyglobby.js"),1));return(await n(t,{cwd:e,dot:!0,expandDirectories:!1,
followSymbolicLinks:!1,ignore:["**/node_modules/**","**/.git/**"]})).filter(pn)}async function js(e,t){let n=[];for(let r of t){let o=await As(e,r).catch(s=>{throw new U(`${y(r)} cannot be read to cou\
nt its lines: ${L(s)}.`,"Add it to `coverage-exclude`.")});o?.lines.length&&n.push({path:r,loaded:!1,lines:o.lines,hits:o.lines.map(()=>0),functions:{hit:0,total:o.functions}})}return n}async function Us(e,t){
let n=t.some(({shard:r})=>r!==null);if(!(t.length<2&&!n))for(let[r,o]of O(t.flatMap(({coverage:s})=>s??[]),s=>s.path)){if(o.length<2&&!n||o.some(({functions:i})=>i.hit===i.total))continue;let s=await As(
e,r).catch(()=>{});for(let i of o)i.declaredFunctions=s?.mostFunctions}}function Ml(e,t,n){return{lines:It(e.map(K)),functions:It(e.map(({functions:r})=>r)),functionsAreLowerBound:e.some(({functionsAreLowerBound:r})=>r),files:e.toSorted((r,o)=>ye(r.path,o.path)),uncounted:t,
include:n}}async function jl(e,t,n,r){let o=[];for(let s of n){let{include:i}=Pr(e,t,[s],[]);if(i.length===0||r.some(await jt(i)))continue;let a=`\`coverage-include\` has ${y(s)}, which matches no sou\
rce file. Give one glob on each line, relative to the working directory.`;o.push({level:"warning",text:a})}return o}async function Ul({runs:e,changes:t},n,r){let o=mt(e.flatMap(({coverage:f})=>f??[])),
s=W(e.map(({directory:f})=>f)),{include:i,exclude:a}=Pr(r,s,n["coverage-include"],n["coverage-exclude"]),c=await jt(a),l=new Set([...o,...e.flatMap(({files:f})=>f)].map(({path:f})=>f)),u=f=>s.some(m=>m===
"."||f.startsWith(`${m}/`)),d=(t?.files??[]).map(({path:f})=>f).filter(f=>pn(f)&&u(f));return{loaded:o,directories:s,include:i,isExcluded:c,isUntouched:f=>!l.has(f)&&!c(f),changed:d}}async function Ds(e,t,n,r){
if(e.runs.some(({coverage:b})=>b===null))return null;let{loaded:o,directories:s,include:i,isExcluded:a,isUntouched:c,changed:l}=await Ul(e,t,n),u=await jt(i),d=await jt([...r].flatMap(([b,w])=>w.flatMap(
k=>Cr(n,b,k)))),f=await Ms(n,i),m=[...f,...o.map(({path:b})=>b)];e.notes.push(...await jl(n,s,t["coverage-include"],m));let p=await js(n,W([...f,...l]).filter(b=>c(b)&&!d(b))),g=o.filter(({path:b})=>!a(
b)&&(i.length===0||u(b)));return Ml([...g,...p.filter(({path:b})=>u(b))],p.filter(({path:b})=>!u(b)),i)}C();var Ys=require("node:fs"),We=require("node:path");C();X();_();Lr();at();var De=require("node:path");C();X();N();_();var qs=require("node:path");C();X();_();async function Nr(e){try{let t=D(e);try{return JSON.parse(t.trim()||"{}")??{}}catch{let{default:n}=await Promise.resolve().then(()=>F(require("./vendor/json5.js"),1));
return n.parse(t)??{}}}catch(t){throw new U(`${y(e)} cannot be read as JSON: ${L(t)}.`)}}async function Ue(e){let t=(0,qs.join)(e,"package.json");return v(t)?Nr(t):void 0}var Wl=[".bun-version",".tool-versions","package.json"];async function Gl(e){let t=(0,De.basename)(e).toLowerCase();if(t.endsWith(".json")){let{packageManager:r,engines:o}=await Nr(e);return(typeof r==
"string"?/^\s*bun@(.+)/i.exec(r)?.[1]:void 0)??(o?.bun?String(o.bun):void 0)}let n=D(e).split(`
`).map(r=>r.replace(/#.*/,"").trim()).filter(Boolean);return t.endsWith(".tool-versions")?n.map(r=>/^bun\s+(\S+)/i.exec(r)?.[1]).find(Boolean):n[0]}async function Js(e){let t=(await Gl(e))?.trim();if(!(!t||
t==="system"))try{return{version:await nn(t),source:(0,De.basename)(e)}}catch(n){throw new U(`The Bun version in ${y(e)} ${L(n)}, but it is ${y(P(t,100))}.`)}}async function Ks(e,t,n,r){if(e["bun-vers\
ion"])return{version:e["bun-version"],source:"bun-version"};let o=e["bun-version-file"];if(o){let s=await Js((0,De.resolve)(t,o));if(!s)throw new U(`\`bun-version-file\` is ${y(o)}, which names no Bun\
 version.`);return s}for(let s of le(n,r))for(let i of Wl.map(a=>(0,De.join)(s,a)).filter(v)){let a=await Js(i);if(a)return a}}var Br="1.2.0";function Xs(e,t){return new U(`Bun ${y(e)} (from ${y(t)}) is too old: Bun 1.2 or later is needed.`,"Set `bun-version` to a newer one.")}async function Vl(e,t,n,r,o){let{version:s="lates\
t",source:i="PATH"}=t??{},a=s==="latest"||s==="canary"?void 0:s;if(a&&await Ko(a,Br))throw Xs(a,i);let c=async(w,k)=>w&&!oe(w.version,Br)&&await it(w.version,k)?w:void 0,l=t?a&&await c(n,a):n;if(l)return l;
let[{buildsFor:u,thisMachine:d},{findCached:f}]=await Promise.all([Promise.resolve().then(()=>F(require("./parts/install-platform.js"),1)),Promise.resolve().then(()=>(zs(),Qs))]),m=u(d()),p=async w=>await c(
n,w)??c(await f(e,w,m),w),g=a&&await p(a);if(g)return g;e.log.say(`Installing Bun ${s}${t?` (from ${i})`:""}`);let{downloadBun:b}=await Promise.resolve().then(()=>F(require("./parts/install-download.js"),1));
return b(e,{wanted:s,builds:m,projectFolders:r,reuse:p},o)}function Ql(e,t){let n=(0,We.dirname)(t.path);if(Hs(t.path)){if(t.path===Ir(e.env))return}else{n=(0,Ys.mkdtempSync)((0,We.join)(e.temporaryDirectory,
"bun-bin-"));for(let o of[xe,Dt])mn(t.path,(0,We.join)(n,o))}let r=Fr(e.env);e.env[r]=[n,e.env[r]].filter(Boolean).join(We.delimiter),e.addPath(n)}async function Zs(e,t,n,r,o){let s=ce(t.workspace,r)?
t.workspace:r,i=await Ks(e,t.workspace,n,s),a=e["bun-download-url"],c=a?void 0:await Gs(n,t.temporaryDirectory,t.env),l=a?await(await Promise.resolve().then(()=>F(require("./parts/install-download.js"),1))).
downloadFromUrl(t,a,e["bun-version"]??"latest",o):await Vl(t,i,c,le(n,s),o);if(oe(l.version,Br))throw Xs(l.version,a?"bun-download-url":i?.source??"PATH");return i&&!e["bun-version"]&&!e["bun-version-\
file"]&&c&&c.version!==l.version&&o.push({level:"warning",text:`The tests ran on Bun ${l.version}, as ${y(i.source)} asks, and not on the Bun ${c.version} that was on \`PATH\`. Set \`bun-version\` to choo\
se.`}),Ql(t,l),l}var li=require("node:fs"),ui=require("node:path");C();var hn=require("node:fs"),gn=require("node:path");C();X();_();async function Ar(e,t,n){let r=async c=>{let l=(0,gn.resolve)(e,c);if(ie(l)||!n&&v(l))return{pattern:c,paths:[l],literal:!0};let{glob:u}=await Promise.resolve().then(()=>F(require("./vendor/tinyglobby.js"),1)),
f=(await u(c.replace(/\/+$/,""),{cwd:e,onlyFiles:!1,expandDirectories:!1,ignore:["**/node_modules/**"]})).map(m=>(0,gn.resolve)(e,m)).filter(m=>!n||ie(m));return{pattern:c,paths:f.sort(ye),literal:!1}},
o=t.filter(c=>c.startsWith("!")),s=await Promise.all(o.map(c=>r(c.slice(1)))),i=await Promise.all(t.filter(c=>!c.startsWith("!")).map(r)),a=new Set(s.flatMap(({paths:c})=>c));return i.map(c=>({...c,paths:c.
paths.filter(l=>!a.has(l))}))}async function ei(e,t){if(e.merge.length>0)return{packages:[],mistakes:[]};let n=await Ar(t,e["working-directory"],!0),r=n.filter(({paths:a})=>a.length===0).map(({pattern:a})=>`\
\`working-directory\` has ${y(a)}, which matches no directory.`);n.length===0&&r.push("`working-directory` only leaves directories out, and names none to run in.");let o=e["bun-version-file"];o&&!v((0,gn.resolve)(
t,o))&&r.push(`\`bun-version-file\` is ${y(o)}, which is not a file.`);let s=new Set(n.filter(({literal:a})=>a).flatMap(({paths:a})=>a)),i=n.flatMap(({paths:a})=>a.map(c=>({path:hn.realpathSync.native(
c),mayBeEmpty:!s.has(c)})));return{packages:Ne(i,({path:a})=>a),mistakes:r.map(a=>Fe(a,(0,hn.readdirSync)(t).length===0?"The workspace is empty: check out the repository first.":"Paths are relative to\
 the workspace."))}}var ht=require("node:fs"),Wt=require("node:path"),ri=require("node:string_decoder");Rr();C();X();N();pe();function yn(e,t=T.logLineCharacters){let n="";return{write(r){let o=r;for(n.length+o.length>t&&([n,o]=["",n+o]);o.length>t;){let i=o.lastIndexOf(`
`,t)+1,a=/[\udc00-\udfff]/.test(o.charAt(t)),c=i||t-Number(a);e(o.slice(0,c)+(i?"":`
`)),o=o.slice(c)}let s=o.lastIndexOf(`
`)+1;s>0&&e(n+o.slice(0,s)),n=s>0?o.slice(s):n+o},end(){n&&e(`${n}
`),n=""}}}function bn(e){return e.slice(0,-1).split(`
`)}_();pt();var Mr=require("node:path");C();pe();pt();var jr=["bun.lock","bun.lockb"],Ur=[...jr,"package-lock.json","pnpm-lock.yaml","yarn.lock"],zl=[[".modules.yaml","pnpm-lock.yaml"],[".yarn-state.yml","yarn.lo\
ck"],[".yarn-integrity","yarn.lock"],[".package-lock.json","package-lock.json"]];function xn(e){let t=new Map;for(let[n="",r=""]of e)t.set(n,[...t.get(n)??[],r]);return({name:n})=>t.get(n)}function Yl(e){
let{packages:t={}}=JSON.parse(e.replace(/,(?=\s*[}\]])/g,"")),n=([o])=>/^.[^@]*@(\d+\.\d+\.\d+\S*)$/.exec(o)?.[1],r=xn(Object.entries(t).map(([o,s])=>[/(?:@[^/]+\/)?[^/]+$/.exec(o)?.[0],n(s)]));return o=>{
let{name:s,folder:i,owner:a,via:c}=o,l=i?t[`${a}/${s}`]:void 0,u=c.length===0?l??t[s]:void 0,d=u?[n(u)??""]:r(o);return d?.every(Boolean)?d:void 0}}function Xl(e){let{packages:t={}}=JSON.parse(e),n=Object.
entries(t).filter(([o])=>o.includes("node_modules/")),r=xn(n.map(([o,{version:s}])=>[o.split("node_modules/").at(-1),s]));return o=>{let{name:s,folder:i,via:a}=o,c=`node_modules/${s}`,l=a.length===0?t[`${i}\
/${c}`]??t[c]:void 0,u=l?[l.version??""]:r(o);return u?.every(Boolean)?u:void 0}}function ti(e){let t=[...e.matchAll(/^"?(@?[^@\s"]+)@(.*):\n {2}version:? "?([^"\n]+)/gm)],n=new Set(t.filter(r=>/^(?!npm:)\w+:/.
test(r[2]??"")).map(([,r])=>r));return xn(t.filter(([,r])=>!n.has(r)).map(([,r,,o])=>[r,o]))}function Zl(e){let t=e.matchAll(/^ {2}'?\/?(@?[^@\s']+)@(\d+\.\d+\.\d+[^('\s:]*)/gm);return xn([...t].map(([
,n,r])=>[n,r]))}var eu={"bun.lock":Yl,"bun.lockb":ti,"package-lock.json":Xl,"pnpm-lock.yaml":Zl,"yarn.lock":ti};async function ni(e,t,n){let r=(...i)=>v((0,Mr.join)(e,...i)),o=zl.find(([i])=>r("node_m\
odules",i))?.[1],s=(o?[o]:Ur).find(i=>r(i));if(s)try{let i=s==="bun.lockb"?(await Oe(t.path,[`./${s}`],e,n)).stdout:D((0,Mr.join)(e,s),T.reportJsonBytes),a=eu[s]?.(i);return a&&{file:s,versionsOf:a}}catch{
return}}function tu(e){let t=r=>v(r)?(0,ht.readFileSync)(r):void 0,n=e.map(r=>({path:r,content:t(r)}));return()=>{for(let{path:r,content:o}of n)o?t(r)?.equals(o)||(0,ht.writeFileSync)(r,o):(0,ht.rmSync)(r,{force:!0})}}
function nu(e,{version:t}){return/Unknown lockfile version|Future lockfile version/i.test(e)?`The lockfile is from a newer Bun than ${t}. Raise \`bun-version\`.`:/lockfile had changes/.test(e)?"Run `b\
un install` and commit the lockfile.":void 0}async function oi(e,t,n,r,o){let i=["install",jr.some(f=>v((0,Wt.join)(n,f)))?"--frozen-lockfile":"--no-save"];ie((0,Wt.join)(n,"node_modules",".bun"))&&i.
push("--force");let a="",c=[0,1].map(()=>{let f=new ri.StringDecoder,m=yn(p=>{e.log.relay(p),a||=bn($(p)).find(g=>g.startsWith("error"))??""});return{write:p=>m.write(f.write(p)),end:m.end}}),l=tu([...Ur.
map(f=>(0,Wt.join)(n,f)),...[n,...r].map(f=>(0,Wt.join)(f,"package.json"))]);process.once("exit",l),e.log.startGroup(`bun ${i.join(" ")} in ${o}`);let u=await Er(Or(t.path),i,{cwd:n,env:e.env,silent:!0,
ignoreReturnCode:!0,delay:1e3,listeners:{stdout:c[0]?.write,stderr:c[1]?.write}});process.off("exit",l),l();for(let f of c)f.end();if(e.log.endGroup(),u===0)return;let d=a?`: ${y(P(a.replace(/^error:? */,
""),500))}`:"; its output is in the log";throw new U(`\`bun install\` failed in ${y(o)}${d}.`,nu(a,t))}var si=require("node:fs"),Ce=require("node:path");C();at();function ii(e,t,n){return le(e,n).map(r=>(0,Ce.join)(r,"node_modules",t)).find(ie)}function Dr({dependencies:e,devDependencies:t,optionalDependencies:n}){return Object.entries({...e,...t}).filter(
([r])=>!(r in(n??{})))}async function ai(e,t){let n=await Ue(e)??{},r=a=>!ii(e,a,t),o=Dr(n).map(([a])=>a),s=Object.keys(n.optionalDependencies??{}),i=o.length>0?o.find(r):s.every(r)?s[0]:void 0;return i&&
`${i} is not installed`}async function ru(e,t){let{overrides:n,resolutions:r,pnpm:o}=await Ue(t)??{},s=(0,Ce.join)(t,"pnpm-workspace.yaml");return[JSON.stringify([n,r,o]),v(s)?D(s):""].some(i=>i.includes(
e))}async function ou(e,t){let n=String(t).replace(/^npm:.+@/,"");return n.replace(/^[\^~]/,"")===e||n==="*"?!1:await Zt(n)&&!await it(e,n)}async function ci(e,{project:t,root:n,lock:r}){let o=new Set,
s=[];for(let i of e){let a=await Ue(i)??{},c={from:i,folder:(0,Ce.relative)(t,i).replaceAll(Ce.sep,"/"),owner:String(a.name),via:[]};s.push(...Dr(a).map(([l,u])=>({...c,name:l,declared:u})))}for(let i of s){
let{name:a,from:c,via:l,declared:u}=i,d=ii(c,a,n),f=r?.versionsOf(i);if(!d&&f)return`${a}, which ${l.at(-1)} needs, is not installed`;let m=d&&si.realpathSync.native(d);if(!m?.includes(`${Ce.sep}node_\
modules${Ce.sep}`)||o.has(m)&&l.length>0)continue;let p=await Ue(m).catch(()=>{});if(typeof p?.version!="string")continue;let g=p.version.replace(/^v|\+.*/g,""),b=p.name===a;if(f&&b&&!f.some(w=>w.replace(
/\+.*/,"")===g))return`${a} is ${g}, but ${r?.file} has ${f.join(" and ")}`;if(l.length===0&&await ou(g,u)&&!await ru(a,t))return`${a} is ${g}, but package.json asks for ${u}`;if(!(!r||o.has(m))){o.add(
m);for(let[w,k]of Dr({...p,devDependencies:{}}))s.push({...i,name:w,declared:k,from:m,via:[...l,a]})}}}async function su(e,{workspaces:t}){let n=(0,ui.join)(e,"pnpm-workspace.yaml");if(t||!v(n))return Array.isArray(t)?t:t?.packages;let{parseDocument:r}=await Promise.resolve().then(()=>F(require("./vendor/yaml.js"),1));
return r(D(n)).toJS()?.packages}async function iu(e,t){let n=await su(e,t);return Array.isArray(n)?(await Ar(e,n.map(String),!0)).flatMap(({paths:o})=>o.map(s=>li.realpathSync.native(s))):[]}async function au(e,t){
let n;for(let r of le(e,t)){let o=await Ue(r);if(!o)continue;let s=await iu(r,o);if(n&&s.includes(n.path))return{path:r,members:s};n??={path:r,members:s}}return n}async function cu(e,t,n,r,o){let s=await Promise.
all(t.map(i=>ai(i,n)));return s.some(Boolean)?s.find(Boolean):ci(t,{project:e,root:n,lock:await ni(e,r,o.env)})}async function fi(e,t,n,r,o){if(e===!1)return;let s=await Promise.all(r.map(a=>au(a,o))),
i=O(s.filter(a=>a!==void 0),({path:a})=>a);for(let[{path:a,members:c}]of i.values()){let l=c.filter(d=>r.some(f=>ce(f,d)||ce(d,f))),u=e==="auto"?await cu(a,[a,...l],o,n,t):void 0;u&&t.log.say(`Install\
ing dependencies: ${u}.`),(e===!0||u)&&await oi(t,n,a,c,te(o,a,".")??a)}}X();_();var _e=require("node:fs"),Pe=require("node:path");var gi=F(pi(),1);N();Hr();function gu(e){return Math.max(0,...[`
end_of_record
`,`
end_of_record\r
`].map(n=>e.includes(n)?e.lastIndexOf(n)+n.length:0))}function qr(e){return Number.isSafeInteger(e)&&e>=0}function hu(e){if(!/(?:^|\n)end_of_record$/.test(e.trimEnd()))throw new Error("it is cut off");
let t=[],n=e.replace(/^SF:(.*)/gm,(o,s)=>`SF:${t.push(s)-1}`),r=[];if(gi.default.source(n,(o,s)=>{r=s??[]}),r.length!==t.length||r.some(({file:o},s)=>o!==String(s)))throw new Error("a record lacks its\
 file name or its end");return r.map((o,s)=>({...o,file:t[s]??""}))}function yu({file:e,lines:t,functions:n}){let r=t.details.map(({line:i})=>i),o=t.details.map(({hit:i})=>i);if(!(r.every(qr)&&o.every(
qr)&&[n.hit,n.found-n.hit].every(qr)))throw new Error(`the record of ${e} has a value that is not a count`);if(r.length<t.hit)throw new Error(`the record of ${e} lacks lines`);return{path:q(e),loaded:!0,
lines:r,hits:o,functions:{hit:n.hit,total:n.found}}}function hi(e){let t=[];for(let n of wn(e,gu))n.trim()&&t.push(...hu(n).map(yu));return t}C();function yi(){return{tests:0,passed:0,failed:0,skipped:0,todo:0,errors:0,flaky:0}}function Jr({status:e,retried:t}){return e==="passed"&&t!==void 0}function we(e){let t=yi();for(let{tests:n}of e){t.tests+=
n.length;for(let r of n)t[r.status]++,Jr(r)&&t.flaky++}return t}function He(e){let t=yi();for(let n of e)for(let r of Object.keys(t))t[r]+=n[r];return t}_();function ve({ending:e}){return e==="no-test-files"||e==="no-matching-tests"}function Kr(e,t){return e.mayBeEmpty&&ve(e)&&!t.every(ve)}function bi(e){return e.length===0?void 0:e.find(t=>t.exitCode!==
0&&!Kr(t,e))?.exitCode??0}function Gt(e){return[e.bunVersion,e.platform,e.shard?e.shard.total:e.matrix].join(`
`)}function me(e){let t=l=>new Set(e.map(l)).size>1,n=l=>t(l)?l:()=>"",r=n(l=>`Bun ${l.bunVersion}`),o=n(l=>l.platform),s=n(l=>l.shard||!l.matrix?"":y(l.matrix)),i=n(l=>y(l.directory)),a=l=>[r(l),o(l),
s(l)].filter(Boolean).join(", "),c=l=>l.shard?`shard ${l.shard.index}/${l.shard.total}`:"";return{leg:a,run:l=>[i(l),c(l),a(l)].filter(Boolean).join(", ")}}function vn(e=""){return/^panic\b.*/m.exec(e)?.[0]??
/(?<=^(?:error|Invalid Bunfig): ).*|^E\w+: .*/m.exec(e)?.[0]}N();var xi={"&":"&amp;","<":"&lt;",">":"&gt;",'"':"&quot;","\n":"&#10;","	":"&#9;"};function qe(e){return/[^ !#-%'-;=-~]/.test(e)?$(e).replace(/[&<"\n\t]/g,t=>xi[t]??""):e}function kn(e,{message:t,stack:n}){
let r=$([t,...n.map(s=>`    ${s}`)].join(`
`)).replace(/[&<>]/g,s=>xi[s]??""),o=/^(?:error: )?expect\(/.test(t)?"AssertionError":/^(\w*(?:Error|Exception))\b/.exec(t)?.[1]??"Error";return`      <${e} type="${o}" message="${qe(V(t))}">${r}</${e}\
>
`}function wi(e){return Math.round(e*1e3)/1e6}function Vr(e,t,n,r,o){let s=`    <testcase name="${qe(e)}" ${t}${n?` line="${n}"`:""} time="${wi(r)}"`;return o?`${s}>
${o}    </testcase>
`:`${s}/>
`}function bu({status:e,failure:t,retried:n}){if(e==="skipped")return`      <skipped/>
`;if(e==="todo")return`      <skipped message="TODO"/>
`;if(!t&&!n)return"";let r=(n??[]).map(o=>kn(t?"rerunFailure":"flakyFailure",o));return(t?kn("failure",t):"")+r.join("")}function Qr({tests:e,failed:t,errors:n,skipped:r,todo:o},s){return`tests="${e+n}\
" failures="${t}" errors="${n}" skipped="${r+o}" time="${wi(s)}"`}function xu({name:e,file:t,errors:n,counts:r}){let o=`classname="${qe(e)}" file="${qe(t.path)}"`,s=`  <testsuite name="${qe(e)}" file=\
"${qe(t.path)}" ${Qr(r,R(t.tests,({ms:i})=>i))}>
`;for(let i of t.tests)s+=Vr(i.name,o,i.line,i.ms,bu(i));for(let i of n){let a=i.location?.path===t.path?i.location.line:void 0;s+=Vr(i.failedToLoad?"(failed to load)":"(unhandled error)",o,a,0,kn("er\
ror",i))}return`${s}  </testsuite>
`}function*zr(e,t,n){let r=me(t),o=t.flatMap(c=>{let l=O(c.errors,({file:d})=>d),u=r.leg(c);return c.files.map(d=>{let f=l.get(d.path)??[];return{name:u?`${d.path} (${u})`:d.path,file:d,errors:f,counts:{
...we([d]),errors:f.length}}})}),s=He(o.map(({counts:c})=>c)),i=n.filter(({kind:c})=>c!=="tests"||s.failed+s.errors===0),a={...we([]),tests:i.length,failed:i.length};yield`<?xml version="1.0" encoding\
="UTF-8"?>
<testsuites name="${qe(e)}" ${Qr(He([s,a]),R(t,({ms:c})=>c))}>
`;for(let c of o)yield xu(c);if(i.length>0){let c=i.map(({text:l,remedy:u})=>Vr(l,'classname="verdict"',void 0,0,kn("failure",{message:`${l}
${u??""}`.trim(),stack:[]})));yield`  <testsuite name="verdict" ${Qr(a,0)}>
${c.join("")}  </testsuite>
`}yield`</testsuites>
`}function vi({name:e,runs:t,verdict:n}){return zr(e,t,n.reasons)}var Si=require("node:fs"),ke=require("node:path");C();_();var ki=require("node:fs"),_n=require("node:path");C();var wu=16,vu=500,ku=["",".ts",".tsx",".js",".jsx",".mts",".mjs",".cts",".cjs","/index.ts","/index.tsx","/index.js"];function $n(e){let t=new Map,n=r=>{
let o=(0,_n.join)(e,r);if(!(/(?:^|\/)(?:node_modules|\.git)\//.test(r)||!v(o)))try{return ce(e,ki.realpathSync.native(o))?D(o).split(`
`):void 0}catch{return[]}};return r=>(t.size>wu&&t.clear(),t.has(r)||t.set(r,n(r)),t.get(r))}function Yr(e,t){let n=_n.posix.join(e,"..",t);return[...ku.map(r=>n+r),...["ts","tsx"].map(r=>n.replace(/jsx?$/,
r))]}function Xr(e,t){return[...(t(e)??[]).join(`
`).matchAll(/\b(?:from|import|require) *\(? *["'](\.[^"'\n]*)["']/g)].flatMap(([,r=""])=>Yr(e,r).find(t)??[])}function*_i(e,t){let n=new Set(e);for(let r of n)if(yield r,n.size<e.length+vu)for(let o of Xr(
r,t))n.add(o)}var _u=/^(?:This test|error: Test ".*") timed out after/,$u=/Cannot find (?:module|package) ['"](.+?)['"] from/,Su=/\.toString\(\)|\bString\(|\bFunction\(/,Tu=/^(?:Expected|Received|[-+] ).*(?:=>|\bfunction\b|\breturn )/m;
function Eu(e,t){let n="";for(let r of t.split("/")){let o=ie((0,ke.join)(e,n))?(0,Si.readdirSync)((0,ke.join)(e,n)):[],s=o.includes(r)?r:o.find(i=>i.toLowerCase()===r.toLowerCase());if(!s)return;n=ke.posix.
join(n,s)}return n!==t&&v((0,ke.join)(e,n))?n:void 0}function $i(e,t,n){if(n.startsWith(".")){let[a]=Yr(t,n).flatMap(c=>Eu(e,c)??[]);return a&&`The file is ${y(a)}: letter case matters on this system.`}
let r=/^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(n)?.[0],o=le((0,ke.join)(e,t,".."),e);if(!r||o.some(a=>ie((0,ke.join)(a,"node_modules",r))))return;let s=(a,c)=>o.some(l=>v((0,ke.join)(l,a))&&D((0,ke.join)(
l,a)).includes(c));return s("package.json",`"${r}"`)?`${y(r)} is in package.json, but is not installed.`:s("tsconfig.json",`"${r.split("/")[0]}`)||s("tsconfig.json","baseUrl")?void 0:`${y(r)} is neith\
er installed nor in package.json.`}function Ru({message:e,location:t,excerpt:n},r,o){let s=$u.exec(e)?.[1];if(s&&t)return $i(r,t.path,s);let i=/(?:ENOENT reading|Could not read) "(.+)"/.exec(e)?.[1];if(i)
return $i(r,"package.json",`./${te(r,r,i)}`);if(o){if(_u.test(e))return"This action collects coverage, which slows tests down: `coverage: false` runs them as plain `bun test` does.";if(Tu.test(e)&&n?.
lines.some(a=>Su.test(a)))return"This action collects coverage, which changes the source text of functions: `coverage: false` runs the test as plain `bun test` does."}}function Ti({files:e,errors:t},n,r){
let o=e.flatMap(({tests:s})=>s.flatMap(({failure:i})=>i??[]));for(let s of[...o,...t])try{s.advice=Ru(s,n,r)}catch{}}var Ei=require("node:fs");_();function Zr(){try{return Number(/^oom_kill (\d+)/m.exec((0,Ei.readFileSync)("/proc/vmstat","utf8"))?.[1]??0)}catch{return 0}}function Ri(e,t,n){let r=$n(e);for(let o of _i(t,r)){let s=(r(o)??[]).findIndex(
i=>n(i)&&!/^\s*(?:\/\/|\/?\*)/.test(i));if(s>=0)return y(`${o}:${s+1}`)}}function Oi(e,t){return n=>{let r=e.exec(n)?.[1]?.trim();return r!==void 0&&(!/^\d*$/.test(r)||Number(r)===t)}}function Ou({exitCode:e,
stopped:t},n,r){if(!t?.file||t.why)return;if(e!==0&&`${r}/${t.file}`.includes("?"))return"Bun cannot load a file with a `?` in its path, which it takes for a query. Rename the folder or the file.";let o=Ri(
n,[t.file],Oi(/\bprocess\.exit\(([^)]*)/,e));return o?`${o} calls \`process.exit()\`, which ends the whole run.`:e===0?"Look for a call of `process.exit()` in the code that this file runs.":void 0}function Ci(e,t,n,r){
let{ending:o,exitCode:s,signal:i,counts:a,files:c,lastOutput:l}=e;if(o==="cancelled")return;if(i==="SIGKILL"&&r)return"The system killed a process for lack of memory during this run.";if(i||/^panic\b|Bun has crashed/m.
test(l??""))return;if(o==="unfinished")return Ou(e,t,n);if(o!=="complete"||s===0||a.failed+a.errors>0||vn(l))return;let u=c.map(({path:f})=>f),d=Ri(t,u,Oi(/\bprocess\.exitCode *=(?!=)([^;})]*)/,s));return d&&
`${d} sets \`process.exitCode\`, which becomes Bun's exit code.`}var Li=require("node:path");C();N();Ve();var Fi=3,Cu=200;function to(e,t,n=1){return(e??[]).findIndex((r,o)=>o>=n-1&&t(r))+1||void 0}function Tn(e){return t=>['"',"'","`"].some(n=>t.includes(n+e+n))}function Ii({name:e,line:t},n){let r=V(e).
split(" > "),o=t??r.reduce((s,i)=>to(n,Tn(i),s)??s,1);return r.at(-1)!=="(unnamed)"?o:to(n,s=>/\b(?:before|after)All\s*\(/.test(s),o)??o}function Pu(e,t,n){let{line:r,name:o}=e,s=V(o).split(" > ").at(
-1)??"",i=(c,l)=>l(n(c)?.[(r??0)-1]??""),a=c=>/\b(?:test|it|describe)\s*[.(]/.test(c);if(r&&!i(t,Tn(s))){let c=u=>i(u,Tn(s))||i(u,a)&&r>(n(t)?.length??0),l=Xr(t,n).find(c);if(l)return{path:l,line:Ii(e,
n(l))}}return{path:t,line:Math.min(Ii(e,n(t)),n(t)?.length||Number.POSITIVE_INFINITY)}}function Fu(e,t,n){if(t>e.length)return;let r=n?Math.max(1,t-Fi):t,o=Math.min(e.length,t+(n?1:Fi));for(;r<t&&!e[r-
1]?.trim();)r++;for(;o>t&&!e[o-1]?.trim();)o--;return{firstLine:r,lines:e.slice(r-1,o).map(s=>q(P($(s),Cu)))}}function Ni({files:e,errors:t},n,r){let o=$n(n),s=c=>{let l=te(n,r,c);return l&&o(l)?l:void 0};
function i({message:c},l){let[,u,d]=/Cannot find (?:module|package) ['"](.+?)['"] from ['"](.+)['"]/.exec(c)??[],f=/(?:Export named|export) ['"](.+?)['"] not found/.exec(c)?.[1],m=d&&s(d)||l,p=u?Tn(u):
g=>g.split(/[^\w$]+/).includes(f??" ");return{path:m,line:to(o(m),p)??1}}function a(c,l){let u;c.stack=c.stack.map(d=>{let f=Je(d),m=f&&te(n,r,f.file);return!f||!m||!v((0,Li.join)(n,m))?d:(!u&&f.line>
0&&s(f.file)&&(u={path:m,line:f.line,column:f.column}),d.replace(f.file,()=>m))}),c.location=u??l(),c.excerpt=Fu(o(c.location.path)??[],c.location.line,u!==void 0)}for(let{path:c,tests:l}of e)for(let u of l){
if(!u.failure&&!u.retried)continue;let d=()=>Pu(u,c,o);for(let f of[u.failure??[],u.retried??[]].flat())a(f,d)}for(let c of t)a(c,()=>i(c,c.file)),c.message=c.message.replace(/(?<=(?:from|in module) ['"])[^'"\n]+/,
l=>s(l)??l)}var ge=require("node:path");C();function En(e){let[,t="",n=""]=/^((?:\.\.\/)*)(.*)$/s.exec(e.replaceAll("\\","/"))??[];return{up:t,tail:n}}function Rn(e,t){let n;function r(s){return n??=O(Lt(e),a=>(0,ge.basename)(a)),(n.get((0,ge.basename)(
s))??[]).filter(a=>a.replaceAll("\\","/").endsWith(`/${s}`)).map(a=>a.slice(0,-s.length))}function o(s,i){let a=f=>R(i,m=>Number(v((0,ge.resolve)(f,m)))),c=i.filter(f=>!v((0,ge.resolve)(s,f))),l=W(c.slice(
0,10).flatMap(r)).map(f=>({start:f,score:a(f)})),[u,d]=l.sort((f,m)=>m.score-f.score);if(!u||u.score<=i.length-c.length)return s;if(u.score>(d?.score??0))return u.start;throw new Error("a test left Bu\
n in another directory, which makes its paths ambiguous; undo `process.chdir()` after the test")}return{testFile(s){if(v((0,ge.resolve)(t,s)))return(0,ge.resolve)(t,s);let{tail:i}=En(s);return(/[._](?:test|spec)\./i.
test(i)?r(i).map(c=>(0,ge.resolve)(c,i)):[]).filter(c=>ce(t,c)).sort((c,l)=>c.length-l.length)[0]},all(s){let i=new Map;for(let[a,c]of O(s,l=>En(l).up)){let l=o((0,ge.resolve)(t,a),c.map(u=>En(u).tail));
for(let u of c)i.set(u,(0,ge.resolve)(l,En(u).tail))}return i}}}at();function Qe(e){let t=process.platform==="win32",n=(r,o)=>!oe(e,r)&&oe(e,o);return{junitReporterCrashes:oe(e,"1.2.9"),ignoresSharding:oe(e,"1.3.13"),workersIgnoreConfig:oe(e,"1.5.0"),dropsOutput:!t&&
n("1.2.9","1.4.5"),junitHidesRetries:n("1.3.0","1.3.14")||n("1.4.0","1.5.0"),reporterImpliesCoverage:!oe(e,"1.4.5"),coversTestFiles:t&&oe(e,"1.4.5")}}N();function Iu({results:e},t){return t.find(([,n])=>n.some(({name:r})=>r===e[0]?.label))?.[0]}function Bi(e,t,n){let r=[...t].filter(([i])=>!e.has(i)),o=new Map,s;for(let[i,a]of e){s=t.has(i)||n.has(i)||
a.results.length===0?i:Iu(a,r)??s??i;let l=o.get(s);o.set(s,l?{...a,results:l.results.concat(a.results),unhandled:l.unhandled.concat(a.unhandled)}:a)}return o}N();Ve();var Lu={message:"No error was seen for this attempt.",stack:[]},Nu="Bun's report lists this test as failed. Its output was lost, so the error is not known.";function On({status:e,attempts:t,shown:n}){
return n?.hint?0:e==="failed"?t:t-1}function Bu(e,t,n){let r=n.slice(n.lastIndexOf("/")+1),o=e.stack.map(Je).findLast(i=>i?.file.endsWith(r))?.line??0,s=t.reduce((i,{xml:a})=>a?.line&&a.line<=o?Math.max(
i,a.line):i,0);return t.filter(({xml:i})=>i?.line===s)}function Au(e,t,n){let r=new Map(e.filter(({shown:f})=>f?.errors).map(f=>[f,f.shown?.errors??[]])),o=f=>(f.shown?.errors?.length??0)-On(f);if(!e.
some(f=>o(f)<0&&!f.shown?.errors&&!f.shown?.after)||!(t?.unclaimed.length||e.some(f=>o(f)>0)))return r;let i=[...t?.results.flatMap(f=>f.errors??[])??[],...t?.unclaimed??[]],a=e.filter(f=>On(f)>0),c=new Map(
a.map(f=>[f,[]])),l=f=>(c.get(f)?.length??0)<On(f),u=R(a,On)===i.length,d=[];for(let f of i){let m=Bu(f,e,n),p=m.find(l)??(u?void 0:m.findLast(g=>c.has(g)));p?c.get(p)?.push(f):d.push(f)}for(let f of d)
c.get(a.find(l))?.push(f);return c}function Mu(e,t){if(!e||!t)return e??t;let n=({stack:o})=>Je(o[0]??"")?.line,r=o=>o.message.replace(/^[\w$]+(?:: |$)/gm,"");return n(e)===n(t)&&r(t).includes(r(e))?t:
e}function Ai(e){return{message:e.replace(/^./,t=>t.toUpperCase()),stack:[]}}function ju({xml:e,shown:t},n){let r=Mu(e?.error,n.length>0?Ke(n):void 0),o=[t?.hint?Ai(t.hint):void 0,r].filter(s=>s!==void 0);
return o.length>0?Ke(o):t?.after??Ai(V(e?.summary||(t?"Bun gave no reason for this failure.":Nu)))}function Mi(e,t){let{name:n,status:r,attempts:o,xml:s,shown:i}=e,a={name:n,status:r,ms:s?.ms??i?.ms??
0,line:s?.line},c=r!=="failed"?0:o===1?t.length:+!i?.hint;if(r==="failed"&&(a.failure={...ju(e,t.slice(Math.max(0,t.length-c)))}),o>1||s?.retried){let l=s?.retried??t.slice(0,t.length-c);a.retried=(l.
length>0?l:[Lu]).map(u=>({...u}))}return a}function ji(e,t,n){let r=Au(e,t,n),o=e.some(s=>s.status==="failed"&&!s.xml?.error&&r.get(s)?.some(({stack:i})=>i.length>0));return e.map(s=>{let i=r.get(s)??
[];return!o||i.length===0||!s.xml?Mi(s,i):Mi({...s,xml:{...s.xml,error:void 0}},i)})}function Uu(e,{console:t,junit:n,exit:r}){if(!t.endsWithTally||r.signal)return!1;let o=[...t.files.values()].flatMap(s=>s.results).filter(({glued:s})=>!s);return t.files.size>e.files?!1:n===null?o.filter(
({status:s})=>s==="failed").length<=e.failed&&o.length>0:e.passed+e.skipped+e.todo===0&&(r.code!==0||o.length===0)}function Ui(e){let{console:t,junit:n,exit:r}=e,o=t.tallies.at(-1);if(r.cancelled)return{
ending:"cancelled"};if(n?.state==="unreadable")return{ending:"unfinished",tally:o,why:`Bun's JUnit report cannot be read: ${n.why}`};if(t.tooManyTests)return{ending:"unfinished",why:"Bun printed more \
results than can be read"};if(r.code!==0&&t.said.has("bailed"))return{ending:"bailed",tally:t.endsWithTally?o:void 0};if(r.code!==0&&t.said.has("no-match"))return{ending:"no-matching-tests"};if(t.said.
has("no-files")&&t.files.size===0&&!o)return{ending:"no-test-files"};if(n?.state!=="complete")return o&&Uu(o,e)?{ending:"complete",tally:o}:{ending:"unfinished"};let s=u=>R([...n.files.values()],d=>R(
d,({status:f})=>+(f===u))),[i,a]=[s("passed")+R([...n.confirmed.values()],Number),s("failed")],c=t.tallies.filter(u=>u.passed===i);return{ending:"complete",tally:c.findLast(u=>u.failed+u.errors>0==a>0)??
c.at(-1)??(t.endsWithTally?o:void 0)}}function Di({status:e,shown:t,name:n}){return!t&&n!==""&&(e==="passed"||e==="failed")}function Du(e,t){return e.status==="failed"&&!e.shown&&!e.xml?.error&&e.name===t.name&&e.xml?.line===t.xml?.line}function Wi(e){
if(!e.some(({status:n})=>n==="failed"))return e;let t=[];for(let n of e){let{attempts:r}=n;for(;n.status==="passed";){let o=t.findLastIndex(s=>Du(s,n));if(o<0)break;t.splice(o,1),r++}t.push({...n,attempts:r})}
return t}N();pe();N();pe();N();Ve();var ro=/^ *(\d+) \|(?: |$)/,oo=/^ *\^$/,Gi=/^(?:(?:error|[\w$]{0,80}(?:Error|Exception))(?::|$)|E[A-Z_]{3,40}: )/,Hi=/AssertionError: (?:expected \d+ assertion|received 0 assertions).*/,
no=200,Wu=8;function qi(e){let t=[],n,r=[],o=!1,s="",i,a=new Set;function c(p){n&&(n.next=p),n=void 0}function l(){let p=n?.stack.length?n.blanksAfter:2;c(p===0?"end":p===1?"cause":"output")}function u(p,g){
return l(),n={message:ur(e.next()),stack:[],certain:g,blanksAfter:0},n.message.add(p),t.push(n)>no&&t.splice(no/2,1),n}function d(p){n&&(n.stack.length>0&&p!==""?c("output"):(n.stack.length===0&&n.message.
add(p),n.blanksAfter=p===""?n.blanksAfter+1:0))}function f(p,g=!1){if(ro.test(p)){r.push(p)>Wu&&d(r.shift()??"");return}let b=r;if(r=[],b.length>0&&oo.test(p)){l(),o=!0;return}let w=o||b.length>0&&Gi.
test(p);w||b.forEach(d);let k=n?.certain&&n.stack.length===0;if(w||!n&&g&&p||!k&&Gi.test(p))u(p,w||g);else if(!k&&Hi.test(p))u(p.slice(p.search(Hi)),!1);else if(yt(p)&&(p.startsWith("      ")||!n?.certain||
g)){let E=n??u(s,!1);E.stack.length<T.stackFrames&&E.stack.push(eo(p)),E.blanksAfter=0}else d(p);o=!1,s=p}function m(p,g){let b=/:\d+:\d+(?=\)?$)/.exec(p.stack[0]??"")?.[0];return b&&a.size>0?a.has(b):
!b&&i?.endsWith(V(p.message.text()))?!0:p.next==="cause"?g!==void 0&&!g.message.includes("expect("):p.next==="end"}return{text:f,messageLine(p){o?f(p):d(p)},annotation(p){c(n&&n.blanksAfter<=1?"end":"\
output"),i=/title=(.*?)::/.exec(p.slice(0,4e3))?.[1]?.replace(/%(?:3A|2C|25)/g,decodeURIComponent),a.size>no*T.stackFrames&&a.clear();for(let[g]of p.slice(-8192).matchAll(/:\d+:\d+(?=\)?(?:%0A|$))/g))
a.add(g)},take(p=!1){if(r=[],o=!1,t.length===0&&!i)return[];c(n?.blanksAfter===0?"end":"output");let g=[],b;for(let w of t.reverse()){let k={message:$(w.message.text()),stack:w.stack},E=p||m(w,b);E&&b&&
w.next==="cause"?g[0]=Ke([k,b]):E&&g.unshift(k),E&&e.spend(k.message),b=E?g[0]:void 0}return g.length===0&&i&&!i.includes("timed out after")&&g.push({message:$(i),stack:[]}),t=[],i=void 0,a.clear(),g}}}Ve();var Gu=256*1024;function Ji(e){let t,n=0,r=0,o="";function s(i){let a=t??[];t=void 0,n=0;for(let[c,l]of a.entries())e(l,c<=i)}return{line(i){let{text:a}=i,c=i.kind==="text"&&oo.test(a)&&ro.exec(o)?.[1];
o=a,c?(s(-1),e(i,!1),t=[],r=Number(c)):t?(t.push(i),n+=a.length+100,yt(a)&&(a.startsWith("      ")||t.length===2)&&Je(a.trim())?.line===r?s(t.findLastIndex(u=>!yt(u.text))):n>Gu&&s(-1)):e(i,!1)},end:()=>s(
-1)}}Ve();var Cn="(worker crashed)",so=/ \((attempt|run) (\d{1,6})\)$/,Hu=/^bun test v\d/,qu=100,Ju=30,Ku=10,Vu=/( \(attempt \d+\))(?: \[[\d.]+m?s\])?$/;function Ki(){let e={files:new Map,lastFile:null,tallies:[],
endsWithTally:!1,said:new Set,lastOutput:"",tooManyTests:!1},t=qi(Sn()),n,r,o,s="none",i={},a=0,c="failed",l=!1,u=0,d=[];function f(){e.endsWithTally=!1,e.said.size>0&&e.said.clear(),d.length>0&&(d=[])}
function m(){return e.tooManyTests=++u>T.testsPerRun,!e.tooManyTests}function p(){let h=t.take(s==="unhandled");s!=="unhandled"?n?.unclaimed.push(...h):m()&&(o=Ke(h),n?.unhandled.push(o),d=[]),s="none"}
function g(h){p(),n=e.files.get(h)??{results:[],unclaimed:[],unhandled:[],plain:!0},e.files.set(h,n),e.lastFile=h,o=void 0,r=void 0,a=0,f()}function b(h,x,S,j){j||(a=0),r={label:q(P(h,T.nameCharacters)),
status:x,ms:S,glued:j};let Y=t.take();n?.unclaimed.length&&Y.unshift(...n.unclaimed.splice(0)),Y.length>0&&(r.errors=Y),x==="failed"&&S===0&&o&&(r.after=o),x==="passed"&&(o=void 0),n&&(x!=="passed"||j||
S>=qu||so.test(h))&&(n.plain=!1),m()&&n?.results.push(r),j||f()}function w(h){t.text(h,s==="unhandled");let x=r&&h.includes("(attempt ")&&Vu.exec(h)?.[1];r&&x&&r.ms===0&&!r.label.endsWith(")")&&(r.label+=
x),h&&n&&r?.ms===0&&(n.plain=!1),h&&r?.ms&&(r=void 0),h&&!Hu.test(h)&&d.push(h.length>300?q(P(h,300)):h)>Ju&&d.shift()}function k(h,x){let{passed:S,failed:j,skipped:Y=0,todo:Te=0,errors:rt=0,filtered:No=0}=i;
if(i={},a=0,S===void 0||j===void 0||S+j+Y+Te!==h)return;let er={passed:S,failed:j,skipped:Y,todo:Te,errors:rt,filtered:No,tests:h,files:x};e.tallies.push(er)>Ku&&e.tallies.shift(),e.endsWithTally=!0}function E(h){
s==="announced"?s=h.kind==="rule"?"unhandled":"none":s==="unhandled"&&h.kind==="rule"?p():h.kind==="file"&&(h.grouped||!l)?(l=h.grouped,g(h.path)):h.kind==="annotation"?t.annotation(h.text):s==="unhan\
dled"&&h.kind!=="group-end"?w(h.text):h.kind==="result"&&a>0&&h.status===c?(a--,r=void 0):h.kind==="result"?b(h.label,h.status,h.ms,h.glued):h.kind==="worker-crash"?(g(h.path),b(Cn,"failed",0,!1),r&&(r.
hint=`${h.how}, so this file did not finish`)):h.kind==="hint"?r?.status==="failed"&&(r.hint??=q(P($(h.hint),500))):h.kind==="unhandled"||h.kind==="group-end"?(p(),h.kind==="unhandled"&&(s="announced")):
h.kind==="recap"?[a,c]=[h.count,h.status]:h.kind==="count"?i={...h.key==="passed"?{}:i,[h.key]:h.count}:h.kind==="ran"?k(h.tests,h.files):h.kind==="bailed"||h.kind==="no-files"||h.kind==="no-match"?e.
said.add(h.kind):w(h.text)}let M=Ji((h,x)=>x?t.messageLine(h.text):E(h));return{line:M.line,end(){return M.end(),e.lastOutput=$(d.join(`
`)),p(),e}}}function io(e){return V($(e).replace(/\[[\d;]*m/g,"")).slice(0,500).split(" > ").map(n=>n.trim()).filter(Boolean).sort().join(" > ")}function Vi(e){let t=so.exec(e);return{name:e.slice(0,t?.index),attempts:t?.[1]===
"attempt"?Number(t[2]):1}}function ao(e){return e.filter(({glued:n,ms:r})=>!n||r>0).map(n=>({...Vi($(n.label)),status:n.status,shown:n}))}function Qu(e,t){let n=e.filter(({status:s})=>s==="failed").length-
t.filter(({result:s})=>s.status==="failed").length,r=O(t,({result:s})=>s.status),o=[];for(let s=0;s<e.length;s++){let i=e[s],a=t[o.length],c=i.status==="failed"&&!i.error&&a?Math.min(a.attempts-1,n):0;
c>0&&e[s+c]?.status===a?.result.status&&(s+=c,n-=c);let l=e[s],u=r.get(l.status)?.shift(),d=Math.max(u?.attempts??1,(l.retried?.length??0)+1),f=!l.line&&u?.result.label.length===l.name.length?$(u.result.
label):l.name;o.push({name:f,status:l.status,attempts:d,xml:l,shown:u?.result})}return o}function Qi(e,t){let n=(l,u)=>t[u]?.label===l.name&&t[u].status===l.status;if(e.length===t.length&&e.every(n))return e.
map((l,u)=>({name:l.name,status:l.status,attempts:1,xml:l,shown:t[u]}));let r=O(e,({name:l})=>io(l)),o=t.map(l=>{let{name:u,attempts:d}=r.has(io(l.label))?{name:l.label,attempts:1}:Vi(l.label);return{
result:l,key:io(u),attempts:d}}),s=O(o,({key:l})=>l),i=new Map([...r].flatMap(([l,u])=>Qu(u,s.get(l)??[])).map(l=>[l.xml,l])),a=e.flatMap(l=>i.get(l)??[]);return e.length===1&&e[0]?.name===Cn?[...ao(t.
filter(({label:l})=>l!==Cn)),...a]:a}var zu={files:new Map,confirmed:new Map},Yu="(unhandled error)",Xu=/Cannot find (?:module|package)|SyntaxError|^error: (?:Expected|Unexpected)|\.only is disabled/;function zi({name:e,line:t,status:n}){
return e===Yu&&n==="failed"&&t===void 0}function Zu(e,t,n){return!!t?.filtered&&e.status==="skipped"&&(n||!e.shown)}function ef(e,t,n){let r=n.filter(zi).flatMap(({error:s})=>s??[]);return(t?.unhandled.
length?t.unhandled:r).map(s=>({...s,file:e,failedToLoad:!1}))}function tf(e,t,n){let r=new Set(t.filter(({tests:c})=>c.length>0).map(({path:c})=>c)),o=new Map(e.filter(({file:c})=>!r.has(c)).map(c=>[c.
file,c])),s=({message:c})=>Number(Xu.test(c)),i=[...o.values()].sort((c,l)=>s(l)-s(c)),a=n?Math.max(0,n.failed-we(t).failed):i.length;for(let c of i.slice(0,a))c.failedToLoad=!0}function nf(e,t,n){let r=we(
e),o=R(t,u=>Number(u.failedToLoad)),{passed:s,skipped:i,todo:a}=n??r,c=n?n.failed:r.failed+o;return{tests:s+c+i+a,passed:s,failed:c,skipped:i,todo:a,errors:n?n.errors:t.length,flaky:r.flaky}}function rf(e,t){
if(!t||e.length<=t.errors)return e;let n=({file:r,message:o,stack:s})=>Number([o,...s].some(i=>i.includes(r.slice(r.lastIndexOf("/")+1))));return e.toSorted((r,o)=>n(o)-n(r)).slice(0,t.errors)}function Yi(e,t){
let{console:n,junit:r,exit:o}=e,{ending:s,tally:i,why:a}=Ui(e),{files:c,confirmed:l}=r?.state==="complete"?r:zu,u=R([...n.files.values()],({results:x})=>R(x,({status:S})=>+(S==="skipped"))),d=r?.state===
"complete"&&!t,f=d?Bi(n.files,c,l):n.files,m=[],p=[],g=r?.state==="complete"&&s==="complete",b=g&&(i?i.failed===0:o.code===0),w=g&&!i;for(let x of W([...f.keys(),...c.keys()]).sort(ye)){let S=(l.has(x)?
n.files:f).get(x),j=c.get(x)??(d?[]:void 0),Y=S?.results??[];if(p.push(ef(x,S,j??[])),l.has(x)){m.push({path:x,tests:Y.map(({label:Me,status:tr,ms:Wc})=>({name:$(Me),status:tr,ms:Wc}))});continue}let Te=j?.
filter(Me=>!zi(Me)),rt=Te?Qi(Te,Y):ao(Y);w||=g&&Y.length<rt.length&&rt.some(Di);let er=(b?Wi(rt).filter(({xml:Me,status:tr})=>Me||tr!=="failed"):rt).filter(Me=>!Zu(Me,i,u>(i?.skipped??0)));m.push({path:x,
tests:s==="no-matching-tests"?[]:ji(er,S,x)})}let k=rf(p.flat(),i);tf(k,m,i);let E=nf(m,k,i),M=s==="unfinished"||s==="cancelled",h=M||s==="complete"&&o.code!==0&&E.failed+E.errors===0;return{ending:s,
exitCode:o.code,signal:o.signal,stopped:M?{file:n.lastFile,parallel:t,why:a}:void 0,lastOutput:h&&n.lastOutput||void 0,outputLost:w||void 0,ms:Math.round(o.ms),counts:E,files:m,errors:k}}_();var Pn=require("node:path");_();var Xi=.9,Zi=["lines","functions"],of=["coverage","coverageThreshold","coverageReporter","coverageDir","coveragePathIgnorePatterns"];function ze(e){return typeof e=="object"&&e!==null&&!Array.isArray(
e)?e:{}}function ea(e){return typeof e=="string"?e:void 0}function sf(e,t){let n=typeof e=="number"?{lines:e,functions:e}:ze(e),r=Object.keys(n).filter(a=>!Zi.includes(a));if(r.length>0&&t.push(`Bun i\
gnores ${ae(r.map(y))} in \`coverageThreshold\`: it enforces \`lines\` and \`functions\`.`),![...Zi,"statements"].some(a=>a in n))return null;let{lines:o=Xi,functions:s=Xi}=n;if(typeof o!="number"||typeof s!=
"number"||!Number.isFinite(o+s))return null;let i=Math.max(o,s);return i>1&&t.push(`\`coverageThreshold\` is a fraction, so ${i} can never be met: write ${Number((i/100).toFixed(10))}.`),{lines:o,functions:s}}
function af(e){let t=s=>s.toLowerCase().replace(/[-_]|s$/g,""),n=s=>of.find(i=>t(i)===t(s)),r=Object.keys(e).filter(n),o=Object.keys(ze(e.test)).filter(s=>n(s)&&n(s)!==s);return[...r.map(s=>`Bun ignor\
es ${y(s)} outside the \`[test]\` table.`),...o.map(s=>`Bun ignores ${y(s)}: the key is \`${n(s)}\`.`),...Object.keys(e).filter(s=>s!=="test"&&t(s)==="test").map(s=>`Bun ignores the table ${y(s)}: its\
 name is \`test\`.`)]}function ta(e,t){let n=ze(e.test),r=ze(n.reporter),o=af(e),s=typeof n.coverage=="boolean"?n.coverage:t.coverage||void 0,i=[n.coverageReporter??t.coverageReporters].flat(),a=r.dots===
!0||r.dot===!0;return{coverage:s,textCoverage:i.includes("text")||s===!0&&i.length===0,coversTestFiles:n.coverageSkipTestFiles===!1,lcovDirectory:i.includes("lcov")?ea(n.coverageDir)??t.coverageDir??"\
coverage":void 0,junitFile:ea(r.junit)??t.junitFile,ignoredByCoverage:[n.coveragePathIgnorePatterns].flat().filter(c=>typeof c=="string"),threshold:sf(n.coverageThreshold,o),quiet:a?"dots":t.quiet??(n.
onlyFailures===!0?"only-failures":null),warnings:o}}function Ye(e){return{junit:(0,Pn.join)(e,"junit.xml"),lcov:(0,Pn.join)(e,"lcov.info"),config:(0,Pn.join)(e,"bunfig.toml")}}function na(e){return e.textCoverage?["text","lcov"]:["lcov"]}function ra(e,t,n){
let r=ze(e.test),o=n.junit?Ye(n.scratch).junit:void 0;return{...e,test:{...r,coverage:n.coverage,coverageReporter:na(t),coverageDir:n.scratch,coverageThreshold:t.threshold?void 0:r.coverageThreshold,preload:r.
preload&&[...n.preloads,r.preload].flat(),onlyFailures:void 0,reporter:{...ze(r.reporter),junit:o,dots:void 0,dot:void 0}}}}function cf(e){let t=e.findIndex(n=>/^--parallel(?:=|$)/.test(n));return e.toSpliced(
t,1,...e.includes("--no-isolate")?[]:["--isolate"])}function oa(e,t,n,r){let o=Ye(n.scratch),s=na(t).map(i=>`--coverage-reporter=${i}`);return["test",...r?[`--config=${o.config}`]:[],...n.preloads.map(
i=>`--preload=${i}`),...n.junit?["--reporter=junit",`--reporter-outfile=${o.junit}`]:[],...n.coverage?["--coverage",...s,`--coverage-dir=${n.scratch}`]:[],...n.serial?cf(e.rest):e.rest]}C();function sa(e,t){let n=!1,r=i=>{i&&process.stdout.write(Tt(t.redact(i)))},o=()=>{n&&e.endGroup(),n=!1},s=i=>{t.add(i),e.mask(i)};return{say:i=>r(`${i}
`),relay:i=>r(Do(i,s)),startGroup(i){o(),e.startGroup(Tt(t.redact(i))),n=!0},endGroup:o}}function ia(e){if(!process.stdout.writableNeedDrain||process.stdout.destroyed)return;let t=()=>{process.stdout.
off("drain",t).off("error",t),e.resume()};e.pause(),process.stdout.on("drain",t).on("error",t)}function aa(e){process.stdout.cork();try{e()}finally{process.stdout.uncork()}}N();var ca={pass:"passed",fail:"failed",skip:"skipped",todo:"todo","\u2713":"passed","\u2717":"failed","\xBB":"skipped","\u270E":"todo"},lf="-".repeat(31),uf=/\((pass|fail|skip|todo)\)(?: |$)/,ff=/^([✓✗»✎])(?: |$)/,
df=/^(?: *\d+ \||[-+] |Expected|Received)/,pf=/^(::group::)?(.{1,1000}\.[cm]?[jt]sx?):(?: \(run #\d+\))? ?$/i;function co(e,t,n){let r=t.slice(n.index+n[0].length),o=r.endsWith("s]")?/(?:^| )\[(\d{1,12}(?:\.\d+)?)(m?)s\]$/.
exec(r):null,s=o?Number(o[1])*(o[2]?1:1e3):0,i=ca[n[1]??""]??"failed";return{raw:e,text:t,kind:"result",status:i,label:o?r.slice(0,o.index):r,ms:s,glued:n.index>0}}function mf(e,t){let n=/^ ?(\d{1,9}) (pass|fail|skip|todo|errors?|filtered out)$/.
exec(t);if(n){let i=ca[n[2]??""]??(n[2]==="filtered out"?"filtered":"errors");return{raw:e,text:t,kind:"count",key:i,count:Number(n[1])}}let r=/^(\d{1,9}) tests? (failed|skipped|todo):$/.exec(t);if(r)
return{raw:e,text:t,kind:"recap",status:r[2],count:Number(r[1])};let o=/^Ran (\d{1,9}) tests? across (\d{1,9}) files?\./.exec(t);return o?{raw:e,text:t,kind:"ran",tests:Number(o[1]),files:Number(o[2])}:
/^Bailed out after \d+ failure/.test(t)?{raw:e,text:t,kind:"bailed"}:/^error: regex .* matched 0 tests/.test(t)?{raw:e,text:t,kind:"no-match"}:/^(?:No tests found!|The following filters did not match|error: 0 test files matching|Test filter .* had no matches)/.
test(t)?{raw:e,text:t,kind:"no-files"}:void 0}function la(e,t){let n=lr(e),r=n.endsWith("\r")?n.slice(0,-1):n,o=uf.exec(r);if(o?.index===0)return co(e,r,o);if(r==="")return{raw:e,text:r,kind:"blank"};
if(r===lf)return{raw:e,text:r,kind:"rule"};if(r==="::endgroup::")return{raw:e,text:r,kind:"group-end"};if(r==="# Unhandled error between tests")return{raw:e,text:r,kind:"unhandled"};if(/^::error (?:file=.{1,1000},line=\d+,col=\d+,)?title=/.
test(r))return{raw:e,text:r,kind:"annotation"};if(/^ {2}\^ [a-z]/.test(r))return{raw:e,text:r,kind:"hint",hint:r.slice(4)};let s=/^✗ (.{1,1000}) \(((?:worker )?crashed|aborted)\b([^()]*)\)$/.exec(r),
i=s?.[1]&&t(s[1]);if(i)return{raw:e,text:r,kind:"worker-crash",path:i,how:`${s[2]}${s[3]}`};let a=n===e?null:ff.exec(r);if(a)return co(e,r,a);let c=pf.exec(r),l=c?.[2]&&t(c[2]);if(l)return{raw:e,text:r,
kind:"file",path:l,grouped:c[1]!==void 0};let u=o!==null&&!df.test(r);return mf(e,r)??(u?co(e,r,o):{raw:e,text:r,kind:"text"})}N();function ua(e,t){let n="",r="",o=!1,s=!0;function i(){e.relay(n),n=""}function a(){r&&(n+=`${r}
`),r=""}function c(l){if(l.kind==="group-end")o=!0;else{if(l.kind==="annotation")return;t&&l.kind==="result"&&l.status!=="failed"&&!l.glued?(t==="dots"&&(r+="."),r.length>=80&&a()):l.kind==="file"?(a(),
i(),e.startGroup(`${l.path}:`),o=!1):(l.kind!=="blank"||!(o||s))&&(a(),(l.kind==="count"||l.kind==="recap"||l.kind==="ran"||o&&l.text.startsWith("---"))&&(i(),e.endGroup()),n+=`${l.raw}
`,o=!1)}s=l.kind==="blank"}return{write(l){for(let u of l)c(u);i()},end(){a(),i(),e.endGroup()}}}var ha=require("node:child_process"),ya=require("node:os"),ba=require("node:string_decoder");X();var fa=!1;function da(){fa||Promise.resolve().then(()=>F(require("node:v8"),1)).then(({setFlagsFromString:e})=>e("--semi-space-growth-factor=1")),fa=!0}var gf=20,hf=32*1024,yf=1024*1024;function pa(e,t){let n="",r=0,o;function s(){clearTimeout(o);let i=n;r+=i.length,r>yf&&da(),[n,o]=["",void 0];try{e(i)}catch(a){t(a)}}return{add(i){n+=i,n.length>=hf?
s():o??=setTimeout(s,gf)},flush:s}}var ma=require("node:child_process"),Fn=require("node:events"),z=require("node:fs"),xt=require("node:net"),bt=require("node:path"),bf=64*1024,xf=32;function wf(e,t){let n=Buffer.allocUnsafe(bf);for(let r=0;r<
xf;r++){let o;try{o=(0,z.readSync)(e,n)}catch{return!1}if(o===0)return!0;t(n.subarray(0,o))}return!1}function vf(e){let t={PATH:`/usr/bin:/bin:${process.env.PATH}`};if((0,ma.spawnSync)("mkfifo",[e],{env:t,
stdio:"ignore"}).status!==0)return;let n=(0,z.openSync)(e,z.constants.O_RDONLY|z.constants.O_NONBLOCK),r=(0,z.openSync)(e,z.constants.O_WRONLY),o=new xt.Socket({fd:n,readable:!0,writable:!1});return{writeEnd:r,
reader:o,release:()=>(0,z.closeSync)(r),drain:s=>!o.destroyed&&o.readableLength===0&&wf(n,s)}}async function kf(e){let t=process.platform==="win32",n=t?`\\\\.\\pipe\\${(0,bt.basename)(e)}-${process.pid}`:
(0,bt.join)(e,"socket"),r=(0,xt.createServer)().listen(n);await(0,Fn.once)(r,"listening");let o=(0,Fn.once)(r,"connection"),s=t?(0,z.openSync)(n,"r+"):(0,xt.connect)(n),[[i]]=await Promise.all([o,typeof s==
"number"||(0,Fn.once)(s,"connect")]);return r.close(),{writeEnd:s,reader:i,release:()=>typeof s=="number"?(0,z.closeSync)(s):void s.destroy(),drain:()=>!1}}async function ga(e){let t=(0,z.mkdtempSync)(
(0,bt.join)(e,"bun-out-"));try{return(process.platform==="win32"?void 0:vf((0,bt.join)(t,"fifo")))??await kf(t)}finally{(0,z.rmSync)(t,{recursive:!0,force:!0})}}var _f=1500,$f=1e3,Sf=4*1024*1024;async function xa(e){let{command:t,args:n,cwd:r,env:o,cancelled:s}=e,i=await ga(e.temporaryDirectory),a=performance.now(),c=(0,ha.spawn)(t,n,{cwd:r,env:o,stdio:["igno\
re",i.writeEnd,i.writeEnd],detached:process.platform!=="win32"});i.release();let l=[],u,d=0;function f(){c.pid===void 0||u||(u=jo(c.pid),u(s.reason==="SIGINT"?"SIGINT":"SIGTERM"),l.push(setTimeout(()=>u?.(
"SIGKILL"),_f)))}return new Promise((m,p)=>{let{reader:g}=i,b=new ba.StringDecoder,w=yn(e.onOutput),k=pa(w.write,x=>{f(),p(x)}),E=x=>k.add(b.write(x)),M=new Promise(x=>g.on("close",x));g.on("error",p).
on("data",x=>{E(x),d-=x.length,d<=0&&ia(g)});function h(x){s.removeEventListener("abort",f);for(let S of l)clearTimeout(S);return u?.("SIGKILL"),k.flush(),w.end(),{...x,cancelled:s.aborted}}c.on("erro\
r",x=>p(new U(`Bun could not be started: ${x.message}.`))),c.on("exit",(x,S)=>{let j=performance.now()-a;S&&f(),d=Sf,g.resume(),setImmediate(()=>i.drain(E)&&g.destroy()),l.push(setTimeout(()=>setImmediate(
()=>g.destroy()),$f));let Y=S?128+ya.constants.signals[S]:x??1;M.then(()=>h({code:Y,signal:S,ms:j})).then(m,p)}),s.aborted&&f(),s.addEventListener("abort",f)})}var Nf=5e3;async function Ea(e,t){let{bun:n,args:r,root:o,cwd:s,env:i,quiet:a,junitFile:c}=e,l=Ki(),u=ua(t.log,a),d=Rn(o,s),f=new Map,m=x=>{let S=f.has(x)?void 0:d.testFile(x);return S&&f.set(q(x),te(
o,s,S)??x),f.get(x)},p=xa({command:n,args:r,cwd:s,env:i,cancelled:t.cancelled,temporaryDirectory:t.temporaryDirectory,onOutput(x){let S=bn(x).map(j=>la(j,m));for(let j of S)l.line(j);aa(()=>u.write(S))}}),
g=Promise.resolve().then(()=>(po(),fo)).then(x=>(x.warmUp(),x)),[b,{readJunit:w}]=await Promise.all([p,g]);u.end();let k=l.end(),E=x=>{let S=k.files.get(x);return S?.plain?S.results.length:void 0},M=x=>m(
x)??te(o,s,x)??x,h=R([...k.files.values()],({results:x})=>x.length)>Nf;return{console:k,junit:c?w(c,M,h?E:void 0):null,exit:b}}async function Oa({host:e,bun:t,root:n},{cwd:r,args:o,config:s,project:i,wishes:a}){let c=Ye(a.scratch);s&&(await Promise.resolve().then(()=>(ho(),go))).writeBunfig(c.config,ra(s,i,a));let l=e.env.AGENT?
e.env.AGENT==="1":!!(e.env.CLAUDECODE||e.env.REPL_ID),u=l?{...e.env,AGENT:"0"}:e.env,d=i.quiet??(l?"only-failures":null),f=oa(o,i,a,s!==void 0);return Ea({bun:t.path,args:f,root:n,cwd:r,env:u,quiet:d,
junitFile:a.junit?c.junit:null},e)}async function Ca(e,t){let{bun:n,host:r,notes:o}=e,s=await Oa(e,t);if(!(s.exit.code!==0&&!s.exit.cancelled&&s.console.lastOutput.includes("Bun has run out of memory"))||
!Qe(n.version).junitReporterCrashes)return s;let a=`The JUnit reporter of Bun ${n.version} crashes on very fast tests, so the tests were started again without it. Bun 1.2.9 fixes this.`;o.push({level:"\
info",text:a}),r.log.say(a);let c=await Oa(e,{...t,wishes:{...t.wishes,junit:!1}});return[...s.console.files.values()].some(({results:u})=>u.some(({status:d})=>d==="failed"))&&c.exit.code===0?s:c}var Nn=require("node:path");C();_();async function jf(e,t){let n=e.replace(/\\(.)/gs,"$1");if(!/[*?[]/.test(e.replace(/\\./gs,"")))return[n];let{glob:r}=await Promise.resolve().then(()=>F(require("./vendor/tinyglobby.js"),1)),o=e.replace(
/\\.|\[!|[()|+@!]/gs,c=>c.length>1?c.replace("[!","[^"):`\\${c}`),s=await r(o.replace(/\/+$/,""),{cwd:t,absolute:/^(?:\/|[a-z]:)/i.test(e),onlyFiles:!1,onlyDirectories:e.endsWith("/"),expandDirectories:!1,
braceExpansion:!1,ignore:e.includes("**")&&!e.includes("node_modules")?["**/node_modules/**"]:[]}),i=e.startsWith("./")?"./":"",a=s.map(c=>i+(e.endsWith("/")?c:c.replace(/\/$/,"")));return a.length>0?
a.sort(ye):[n]}async function Pa(e,t){let n=gr(lt(e)),r=e.map(async(o,s)=>{let i=n[s]?Xo(o):void 0;if(!i)return[o.text];let a=i.includes("{")?(await Promise.resolve().then(()=>F(require("./vendor/brace-expansion.js"),1))).
expand(i.replaceAll("\\\\","\\\\\\\\")):[i];return(await Promise.all(a.map(c=>jf(c,t)))).flat()});return(await Promise.all(r)).flat()}function Fa(e,t,n){let r=gr(e),o=c=>c.replaceAll("\\","/"),s=(c,l)=>{
if(!/^(?:\.\.?(?:\/|$)|\/|[a-z]:)/i.test(o(l)))return c.some(d=>o((0,Nn.relative)(t,d)).includes(o(l)));let u=(0,Nn.resolve)(t,l);return v(u)||c.some(d=>o(d).startsWith(o(u)))},i=e.filter((c,l)=>r[l]&&
!s(n,c)),a=i.length>0?Lt(t).filter(Mt):[];return i.filter(c=>!s(a,c))}function Ia(e,t){let[n=[],...r]=t;return[...e.filter(Zo).map(({text:s,written:i})=>`\`args\` has ${y(i)}, which is read as ${y(s)}\
: as in a shell, a backslash outside quotes is dropped. Use \`/\` in a path, and single quotes around a pattern.`),...n.filter(s=>r.every(i=>i.includes(s))).map(s=>`\`args\` has ${y(s)}, which selects\
 no test file.`)].map(s=>({level:"warning",text:s}))}var An=require("node:path");C();X();_();var Bn=require("node:fs"),yo=require("node:path"),Uf=`try {
  void [process.stdout, process.stderr];
  const { dlopen } = require("bun:ffi");
  const [library, O_NONBLOCK] = process.platform === "darwin" ? ["libSystem.B.dylib", 4] : ["libc.so.6", 2048];
  const libc = dlopen(library, { fcntl: { args: Array(9).fill("i32"), returns: "i32" } });
  const fcntl = (fd, command, value) => libc.symbols.fcntl(fd, command, ...Array(7).fill(value));
  const [F_GETFL, F_SETFL] = [3, 4];
  for (const fd of [1, 2]) {
    const flags = fcntl(fd, F_GETFL, 0);
    if (flags >= 0) fcntl(fd, F_SETFL, flags & ~O_NONBLOCK);
  }
  libc.close();
} catch {}
`;function La(e){let t=(0,yo.join)(e,"node_modules");(0,Bn.mkdirSync)(t,{recursive:!0});let n=(0,yo.join)(t,"blocking-output.cjs");return(0,Bn.writeFileSync)(n,Uf),n}async function Na({options:e,host:t,bun:n,notes:r},o,s,i){let a=E=>{r.push({level:"warning",text:E})},c=Qe(n.version),l=on(await Pa(e.args,o));c.reporterImpliesCoverage&&l.coverageReporters.length>0&&
(l.coverage=!0);let u=l.config??"bunfig.toml",d=(0,An.resolve)(o,u),f=An.posix.join(s,u);if(l.config&&!v(d))throw new U(`\`--config\` in \`args\` names ${y(f)}, which is not a file.`);let m={path:n.path,
scratch:i,env:t.env},p=v(d)?await(await Promise.resolve().then(()=>(ho(),go))).readBunfig(d,f,m):void 0,g=ta(p??{},l);for(let E of g.warnings)a(`${y(f)}: ${E}`);c.ignoresSharding&&l.shard&&a(`Bun ${n.
version} ignores \`--shard\`, so every test ran. Shards need Bun 1.3.13.`),c.ignoresSharding&&Object.assign(l,{shard:null,parallel:!1});let b=e.coverage||g.coverage===!0,w=l.parallel&&b&&g.coverage===
!1&&c.workersIgnoreConfig;w&&a(`Files ran one at a time: with \`coverage = false\` in ${y(f)}, Bun ${n.version} collects no coverage under \`--parallel\`. Remove that line to run in parallel.`);let k=c.
dropsOutput?[La(i)]:[];return{cwd:o,args:l,config:p,project:g,wishes:{scratch:i,junit:!0,coverage:b,serial:w,preloads:k}}}function Df({cwd:e,project:t,wishes:n},r,o,s){let i=Ye(n.scratch);!o&&t.junitFile&&(0,_e.writeFileSync)(i.junit,[...zr("bun test",[r],[])].join(""));let a=[{from:i.junit,to:t.junitFile},{from:i.lcov,to:t.
lcovDirectory&&(0,Pe.join)(t.lcovDirectory,"lcov.info")}];for(let{from:c,to:l}of a)if(!(!l||!v(c)))try{(0,_e.mkdirSync)((0,Pe.dirname)((0,Pe.resolve)(e,l)),{recursive:!0}),(0,_e.copyFileSync)(c,(0,Pe.resolve)(
e,l))}catch(u){s.push({level:"warning",text:`The project's own report ${y(l)} could not be written: ${L(u)}.`})}}function Wf({root:e,notes:t,bun:n},{cwd:r,wishes:o,project:s},{ending:i,counts:a,exitCode:c}){
let l=Ye(o.scratch).lcov;if(!o.coverage||i==="unfinished"||i==="cancelled")return null;let u=i==="complete"&&c!==0&&a.failed+a.errors===0;if(!v(l))return i==="bailed"||u?null:[];try{let d=hi(l),f=Rn(e,
r).all(d.map(g=>g.path)),m=d.map(g=>({...g,path:te(e,r,f.get(g.path)??g.path)??""})),p=Qe(n.version).coversTestFiles&&!s.coversTestFiles;return mt(m.filter(g=>g.path&&!(p&&Mt(g.path))))}catch(d){return t.
push({level:"warning",text:`Bun's coverage report cannot be read: ${L(d)}.`}),null}}async function Ba(e,{path:t,mayBeEmpty:n}){let{host:r,bun:o,root:s,options:i,notes:a}=e,c=te(s,t,".")??t,l=(0,_e.mkdtempSync)(
(0,Pe.join)(r.temporaryDirectory,"bun-test-run-"));try{let u=await Na(e,t,c,l),{args:d,project:f,wishes:m}=u,p=Zr(),g=await Ca(e,u),b=Yi(g,d.parallel&&!m.serial);Ni(b,s,t),Ti(b,s,m.coverage&&f.coverage!==
!0);let w={directory:c,mayBeEmpty:n,passWithNoTests:d.passWithNoTests,bunVersion:o.version,platform:`${process.platform}-${process.arch}`,matrix:i.matrix??"",shard:d.shard,...b,explanation:Ci(b,s,t,Zr()>
p),retriesUnknown:b.outputLost&&Qe(o.version).junitHidesRetries||void 0,coverage:Wf(e,u,b),bunfigThreshold:m.coverage?f.threshold:null};Df(u,w,g.junit!==null,a);let k=w.files.map(({path:E})=>(0,Pe.resolve)(
s,E));return{run:w,ignoredByCoverage:f.ignoredByCoverage,idlePaths:Fa(d.rest,t,k)}}finally{(0,_e.rmSync)(l,{recursive:!0,force:!0,maxRetries:2})}}async function Gf(e,t,n,r,o){let s=n.map(({path:a})=>a),i=await Zs(e,t,s[0]??r,r,o.notes);return await fi(e.install,t,i,s,r),{options:e,host:t,bun:i,root:r,notes:o.notes}}async function Aa(e,t,n,r,o){
setImmediate(()=>{Promise.resolve().then(()=>po())});let s=await ot(t.cancelled,Gf(e,t,n,r,o),()=>{throw new U("The run was cancelled before any test started.")}),i=new Map,a=[],c=({path:d})=>te(r,d,"\
.")??d;for(let[d,f]of n.entries()){if(t.cancelled.aborted){let m=n.slice(d).map(c).map(y);o.problems.push({kind:"problem",text:`The run was cancelled before ${ae(m)} started.`});break}n.length>1&&t.log.
say(`
Testing ${c(f)}`);try{let{run:m,ignoredByCoverage:p,idlePaths:g}=await Ba(s,f);o.runs.push(m),a.push(g),i.set(m.directory,p)}catch(m){o.problems.push(Ie(m))}}o.notes.push(...Ia(e.args,a));let l=o.runs.
flatMap(({files:d})=>d.map(({path:f})=>f)),[u]=[...O(l,String)].find(([,d])=>d.length>1)??[];return u&&o.notes.push({level:"warning",text:`The working directories overlap, so ${y(u)} ran and is counte\
d more than once.`}),i}_();var bo="Give actions/checkout the pull request's commit as its `ref`.";function vt(e,t){return{files:null,whyUnknown:e,remedy:t,toHead:[]}}function Qf(e){return/couldn't find remote ref|is not a commit/.
test(e)?"Check that the base exists.":/no checkout/.test(e)?"Check out the repository with git first.":/the checkout is the base/.test(e)?bo:/within reach/.test(e)?"Check out with `fetch-depth: 0`.":/cannot be fetched|[Cc]ould not read|Authentication/.
test(e)?"Let git fetch the base: keep the checkout's credentials, or check out with `fetch-depth: 0`.":void 0}async function zf(e,t,n,r,o){let{unless:s,head:i}=n;if(s&&s.commit!==i&&r===s.commit)return s.
passes?{...vt(s.why),notApplicable:!0}:vt(s.why,bo);let a;try{if(!r||!o)throw new Error("there is no checkout");let{changesFromGit:l}=await Promise.resolve().then(()=>F(require("./parts/changes-from-git.js"),1));
return await l(fn(t,e.env),t,r,n)}catch(l){a=`git: ${L(l)}`}let c=Qf(a);if(c===bo)return vt(a,c);try{let l=await e.changesFromApi?.(n,t,r);return l?{...l,remedy:l.whyUnknown&&c}:vt(a,c)}catch(l){return vt(
`${a}; GitHub's API: ${L(l)}`,c)}}async function qa(e,t,n){let r=e.comparison(void 0)?.head;if(!r||!n||n===r)return n?r:void 0;let{mergedInto:o}=await Promise.resolve().then(()=>(Ha(),Ga));return await o(
fn(t,e.env),n,r).catch(()=>{})&&r}function Ja(e,t,n,r,o){return ot(e.cancelled,zf(e,t,n,r,o),()=>vt("the run was cancelled"))}async function Ka(e,t,n,r){let o=n.rootOf(r[0]?.path??n.workspace),s=Ls(o,n.env),i=n.comparison(t.base),c=i&&(t.coverage||i.head)?s.then(d=>Ja(n,o,i,d??n.origin.eventCommit,d!==null)):null,l=s.then(d=>qa(
n,o,d));i?.uncommitted&&await c;let u=await Aa(t,n,r,o,e);e.origin.commit=await s??e.origin.commit,e.origin.head=await l,e.origin.sharded=e.runs.some(({shard:d})=>d!==null),e.changes=await c,!(e.runs.
length<r.length||n.cancelled.aborted)&&(await Us(o,e.runs),t.coverage&&(e.coverage=await Ds(e,t,o,u)))}var xo={32:16777619n,64:1099511628211n,128:309485009821345068724781371n,256:374144419156711147060143317175368453031918731002211n,512:35835915874844867368919076489095108449946327955754392558399825615420669938882575126094039892345713852759n,
1024:5016456510113118655434598811035278955030765345404790744303017523831112055108147451509157692220295382716162651878526895249385292291816524375083746691371804094271873160484737966720260389217684476157468082573n},
Va={32:2166136261n,64:14695981039346656037n,128:144066263297769815596495629667062367629n,256:100029257958052580907070968620625704837092796014241193945225284501741471925557n,512:9659303129496669498009435400716310466090418745672637896108374329434462657994582932197716438449813051892206539805784495328239340083876191928701583869517785n,
1024:14197795064947621068722070641403218320880622795441933960878474914617582723252296732303717722150864096521202355549365628174669108571814760471015076148029755969804077320157692458563003215304957150157403644460363550505412711285966361610267868082893823963790439336411086884584107735010676915n},
Qa=new globalThis.TextEncoder;function Yf(e,t){let n=xo[t],r=Va[t];for(let o=0;o<e.length;o++)r^=BigInt(e[o]),r=BigInt.asUintN(t,r*n);return r}function Xf(e,t,n){if(n.length===0)throw new Error("The `\
utf8Buffer` option must have a length greater than zero");let r=xo[t],o=Va[t],s=e;for(;s.length>0;){let i=Qa.encodeInto(s,n);s=s.slice(i.read);for(let a=0;a<i.written;a++)o^=BigInt(n[a]),o=BigInt.asUintN(
t,o*r)}return o}function wo(e,{size:t=32,utf8Buffer:n}={}){if(!xo[t])throw new Error("The `size` option must be one of 32, 64, 128, 256, 512, or 1024");if(typeof e=="string"){if(n)return Xf(e,t,n);e=Qa.
encode(e)}return Yf(e,t)}function ed(e,t){let n=[t.step,e.matrix,process.platform,process.arch],r=[e.name,e["working-directory"],e["bun-version"],e.merge],o=lt(e.args).join(" ").replace(/--seed[= ]\S+/,"");return wo(JSON.stringify(
[n,r,o]),{size:64}).toString(16)}function td({"job-workflow":e},{env:t}){return!!(e?.includes("@")&&t.GITHUB_WORKFLOW_REF&&e!==t.GITHUB_WORKFLOW_REF)}function za(e,t){return{formatVersion:1,name:e.name,
createdAt:new Date().toISOString(),origin:{...t.origin,commit:t.origin.eventCommit,job:ed(e,t),calledWorkflow:td(e,t)||void 0,sharded:!1},settings:ms(e),problems:[],notes:[],runs:[],coverage:null,changes:null,
patch:null,baseline:null}}X();N();function*Ya({files:e}){for(let t of e){let{hit:n,total:r}=K(t),o=t.lines.map((s,i)=>`DA:${s},${t.hits[i]}
`).join("");yield`TN:
SF:${he(t.path)}
FNF:${t.functions.total}
FNH:${t.functions.hit}
${o}LF:${r}
LH:${n}
end_of_record
`}}pe();_();N();_();function Xa(e){return(e.match(/`+/g)??[]).reduce((t,n)=>Math.max(t,n.length),0)}function nd(e){return e.replace(/[!-/:-@[-`{-~]/g,t=>`&#${t.charCodeAt(0)};`)}function J(e,t=300){let n=P(he($(e)),
t).trim()||" ";if(n.includes("|"))return`<code>${nd(n)}</code>`;let r="`".repeat(Xa(n)+1);return n.includes("`")?`${r} ${n} ${r}`:`${r}${n}${r}`}function rd(e){return e.replace(/[\\`*_[\]|~$]|&(?=[#\w])/g,
"\\$&").replace(/[<>]/g,t=>t==="<"?"&lt;":"&gt;").replace(/@|#|GH-(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/gi,"$&&#8203;")}function G(e,t=1500){return P(he($(e)),t).split(/`((?:[^`]|``)+)`/).map((r,o)=>o%2?J(r,
t):rd(r)).join("")}function Ze(e,t="text"){let n=$(e).replace(/`{80}(?=`)/g,"$& "),r="`".repeat(Math.max(3,Xa(n)+1));return`${r}${t}
${n}
${r}`}function ne(e,t){return t&&`<details><summary>${e}</summary>

${t}

</details>`}function A(...e){return e.filter(Boolean).join(`

`)}function Mn(e,t){return e>0?`\u2026 and ${I(e)} more ${t}, not shown here. They are all in \`report.json\`.`:""}function de(e,t,n,r,o="rows"){let s=c=>`| ${c.join(" | ")} |`,i=[s(e.map(c=>c.replace(
/:$/,""))),s(e.map(c=>c.endsWith(":")?"--:":":--"))],a=t.slice(0,n).map(c=>s(r(c)));return A(a.length>0&&[...i,...a].join(`
`),Mn(t.length-n,o))}function kt(e,t,n,r){return A(e.slice(0,t).map(o=>`- ${n(o)}`).join(`
`),Mn(e.length-t,r))}function od(e,t){return t&&t.length<1500?`[${e}](${t.replace(/[^\w:/.%#?=@-]/g,n=>[...Buffer.from(n)].map(r=>`%${r.toString(16).padStart(2,"0").toUpperCase()}`).join(""))})`:e}function $e(e,{
repositoryUrl:t,commit:n},r,o){if(!t||!n)return e;let s=o?`#L${o[0]}${o[1]>o[0]?`-L${o[1]}`:""}`:"",i=Buffer.from(r).toString().split("/").map(encodeURIComponent).join("/");return od(e,`${t}/blob/${n}\
/${i}${s}`)}function Za(e,t,n,r){for(let o=1;;o/=2){let s={failures:Math.floor(t.failures*o**.5),rows:Math.floor(t.rows*o),messageCharacters:Math.max(300,Math.floor(t.messageCharacters*o))},i=`${n(s)}\

`;if(Buffer.byteLength(i)<=e)return i;if(s.failures+s.rows===0)return Buffer.byteLength(r)<e?`${r}
`:""}}_();var vo={met:"\u2705",missed:"\u274C",unknown:"\u274C",deferred:"\u23ED\uFE0F","no-baseline":"\u2796","not-applicable":"\u2796"};function Se({verdict:e}){return e.conclusion==="success"}function sd({
counts:e}){return e.passed===0?e.tests===0?"passed, but no tests ran":"passed, but no tests ran: all are skipped or todo":`${B(e.passed,"test")} passed${e.flaky?`, ${I(e.flaky)} only on retry`:""}`}function id(e){
let[t]=e.verdict.reasons;return t?(t.kind==="tests"?e.verdict.reasons.filter(({kind:r})=>r==="tests"):[t]).map(({text:r})=>r.replace(/\.$/,"")).join(", "):sd(e)}function Kt(e){let t=!Se(e)&&e.verdict.
reasons[0]?.kind!=="tests";return`${Se(e)?"\u2705":"\u274C"} ${e.name}${t?" failed":""}: ${id(e)}`}function ec({runs:e}){return W(e.map(({bunVersion:t})=>t))}function ad({passed:e,failed:t,skipped:n,todo:r,
errors:o,flaky:s}){let i=Object.entries({failed:t,flaky:s,skipped:n,todo:r}).filter(([,a])=>a>0);return[`${I(e)} passed`,...i.map(([a,c])=>`${I(c)} ${a}`),...o?[B(o,"error")]:[]]}function jn(e){let{runs:t,
coverage:n,origin:r}=e;if(t.length===0)return"";let o=n?.lines.total&&!r.sharded?[`${Q(n.lines)}% of lines covered`]:[];return[...ad(e.counts),...o,St(R(t,({ms:s})=>s)),`Bun ${ae(ec(e))}`].join(" \xB7 ")}
function Un({status:e,label:t,actual:n,required:r}){return`${vo[e]} ${t}: ${n} (required: ${r})`}function Dn([e,t]){return e===t?String(e):`${e}\u2013${t}`}function Wn({patch:e}){if(!e)return"";if(!e.
lines)return`Changed lines were not measured (${e.whyUnknown}).`;let{hit:t,total:n}=e.lines;return n===0?e.files.length>0?"No changed line is in a file that the tests load.":"No coverable line changed\
.":`${Q(e.lines)}% of the changed lines are tested (${I(t)} of ${I(n)}).`}function Gn(e){let{baseline:t,coverage:n}=e;if(!t?.found)return"";let r=t.lines?.total&&n?.lines.total?{before:t.lines,after:n.
lines}:void 0,o={added:t.added,removed:t.removed,"newly skipped":t.newlySkipped},s=Object.entries(o).flatMap(([c,l])=>l.length>0?[`${B(l.length,"test")} ${c}`]:[]),a=[r&&`line coverage ${Q(r.before)}%\
 \u2192 ${Q(r.after)}% (${ut(r.before,r.after)})`,...s.length>0?s:["no tests added or removed"]].filter(Boolean);return`Against the baseline${t.commit?` at \`${t.commit.slice(0,7)}\``:""}: ${a.join(",\
 ")}.`}function Hn(e){let{baseline:t,runs:n,origin:r}=e,o=r.sharded?n[0]?.shard:void 0,s=t?.found&&n.length>0&&String(t.bunVersions.toSorted())!==String(ec(e).sort()),i=[o&&`This is shard ${o.index}/${o.
total}. Every coverage gate is left to the merge.`,n.some(({ending:c})=>c==="bailed")&&"`--bail` stopped the run early, so later tests did not run.",e.gates.some(({status:c})=>c==="not-applicable")&&`\
\`patch-threshold\` is not applicable: ${e.changes?.whyUnknown}. Set \`base\` to measure against a branch or a tag.`,e.patch?.files.some(({counted:c})=>!c)&&(e.coverage?.include.length?"Changed files \
that no test loads are not counted where `coverage-include` does not match them.":"Changed files that no test loads are not counted. To count them as uncovered, set `coverage-include`, for example to \
`src/**`."),t?.found===!1&&`There is no baseline at \`${t.path}\` yet, so nothing was compared.`,s&&`The baseline came from Bun ${ae(t.bunVersions)||"unknown"}, another version. Versions count lines d\
ifferently, which can move coverage.`];return[...e.notes,...n.some(({outputLost:c})=>c)?[{level:"warning",text:"Part of Bun's output was lost, so the log has gaps and messages may be missing. The resu\
lts are those of its JUnit report and its exit code."}]:[],...i.filter(c=>typeof c=="string").map(c=>({level:"info",text:c}))]}var tc=10,nc=8,cd=10,rc="no test loads this file";function ld(e){let t=Math.floor(e.hit*tc/e.total);return`\`${"\u2588".repeat(t)}${"\u2591".repeat(tc-t)}\``}function Vt(e){return e?.total?`${Q(e)}%`:
"\u2013"}function oc(e,t,n,r=nc){return[...n.slice(0,r).map(s=>$e(Dn(s),e,t,s)),...n.length>r?[`${I(n.length-r)} more`]:[]].join(", ")}function sc(e,t){let{patch:n,origin:r}=e;if(!n)return"";let o=n.files.
filter(({lines:i,loaded:a})=>i.hit<i.total||!a);o.sort((i,a)=>a.lines.total-a.lines.hit-(i.lines.total-i.lines.hit));let s=de(["Changed file","Tested:","Changed lines without a test"],o,t.rows,i=>[$e(
J(i.path),r,i.path),i.counted?`${I(i.lines.hit)} of ${I(i.lines.total)}`:"not counted",[oc(r,i.path,i.uncovered,nc*3),i.loaded?"":`(${rc})`].filter(Boolean).join(" ")],"files");return A(G(Wn(e)),s)}function ic(e,t){
let{baseline:n}=e;if(!n?.found)return"";let r=de(["File","Before:","Now:","Change:"],n.files,t.rows,({path:s,before:i,after:a})=>[J(s),Vt(i),Vt(a),i&&a?ut(i,a):a?"new":"gone"],"files"),o=(s,i)=>ne(`${s}\
 (${I(i.length)})`,kt(i,t.rows,({file:a,name:c})=>`${J(c)} in ${J(a)}`,"tests"));return A(G(Gn(e)),ne(`Coverage change by file (${I(n.files.length)})`,r),o("Tests added",n.added),o("Tests removed",n.removed),
o("Tests newly skipped",n.newlySkipped))}function ac(e,t){let{coverage:n,origin:r}=e;if(!n?.lines.total)return"";let o=n.files.map(f=>({file:f,lines:K(f)})).filter(({lines:f})=>f.total>0).sort((f,m)=>se(
f.lines)-se(m.lines)||m.lines.total-f.lines.total),s=(f,m)=>de(["File","Lines:","Functions:","Uncovered lines"],f,m,({file:p,lines:g})=>[$e(J(p.path),r,p.path),`${Vt(g)}&nbsp;${ld(g)}`,`${p.functionsAreLowerBound?
"\u2265&nbsp;":""}${Vt(p.functions)}`,p.loaded?oc(r,p.path,ft(p)):rc],"files"),i=(f,m)=>`${Vt(f)} of ${m} (${I(f.hit)} of ${I(f.total)})`,a=n.functionsAreLowerBound?", a lower bound":"",c=`${i(n.lines,
"lines")}${n.functions.total?`, ${a&&"at least "}${i(n.functions,"functions")}${a}`:""}`,l=r.sharded?"Coverage of this shard alone":"Coverage";if(Se(e)||r.sharded)return ne(`${l}: ${c}`,s(o,t.rows));let u=Math.
min(cd,t.rows,o.filter(({lines:f})=>f.hit<f.total).length),d=o.slice(u);return A(`### ${l}`,c,s(o.slice(0,u),u),ne(B(d.length,u>0?"more file":"file"),s(d,t.rows)))}N();_();var _o="(unhandled error)";function Qt({file:e,name:t}){return`${e}
${t}`}function cc(e){let t=new Map;for(let{path:n,tests:r}of e.flatMap(({files:o})=>o)){let o=new Map;for(let{name:s,status:i}of r){let a={file:n,name:s},c=t.get(Qt(a))??{id:a,ran:!1,failed:!1,copies:0};
o.set(s,(o.get(s)??0)+1),c.copies=Math.max(c.copies,o.get(s)??1),c.ran||=i==="passed"||i==="failed",c.failed||=i==="failed",t.set(Qt(a),c)}}return t}function ko(e){return new Set(e.flatMap(({errors:t})=>t.
map(({file:n})=>n)))}function lc(e,t,n){if(n.length===0||n.some(({ending:i})=>i!=="complete"&&i!=="no-test-files"))return[];let r=({name:i})=>i.endsWith("(unnamed)"),o=[...t.values()].filter(({id:i,failed:a})=>a&&
r(i)).map(({id:i})=>i.file),s=new Set([...ko(n),...o]);return[...e].flatMap(([i,{id:a,copies:c}])=>{let l=s.has(a.file)||r(a)?0:c-(t.get(i)?.copies??0);return Array.from({length:Math.max(0,l)},()=>a)})}
function ud(e,t){let n=({files:i})=>new Map(i.map(a=>[a.path,K(a)])),[r,o]=[n(e),n(t)],s=i=>i.after?se(i.after)-(i.before?se(i.before):1):2;return W([...o.keys(),...r.keys()]).map(i=>({path:i,before:r.
get(i)??null,after:o.get(i)??null})).filter(i=>!i.before||!i.after||s(i)!==0).sort((i,a)=>s(i)-s(a))}function uc({runs:e,coverage:t},n){let[r,o]=[cc(n.runs),cc(e)],s=n.origin.sharded?null:n.coverage,i=ko(
n.runs),a=c=>[...o].filter(([l,u])=>c(u,r.get(l))).map(([,{id:l}])=>l);return{found:!0,commit:n.origin.commit,bunVersions:W(n.runs.map(({bunVersion:c})=>c)),lines:s?.lines??null,files:s&&t?ud(s,t):[],
added:n.origin.sharded?[]:lc(o,r,n.runs),removed:lc(r,o,e),newlySkipped:a((c,l)=>!c.ran&&l?.ran),alreadyFailing:[...a((c,l)=>c.failed&&l?.failed),...[...ko(e)].filter(c=>i.has(c)).map(c=>({file:c,name:_o}))]}}var fd=[[/Snapshot creation is disabled|snapshots? .*disabled in CI/i,"The snapshot is not committed. Run `bun test --update-snapshots` and commit what it writes."],[/^[^\n]*toMatch(?:Inline)?Snapshot/,
"If the new value is right, run `bun test --update-snapshots` and commit the result."],[/\.only is disabled in CI/,"Remove `.only`: it passes on a laptop, but Bun refuses it in CI."],[/^(?:This test|error: Test ".*") timed out after/,
"If it only needs longer, give `test()` a time-out as its third argument, or add `--timeout` to `args`."],[/^Worker crashed\W+exit code 0\b/,"Look for a call of `process.exit()` in the code that this \
file runs."]];function qn({kind:e,title:t,failures:n}){let r=fd.find(([i])=>i.test(n[0].message))?.[1],o=e==="test"&&t.endsWith("(unnamed)");return[r??(o?"This is a `beforeAll` or `afterAll` hook, whi\
ch Bun counts as a test.":""),n[0].advice].filter(Boolean).join(" ")||void 0}function Ae({path:e,line:t}){return`${e}:${t}`}function fc({file:e,failures:t}){return t[0].location??{path:e,line:1}}function dd(e){
let t=[];for(let{path:n,tests:r}of e.files)for(let o of r){let[s,...i]=o.failure?[o.failure]:Jr(o)?o.retried??[]:[];s&&t.push({run:e,kind:o.failure?"test":"flaky",title:o.name||"(unnamed test)",file:n,
failures:[s,...i]})}for(let n of e.errors){let r=n.failedToLoad?`${n.file} failed to load`:`Unhandled error in ${n.file}`;t.push({run:e,kind:n.failedToLoad?"load":"error",title:r,file:n.file,failures:[
n]})}return t}function pd(e){let t=new Map,n=o=>(t.set(o,(t.get(o)??0)+1).get(o)??1)-1;return e.map(o=>{let{message:s}=o.failures[0],i=s.includes("expect(")?0:n(`${o.kind} says ${s}`);return{item:o,rank:Math.
max(n(`${o.kind} at ${Ae(o.location)}`),i)+ +(o.alreadyFailing===!0)/2}}).sort((o,s)=>o.rank-s.rank).map(({item:o})=>o)}function md({runs:e,baseline:t}){let n=me(e),r=new Map([...O(e,({directory:a})=>a)].
map(([a,c])=>[a,W(c.map(Gt)).length])),o=t?.found?new Set(t.alreadyFailing.map(Qt)):void 0,s=a=>[a.kind,a.file,a.title,Ae(fc(a)),a.failures[0].message.replace(/^\w+: /,"")].join(`
`),i=[...O(e.flatMap(dd),s).values()].flatMap(a=>{let c=[...O(a,({run:m})=>Gt(m)).values()],{run:l,...u}=a[0],d=c.length>=(r.get(l.directory)??1),f={...u,location:fc(a[0]),onlyOn:d?[]:c.map(([m])=>n.leg(
m.run)).filter(Boolean),alreadyFailing:u.kind==="flaky"?void 0:o?.has(Qt({file:u.file,name:u.kind==="test"?u.title:_o}))};return Array.from({length:Math.max(...c.map(m=>m.length))},()=>({...f}))});return pd(
i)}var dc=new WeakMap;function et(e,...t){let n=dc.get(e)??md(e);return dc.set(e,n),n.filter(({kind:r})=>t.includes(r))}function zt({onlyOn:e,alreadyFailing:t}){return[...t===void 0?[]:[t?"already fai\
ling on the base branch":"new failure"],...e.length>0?[`only on ${e.slice(0,10).join("; ")}`]:[]]}function Jn({stack:e,location:t}){let n=e.filter(r=>!/\((?:native|unknown)?:?\d+:\d+\)$/.test(r));return n.
length===1&&t&&n[0]?.includes(Ae(t))?[]:n}function Kn({excerpt:e,location:t}){if(!e)return"";let n=String(e.firstLine+e.lines.length-1).length,r=(o,s)=>{let i=e.firstLine+s;return`${i===t?.line?">":" "}\
 ${String(i).padStart(n)} | ${o}`.trimEnd()};return e.lines.map(r).join(`
`)}var gd=5,hd=20,pc=40;function gc(e,t){return $e(J(Ae(t)),e,t.path,[t.line,t.line])}function Vn({kind:e,title:t,file:n}){return e==="load"?`${J(n)} failed to load`:e==="error"?`Unhandled error in ${J(n)}`:
J(t)}function mc({message:e},t){let n=Re(e,t.messageCharacters).split(`
`),r=n.some(s=>/^[-+] /.test(s))?"diff":"text";if(n.length<=pc*1.5)return Ze(n.join(`
`),r);let o=n.splice(pc);return A(Ze(n.join(`
`),r),ne(`${B(o.length,"more line")}`,Ze(o.join(`
`),r)))}function yd(e,t){let n=Jn(e).join(`
`),r=/\.[cm]?[jt]s$/.test(e.location?.path??"")?"ts":"tsx";return A(e.excerpt&&Ze(Kn(e),r),n&&ne("Stack",Ze(Re(n,t.messageCharacters))))}function bd([e,...t],n,r){let[o]=e.failures,s=qn(e),i=e.kind!==
"load"&&e.kind!=="error"&&e.file!==e.location.path?[`test in ${$e(J(e.file),n,e.file)}`]:[],a=[gc(n,e.location),...i,...zt(e).map(u=>G(u))],c=e.failures.slice(0,gd).map((u,d)=>A(`Attempt ${d+1}:`,mc(u,
r))),l=kt(t,Math.min(hd,r.rows),u=>u.kind==="test"?`${Vn(u)} in ${J(u.file)}`:Vn(u),"of them");return A(`#### ${e.kind==="flaky"?"\u26A0\uFE0F":"\u274C"} ${Vn(e)} at ${a.join(" \xB7 ")}`,e.kind==="fla\
ky"?A(...c):mc(o,r),yd(o,r),s&&`\u{1F4A1} ${G(s)}`,ne(`${B(t.length,"more fails","more fail")} the same way`,l))}function $o(e,t,n,{origin:r},o){if(n.length===0)return"";let i=[...O(n,l=>[l.kind,Ae(l.
location),l.failures[0].message,...zt(l)].join(`
`)).values()],a=i.slice(o.failures).flat(),c=de(["What","Where","Why"],a,o.rows,l=>[Vn(l),gc(r,l.location),J(V(l.failures[0].message),120)],"of these");return A(`### ${e}`,t,...i.slice(0,o.failures).map(
l=>bd(l,r,o)),ne(`${B(a.length,"more","more")}, in short`,c))}function hc(e,t){let n=e.runs.flatMap(({lastOutput:s})=>s??[]).slice(0,Math.min(3,t.failures)),r=et(e,"load","error"),o=[r.some(({kind:s})=>s===
"load")&&"When a file fails to load, none of its tests run; Bun counts it as one failure and one error.",r.some(({kind:s})=>s==="error")&&"An error thrown outside any test, often by a promise that not\
hing awaits or by a timer, fails the run even if every test passes."];return A($o("Failures","",et(e,"test"),e,t),$o("Unhandled errors",o.filter(Boolean).join(" "),r,e,t),...n.map(s=>A("### Bun's last\
 output",Ze(Re(s,t.messageCharacters)))),$o("Flaky tests","These failed, then passed on retry.",et(e,"flaky"),e,t))}_();var Qn=10,yc=["Passed:","Failed:","Errors:","Skipped:","Todo:","Time:"];function bc({passed:e,failed:t,errors:n,skipped:r,todo:o},s){return[...[e,t,n,r,o].map(i=>i?I(i):""),St(s)]}function xc({failed:e,
errors:t}){return e+t>0}function wc(e,t){let{runs:n}=e;if(n.length<2)return"";let r=me(n),o=i=>!ve(i)&&(xc(i.counts)||i.exitCode!==0||i.ending!=="complete"),s=de(["Run",...yc],n.toSorted((i,a)=>Number(
o(a))-Number(o(i))),t.rows,i=>{let a=ve(i)?" (no tests)":i.ending==="complete"?"":` (${i.ending})`;return[`${ve(i)?"\u2796":o(i)?"\u274C":"\u2705"} ${G(r.run(i)||`\`${i.directory}\``)}${a}`,...bc(i.counts,
i.ms)]},"runs");return Se(e)&&n.length>Qn?ne(`Runs (${I(n.length)})`,s):s}function xd({runs:e,origin:t},n){let r=me(e),o=e.flatMap(i=>{let a=O(i.errors,({file:c})=>c);return i.files.map(c=>{let l={...we(
[c]),errors:a.get(c.path)?.length??0};l.failed+=Number(a.get(c.path)?.some(({failedToLoad:d})=>d)??0);let u=i.stopped?.file===c.path&&!i.stopped.why;return{path:c.path,leg:r.leg(i),counts:l,broken:xc(
l)||u,ms:R(c.tests,({ms:d})=>d)}})}),s=[...O(o,({path:i})=>i).values()].flatMap(i=>new Set(i.map(({counts:a,broken:c})=>`${c} ${Object.values(a)}`)).size===1?[{...i[0],leg:""}]:i);return s.sort((i,a)=>Number(
a.broken)-Number(i.broken)),ne(`Results by file (${I(s.length)})`,de(["File",...yc],s,n.rows,({path:i,leg:a,counts:c,broken:l,ms:u})=>[`${l?"\u274C":c.passed?"\u2705":"\u2796"} ${$e(J(i),t,i)}${a&&` o\
n ${G(a)}`}`,...bc(c,u)],"files"))}function wd(e){let t=[],n=[];for(let{path:r,tests:o}of e.flatMap(({files:s})=>s))for(let s of o)s.status==="skipped"||s.status==="todo"?n.push({path:r,test:s}):s.ms>
(t[Qn-1]?.test.ms??0)&&(t.push({path:r,test:s}),t.sort((i,a)=>a.test.ms-i.test.ms).splice(Qn));return{slowest:t,skipped:n}}function vc(e,t){let{slowest:n,skipped:r}=wd(e.runs),o=({path:a,test:c})=>$e(
J(a),e.origin,a,c.line?[c.line,c.line]:void 0),s=de(["Test","File","Time:"],n.slice(0,t.rows),Qn,a=>[J(a.test.name),o(a),St(a.test.ms)]),i=kt(r,t.rows,a=>`${a.test.status}: ${J(a.test.name)} in ${o(a)}`,
"tests");return A(xd(e,t),ne("Slowest tests",s),ne(`Skipped and todo (${I(r.length)})`,i))}var kc=200,vd=50;function So(e){return`## ${G(Kt(e),kc)}`}function To(e,t,n){let r=Math.min(vd,t.rows+1);return A(e.slice(0,r).join(`\\
`),Mn(e.length-r,n))}function kd(e,t){let[n]=e.verdict.reasons,r=i=>n?.kind==="tests"?i.kind==="tests":i===n&&Kt(e).length<=kc,o=new Set,s=e.verdict.reasons.flatMap(i=>{let a=o.has(i.remedy)?void 0:i.
remedy;return o.add(a),r(i)?a?[`\u{1F4A1} ${G(a)}`]:[]:[`\u274C ${G(i.text)}${a?` ${G(a)}`:""}`]});return To(s,t,"reasons")}function _c(e,t){let n=Hn(e).map(({level:r,text:o})=>`${r==="warning"?"\u26A0\uFE0F":
"\u2139\uFE0F"} ${G(o)}`);return A(So(e),G(jn(e)),kd(e,t),To(n,t,"notes"))}function $c(e,t){let{gates:n}=e;if(Se(e)){let r=n.map(o=>G(Un(o)));return To(r,t,"gates")}return de(["Gate","Actual:","Requir\
ed:"],n,Math.max(t.rows,7),({status:r,label:o,actual:s,required:i})=>[`${vo[r]} ${G(o)}`,r==="missed"?`**${G(s)}**`:G(s),G(i)],"gates")}var _d={failures:50,rows:300,messageCharacters:8e3};function Eo(e,t=Vo.summaryBytes){let n=(o,s)=>s&&!Se(e)?`### ${o}

${s}`:s;return Za(t,_d,o=>A(_c(e,o),wc(e,o),hc(e,o),n("Gates",$c(e,o)),n("This change",A(sc(e,o),ic(e,o))),ac(e,o),vc(e,o)),`${So(e)}

The rest was cut to fit.`)}var re=require("node:fs"),Ro=require("node:path");_();var Sc="report.json",$d=["junit.xml","lcov.info","summary.md",Sc];function Sd(e,t){let n=`${e}.partial`,r=(0,re.openSync)(n,"w");try{try{let o="";
for(let s of t)o+=s,!(o.length<64*1024)&&((0,re.writeFileSync)(r,o),o="");(0,re.writeFileSync)(r,o)}finally{(0,re.closeSync)(r)}(0,re.renameSync)(n,e)}finally{(0,re.rmSync)(n,{force:!0})}}function Tc(e){
try{(0,re.rmSync)((0,Ro.join)(e,Sc),{force:!0})}catch{}}function Ec(e,t){let n=(r,o)=>({level:"warning",text:`${y(r)} could not be written: ${L(o)}.`});try{(0,re.mkdirSync)(e,{recursive:!0})}catch(r){
return[n(e,r)]}return $d.flatMap(r=>{let o=(0,Ro.join)(e,r);try{let s=t[r];return s?Sd(o,s()):(0,re.rmSync)(o,{force:!0}),[]}catch(s){return[n(o,s)]}})}function Oo(e,t){e.message=t(e.message),e.advice&&(e.advice=t(e.advice)),e.stack=e.stack.map(t),e.excerpt&&(e.excerpt.lines=e.excerpt.lines.map(t))}function Co(e,t){e.name=t(e.name);for(let n of[...e.
problems,...e.notes])n.text=t(n.text);for(let n of[e.changes,e.patch])n?.whyUnknown&&(n.whyUnknown=t(n.whyUnknown));for(let n of e.runs){n.matrix=t(n.matrix),n.lastOutput&&(n.lastOutput=t(n.lastOutput)),
n.stopped?.why&&(n.stopped.why=t(n.stopped.why));for(let r of n.errors)Oo(r,t);for(let{tests:r}of n.files)for(let o of r){o.name=t(o.name),o.failure&&Oo(o.failure,t);for(let s of o.retried??[])Oo(s,t)}}}_();_();var Rc="Function coverage of combined runs is a lower bound, because lcov does not name functions; gate on lines, or on a single run.";function tt(e){return{status:"met",actual:e}}function _t(e,t,n){return{
status:"unknown",actual:"unknown",reason:`\`${e}\` is set but cannot be checked: ${t}.`,remedy:n}}function $t(e,{coverage:t,runs:n}){if(!t)return _t(e,"there is no complete coverage report");let r=n.some(
o=>o.coverage?.length)?"`coverage-include` and `coverage-exclude` leave out every file that the tests load.":"The tests load no source file of the repository.";return _t(e,"no source file was measured",
r)}function Po(e,t,n,r=""){let o=`${r}${Q(t)}%`;return yr(t,n)?tt(o):{status:"missed",actual:o,reason:`${e} is ${o}, below the required ${n}%.`}}function Td(e,t){let n=e.coverage?.lines;return n?.total?
Po("Line coverage",n,t):$t("coverage-threshold",e)}function Ed(e,t){let{coverage:n}=e;if(!n?.lines.total)return $t("function-threshold",e);if(n.functions.total===0)return tt("no functions");let r=Po("\
Function coverage",n.functions,t,n.functionsAreLowerBound?"at least ":"");return r.status==="missed"&&n.functionsAreLowerBound?{...r,remedy:Rc}:r}function Oc(e,t){let n=`${B(e.length,"file is","files \
are")} below ${t}: ${ae(e,10)}.`;return{status:"missed",actual:`${B(e.length,"file")} below`,reason:n}}function Rd(e,t){let n=(e.coverage?.files??[]).map(s=>({path:s.path,lines:K(s)})).filter(({lines:s})=>s.
total>0).sort((s,i)=>se(s.lines)-se(i.lines));if(!n[0])return $t("file-threshold",e);let r=n.filter(({lines:s})=>!yr(s,t)).map(({path:s,lines:i})=>`${y(s)} (${Q(i)}%)`),o=`lowest ${Q(n[0].lines)}%`;return r.
length===0?tt(o):{...Oc(r,`the required line coverage of ${t}%`),actual:o}}function Od(e,t){let{patch:n,coverage:r,changes:o}=e;return o?.notApplicable?{status:"not-applicable",actual:"not applicable"}:
r?n?n.lines?n.lines.total===0?tt(n.files.length>0?"no counted lines":"no coverable lines"):Po("Coverage of the changed lines",n.lines,t):_t("patch-threshold",`the changed lines are not known (${n.whyUnknown}\
)`,o?.remedy):_t("patch-threshold","there is no base to compare with","Set `base` to a branch or a commit."):$t("patch-threshold",e)}function Cd(e,t){let{baseline:n,coverage:r}=e;if(n?.found===!1)return{
status:"no-baseline",actual:"no baseline yet"};if(!r?.lines.total)return $t("max-coverage-drop",e);if(!n?.lines?.total)return _t("max-coverage-drop","there is no baseline with the coverage of a whole \
run","Set `baseline` to the report of an unsharded run or of a merge.");let o=`${ut(n.lines,r.lines)} points`;if(!ys(n.lines,r.lines,t))return tt(o);let s=`from ${Q(n.lines)}% to ${Q(r.lines)}%`;return{
status:"missed",actual:o,reason:`Line coverage fell by ${o.slice(1)}, ${s}, more than the allowed ${t}.`}}function Pd(e){if(e.some(({coverage:r})=>!r))return $t("coverageThreshold",{coverage:null,runs:e});
let t=[...O(e,r=>`${r.directory}
${Gt(r)}`).values()].flatMap(r=>{let{lines:o=0,functions:s=0}=r[0].bunfigThreshold??{},i=a=>[se(K(a))<o?`lines ${Q(K(a))||100}%`:"",se(a.functions)<s?`functions ${a.functionsAreLowerBound?"at least ":
""}${Q(a.functions)||100}%`:""].filter(Boolean);return mt(r.flatMap(({coverage:a})=>a??[])).filter(a=>i(a).length>0).map(a=>`${y(a.path)} (${i(a).join(", ")})`)});if(t.length===0)return tt("every file");
let n=t.some(r=>r.includes("functions at least "))?Rc:"Bun applies it to each file, not to the total.";return{...Oc(W(t),"the `coverageThreshold` of bunfig.toml"),remedy:n}}function Fd({runs:e}){let{flaky:t}=He(
e.map(({counts:n})=>n));return t===0&&e.some(({retriesUnknown:n})=>n)?_t("fail-on-flaky","this Bun shows retries only in its output, and part of that was lost"):t===0?tt("0"):{status:"missed",actual:String(
t),reason:`${B(t,"test")} passed only on retry, and \`fail-on-flaky\` is set.`}}function Cc(e){let{settings:t,runs:n,origin:r}=e,o=[],s=(p,g,b,w)=>{let k=r.sharded&&p!=="flaky";o.push({id:p,label:g,required:b,
...k?{status:"deferred",actual:"left to the merge"}:w()})},{lines:i,functions:a,file:c,patch:l,drop:u,flaky:d}=t;i!==void 0&&s("lines","Line coverage",`${i}%`,()=>Td(e,i)),a!==void 0&&s("functions","F\
unction coverage",`${a}%`,()=>Ed(e,a)),c!==void 0&&s("file","Line coverage of each file",`${c}%`,()=>Rd(e,c)),l!==void 0&&s("patch","Changed lines",`${l}%`,()=>Od(e,l)),u!==void 0&&s("drop","Coverage \
change",`a drop of at most ${u}`,()=>Cd(e,u));let f=(p=0)=>`${Number((p*100).toFixed(8))}%`,m=({bunfigThreshold:p})=>`lines ${f(p?.lines)}, functions ${f(p?.functions)}`;for(let[p,g]of O(n.filter(({bunfigThreshold:b})=>b),
m))s("bunfig","bunfig.toml threshold",p,()=>Pd(g));return d&&s("flaky","Flaky tests","0",()=>Fd(e)),o}function Id(e,t){let n=R(e,({errors:i})=>R(i,({failedToLoad:a})=>Number(a))),r=t.failed-n,o=t.errors-n;return[r>0&&`${B(r,"test")} failed.`,n>0&&`${B(n,"test file")} failed to load.`,o>0&&`${B(o,"erro\
r was","errors were")} unhandled.`].filter(i=>i!==!1).map(i=>({kind:"tests",text:i}))}function Pc({stopped:e}){return e?.file?e.parallel?` after output from ${y(e.file)}`:` while ${y(e.file)} was runn\
ing`:""}function Fo({lastOutput:e}){let t=vn(e);return t?`, after printing ${y(t)}`:""}function Ld(e){let t=Pc(e);return e.stopped?.why?`The run cannot be shown to have finished: ${e.stopped.why}`:e.signal===
"SIGKILL"?`The run did not finish: Bun was killed by SIGKILL${t}`:`The run did not finish: Bun ${e.signal?`died by ${e.signal}`:`exited with code ${e.exitCode}`}${t}${e.exitCode===0?"":Fo(e)}`}function Nd({
passWithNoTests:e,bunVersion:t}){let n="No test file was found",r=!/^1\.2\./.test(t);return e?{text:n,remedy:r?void 0:`Bun ${t} does not know \`--pass-with-no-tests\`; 1.3 does.`}:{text:n,remedy:`Bun \
looks in \`working-directory\` for names like \`*.test.ts\`.${r?" If that is expected, add `--pass-with-no-tests` to `args`.":""}`}}function Bd(e){let{ending:t,exitCode:n,counts:r,explanation:o}=e;if(t===
"cancelled")return{text:`The run was cancelled or timed out${Pc(e)}`};if(t==="unfinished")return{text:Ld(e),remedy:o};if(t==="no-test-files"&&(!e.passWithNoTests||n!==0))return Nd(e);if(t==="no-matchi\
ng-tests")return{text:"No test matches the name filter",remedy:"Check `-t` in `args`."};if(e.signal)return{text:`Bun died by ${e.signal} after the tests${Fo(e)}`,remedy:o};if(r.failed+r.errors>0)return;
let s=we(e.files).failed;if(s>0)return{text:`Bun's tally has no failure, but its report lists ${B(s,"failed test")}`};if(n!==0)return e.outputLost?{text:`Bun exited with code ${n}, and part of its out\
put was lost`,remedy:o}:{text:`Bun exited with code ${n} although no test failed${Fo(e)}`,remedy:o}}function Ad(e){let t=me(e),n=e.length>1&&e.every(r=>ve(r)&&r.mayBeEmpty);return e.flatMap(r=>{let o=Kr(
r,e)?void 0:Bd(r);if(!o)return[];if(n)return[{...o,kind:"problem",text:`${o.text} in any package.`}];let s=t.run(r);return[{...o,kind:"run",text:`${o.text}${s&&` (${s})`}.`}]})}function Md(e){return e.
flatMap(({reason:t,remedy:n})=>t?[{kind:"gate",text:t,remedy:n}]:[])}function Fc(e){let{problems:t,runs:n,coverage:r,changes:o,patch:s,baseline:i,...a}=e,c=He(n.map(p=>p.counts)),l=n.length>0?Cc(e):[],
u=[...t,...Ad(n),...Id(n,c),...Md(l)];u.length===0&&n.length===0&&u.push({kind:"problem",text:"Nothing was run."});let d=Ne(u,({text:p})=>p),f=d.length===0?{conclusion:"success",exitCode:0,reasons:d}:
{conclusion:"failure",exitCode:bi(n)||1,reasons:d},m=Ne(e.notes,({text:p})=>p);return{...a,notes:m,verdict:f,counts:c,gates:l,runs:n,coverage:r,changes:o,patch:s,baseline:i}}async function jd(e,{baseline:t},n){if(!t)return;let{findBaseline:r}=await Promise.resolve().then(()=>F(require("./parts/report-find.js"),1));return r(n.workspace,t).catch(o=>{e.problems.push(Ie(o))})}
async function Ud(e,t,n,r){let{packages:o,mistakes:s}=await ei(t,n.workspace);if(e.problems.push(...s),e.problems.length>0)return;let i=await jd(e,t,n);if(t.merge.length>0){let{gatherByMerging:a}=await Promise.resolve().then(()=>F(require("./parts/gather-by-merging.js"),1));
await a(e,t,n,r)}else Tc(r),await Ka(e,t,n,o);i&&Co(e,n.secrets.redact),!e.origin.sharded&&(e.changes&&!e.changes.notApplicable&&e.coverage&&(e.patch=bs(e.changes,e.coverage)),i&&(e.baseline=uc(e,i)),
i===null&&(e.baseline={found:!1,path:t.baseline??""}))}async function Ic({options:e,mistakes:t},n){let r=(0,zn.resolve)(n.workspace,e["report-dir"]??(0,zn.join)(n.temporaryDirectory,`bun-test-report-${Math.
random().toString(36).slice(2)}`)),o=za(e,n);o.problems.push(...t),await Ud(o,e,n,r).catch(l=>o.problems.push(Ie(l))),n.cancelled.reason instanceof Error&&o.problems.unshift(Ie(n.cancelled.reason)),Co(
o,n.secrets.redact);let s=Fc(o),{coverage:i}=s,a=Eo(s),c=Ec(r,{"report.json":()=>[JSON.stringify(s),`
`],"junit.xml":()=>vi(s),"lcov.info":i&&(()=>Ya(i)),"summary.md":()=>[a]});return s.notes.push(...c),{report:s,summary:c.length>0?Eo(s):a,folder:r}}X();N();_();var Io=20,Lo=10;function Lc(...e){return e.filter(Boolean).join(`

`)}function Yn(e){return e.replace(/^(?=.)/gm,"   ")}function Nc(e){return ae(e.map(Dn),8)}function Dd(e){let[t]=e.failures,n=e.kind==="flaky"?`\u26A0\uFE0F  ${he(e.title)} (flaky)`:`\u274C ${he(e.title)}`,
r=Lc([Ae(e.location),...zt(e)].join(" \xB7 "),Re(t.message,4e3),Kn(t),Jn(t).join(`
`),qn(e));return`${n}
${Yn(r)}`}function Wd({coverage:e}){let t=(e?.files??[]).filter(({hits:o})=>o.includes(0)).sort((o,s)=>se(K(o))-se(K(s))),n=t.slice(0,Lo).map(o=>`${Q(K(o)).padStart(6)}%  ${o.path}  ${o.loaded?Nc(ft(o)):
"(no test loads it)"}`),r=t.length>Lo?[`\u2026 and ${B(t.length-Lo,"more file")}`]:[];return n.length>0?`Least covered files, with their uncovered lines:
${Yn([...n,...r].join(`
`))}`:""}function Gd({patch:e}){let n=(e?.files??[]).filter(({uncovered:r,loaded:o})=>r.length>0||!o).map(({path:r,uncovered:o,loaded:s})=>`${r}  ${Nc(o)}${s?"":" (no test loads it)"}`);return n.length>
0?`Changed lines without a test:
${Yn(n.join(`
`))}`:""}function Hd({runs:e}){let t=me(e),n=r=>ve(r)?"no tests":`${I(r.counts.passed)} passed, ${I(r.counts.failed)} failed`;return e.length>1?e.map(r=>`${t.run(r)||r.directory}: ${n(r)}`):[]}function qd(e){
let[t]=e.verdict.reasons,r=[...e.verdict.reasons.flatMap(o=>[o===t||o.kind==="tests"&&t?.kind==="tests"?"":`\u274C ${o.text}`,o.remedy??""]),jn(e),...Hd(e),...e.gates.map(Un),Wn(e),Gn(e),...Hn(e).map(
({level:o,text:s})=>`${o==="warning"?"Warning":"Note"}: ${s}`)];return $(`${Kt(e)}
${Yn(r.filter(Boolean).join(`
`))}`.trimEnd())}function Bc(e){let t=[...et(e,"test","load","error"),...et(e,"flaky")],n=t.length>Io?`\u2026 and ${I(t.length-Io)} more, all in report.json.`:"";return $(Lc(...t.slice(0,Io).map(Dd),n,
Wd(e),Gd(e),qd(e)))}var Xn=require("node:fs"),Zn=require("node:os"),nt=require("node:path");C();N();var Ac="***",Jd=/TOKENS?(?![A-Z])|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL|(?:API|ACCESS|PRIVATE)_?KEY|(?:^|_)(?:KEY|PAT|PASS|AUTH)$|_PWD$/i,Kd=/_(?:FILE|PATH|DIR)$/i,Vd=/^[a-z][\w+.-]*:\/\/[^/\s:@]*:([^/\s@]+)@/i,
Qd=6,Mc=4;function zd(e){let t=e.split(/[\r\n]+/).map(r=>r.trim()),n=Buffer.from(e);return[e,...[...t,JSON.stringify(e).slice(1,-1),encodeURIComponent(n.toString()),n.toString("base64").replace(/=+$/,
"")].filter(r=>r.length>=Mc)]}function jc(e){let t=new Set,n;function r(i){if(i.trim()){for(let a of zd(i.trim()))t.add(a);n=void 0}}function o(i){for(let a of t)for(let c=Math.min(a.length-1,i.length);c>=
Mc;c--)if(i.endsWith(a.slice(0,c)))return i.slice(0,-c)+Ac;return i}function s(i){if(t.size===0)return i;n??=new RegExp([...t].sort((c,l)=>l.length-c.length).map(c=>c.replace(/[\\^$.*+?()[\]{}|]/g,"\\$\
&")).join("|"),"g");let a=i.replace(n,Ac);return a.includes(ct)?a.split(ct).map((c,l,u)=>l<u.length-1?o(c):c).join(ct):a}for(let[i,a=""]of Object.entries(e)){let c=Jd.test(i)&&!Kd.test(i)?a:Vd.exec(a)?.[1];
c&&c.trim().length>=Qd&&r(c)}return{add:r,redact:s}}var Yd={startGroup:e=>process.stdout.write(`${e}
`),endGroup:()=>{},mask(e){process.env.GITHUB_ACTIONS==="true"&&process.stdout.write(`::add-mask::${e.replace(/[%\r\n]/g,encodeURIComponent)}
`)}};function Uc(e,t){let n={...process.env},r=Xn.realpathSync.native(process.cwd()),o=jc({...n,INPUT_TOKEN:e});return{workspace:r,rootOf:s=>le(s).find(i=>(0,Xn.existsSync)((0,nt.join)(i,".git")))??(ce(
r,s)?r:s),temporaryDirectory:(0,nt.resolve)((0,Zn.tmpdir)()),toolCache:(0,nt.resolve)(n.RUNNER_TOOL_CACHE||(0,nt.join)(n.XDG_CACHE_HOME||(0,nt.join)((0,Zn.homedir)(),".cache"),"bun-test-action")),env:n,
origin:{repositoryUrl:null,runUrl:null,eventCommit:null,attempt:1},step:"terminal",log:sa(Yd,o),secrets:o,cancelled:t,addPath:()=>{},comparison:s=>s?{base:s,fromEvent:!1,uncommitted:!0}:null}}async function Dc(e,t){let n=as(e);if(n.help||n.version)return process.stdout.write(n.help?cs():`${Go.version}
`),0;let r=Uc(n.raw.token,t),{options:o,mistakes:s}=await ps(n.raw);(o.comment||o["check-name"])&&r.log.say("Warning: only the GitHub Action publishes comments and check runs.");let{report:i,folder:a}=await Ic(
{options:o,mistakes:[...n.mistakes.map(c=>Fe(c)),...s]},r);return r.log.say(`
${Bc(i)}
   Report folder: ${a}`),i.verdict.exitCode}Wo(e=>Dc(process.argv.slice(2),e));
