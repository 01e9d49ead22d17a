#!/usr/bin/env node
import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{INPUT_LIST,createLog,createSecrets,join,parseOptions,renderTerminal,runPipeline}from"./chunks/chunk-2UE5AATW.js";import"./chunks/chunk-CGSZ2L64.js";import"./chunks/chunk-PVI3IW6X.js";import"./chunks/chunk-X6SSRJ3W.js";
import"./chunks/chunk-XBXCOPP5.js";import"./chunks/chunk-Y7WA4PP5.js";import"./chunks/chunk-A2DOUUHO.js";import"./chunks/chunk-5SWZBJAQ.js";import{runToExit}from"./chunks/chunk-U44VQBQK.js";import"./chunks/chunk-VCAURPBC.js";
import{problem}from"./chunks/chunk-EBM5GSX2.js";import"./chunks/chunk-AZZV7JZO.js";import"./chunks/chunk-UIQCK4SE.js";import{ancestors,isInside}from"./chunks/chunk-BQXSQJKY.js";import"./chunks/chunk-SFCHWO7S.js";
import{quoted}from"./chunks/chunk-LLQZADL7.js";import{__commonJS,__toESM}from"./chunks/chunk-YKILDOJM.js";var require_mod=__commonJS({"node_modules/fastest-levenshtein/mod.js"(exports){"use strict";exports.__esModule=!0;exports.distance=exports.closest=void 0;var peq=new Uint32Array(65536),myers_32=function(a,b){
for(var n=a.length,m=b.length,lst=1<<n-1,pv=-1,mv=0,sc=n,i=n;i--;)peq[a.charCodeAt(i)]|=1<<i;for(i=0;i<m;i++){var eq=peq[b.charCodeAt(i)],xv=eq|mv;eq|=(eq&pv)+pv^pv,mv|=~(eq|pv),pv&=eq,mv&lst&&sc++,pv&
lst&&sc--,mv=mv<<1|1,pv=pv<<1|~(xv|mv),mv&=xv}for(i=n;i--;)peq[a.charCodeAt(i)]=0;return sc},myers_x=function(b,a){for(var n=a.length,m=b.length,mhc=[],phc=[],hsize=Math.ceil(n/32),vsize=Math.ceil(m/32),
i=0;i<hsize;i++)phc[i]=-1,mhc[i]=0;for(var j=0;j<vsize-1;j++){for(var mv_1=0,pv_1=-1,start_1=j*32,vlen_1=Math.min(32,m)+start_1,k=start_1;k<vlen_1;k++)peq[b.charCodeAt(k)]|=1<<k;for(var i=0;i<n;i++){var eq=peq[a.
charCodeAt(i)],pb=phc[i/32|0]>>>i&1,mb=mhc[i/32|0]>>>i&1,xv=eq|mv_1,xh=((eq|mb)&pv_1)+pv_1^pv_1|eq|mb,ph=mv_1|~(xh|pv_1),mh=pv_1&xh;ph>>>31^pb&&(phc[i/32|0]^=1<<i),mh>>>31^mb&&(mhc[i/32|0]^=1<<i),ph=ph<<
1|pb,mh=mh<<1|mb,pv_1=mh|~(xv|ph),mv_1=ph&xv}for(var k=start_1;k<vlen_1;k++)peq[b.charCodeAt(k)]=0}for(var mv=0,pv=-1,start=j*32,vlen=Math.min(32,m-start)+start,k=start;k<vlen;k++)peq[b.charCodeAt(k)]|=
1<<k;for(var score=m,i=0;i<n;i++){var eq=peq[a.charCodeAt(i)],pb=phc[i/32|0]>>>i&1,mb=mhc[i/32|0]>>>i&1,xv=eq|mv,xh=((eq|mb)&pv)+pv^pv|eq|mb,ph=mv|~(xh|pv),mh=pv&xh;score+=ph>>>m-1&1,score-=mh>>>m-1&1,
ph>>>31^pb&&(phc[i/32|0]^=1<<i),mh>>>31^mb&&(mhc[i/32|0]^=1<<i),ph=ph<<1|pb,mh=mh<<1|mb,pv=mh|~(xv|ph),mv=ph&xv}for(var k=start;k<vlen;k++)peq[b.charCodeAt(k)]=0;return score},distance2=function(a,b){
if(a.length<b.length){var tmp=b;b=a,a=tmp}return b.length===0?a.length:a.length<=32?myers_32(a,b):myers_x(a,b)};exports.distance=distance2;var closest2=function(str,arr){for(var min_distance=1/0,min_index=0,
i=0;i<arr.length;i++){var dist=distance2(str,arr[i]);dist<min_distance&&(min_distance=dist,min_index=i)}return arr[min_index]};exports.closest=closest2}});var package_default={name:"bun-test-action",version:"1.0.0",description:"Run bun test and report the truth: a verdict, annotations, a job summary and coverage gates.",license:"MIT",type:"module",bin:{
"bun-test-action":"dist/cli.js"},files:["dist","action.yml"],engines:{node:">=20"},scripts:{demo:"node dist/cli.js __fixtures__/demo --coverage-threshold 80",test:'node scripts/node24.js --test --test\
-concurrency=3 --test-reporter=spec "__tests__/*.test.ts"',bundle:"node scripts/node24.js scripts/bundle.ts",lint:"biome ci --error-on-warnings && tsc",format:"biome check --write",bench:"node scripts\
/node24.js scripts/bench.ts",picture:"node scripts/node24.js scripts/picture.ts"},devDependencies:{"@action-validator/core":"^0.6.0","@actions/core":"^3.0.1","@actions/exec":"^3.0.0","@actions/github":"\
^9.1.1","@actions/http-client":"^4.0.1","@babel/parser":"^7.29.21","@biomejs/biome":"^2.6.11","@happy-dom/global-registrator":"^21.0.4","@types/lcov-parse":"^1.0.2","@types/node":"^20.19.43","@types/p\
icomatch":"^4.0.3","@types/semver":"^7.8.0","@wooorm/starry-night":"^3.12.0",ajv:"^8.20.0","detect-libc":"^2.1.2",esbuild:"^0.28.2","fast-check":"^4.11.1","fast-xml-parser":"^5.12.1","fastest-levensht\
ein":"^1.0.16",fflate:"^0.8.4","github-markdown-css":"^5.9.0","hast-util-to-html":"^9.0.7",json5:"^2.2.3","lcov-parse":"^1.0.0",micromark:"^4.0.3","micromark-extension-gfm":"^3.0.0","p-retry":"^7.1.1",
"parse-diff":"^0.12.0",picomatch:"^4.0.7",semver:"^7.8.6",shlex:"^3.0.0","smol-toml":"^1.9.1",tar:"^7.5.24",tinyglobby:"^0.2.17",typescript:"^7.1.2",valibot:"^1.6.0",yaml:"^2.9.1"}};var import_fastest_levenshtein=__toESM(require_mod(),1);var inputs=new Map(INPUT_LIST);function isSwitch(input){return/^(?:true|false|auto)$/.test(input?.default??"")}function unknownFlag(flag){let guess=(0,import_fastest_levenshtein.closest)(flag,[...inputs.
keys()].map(name=>`--${name}`)),advice=(0,import_fastest_levenshtein.distance)(flag,guess)<=flag.length/5?`Did you mean \`${guess}\`?`:"Arguments for `bun test` go after `--`.";return`${quoted(flag)} \
is not an option. ${advice}`}function parseFlags(argv){let flags={raw:{},help:!1,version:!1,mistakes:[]},set=(name,value)=>{let earlier=inputs.get(name)?.list?flags.raw[name]:void 0;flags.raw[name]=earlier?
`${earlier}
${value}`:value},words=[...argv];for(let word=words.shift();word!==void 0;word=words.shift()){let[,name="",attached]=/^--([^=]+)(?:=(.*))?$/s.exec(word)??[],next=words[0];word==="--"?set("args",join(words.
splice(0))):word==="--help"||word==="-h"?flags.help=!0:word==="--version"||word==="-v"?flags.version=!0:word.startsWith("-")?name.startsWith("no-")&&isSwitch(inputs.get(name.slice(3)))?set(name.slice(
3),"false"):inputs.has(name)?attached!==void 0?set(name,attached):isSwitch(inputs.get(name))&&(next===void 0||next.startsWith("--"))?set(name,"true"):next===void 0||next.startsWith("--")&&name!=="args"?
flags.mistakes.push(`\`${word}\` needs a value.`):set(name,words.shift()??""):flags.mistakes.push(unknownFlag(word.replace(/=.*/s,""))):set("working-directory",word)}return flags}function describe([name,
input]){let wrapped=`${input.description}${input.default?` Default: ${input.default}`:""}`.replaceAll("`","").replace(/(.{1,74})(?: |$)/g,`      $1
`);return`  --${name} ${isSwitch(input)?"[value]":"<value>"}${input.list?" (repeatable)":""}
${wrapped}`}function helpText(){let section=actionOnly=>INPUT_LIST.filter(([,input])=>!!input.actionOnly===actionOnly).map(describe).join("");return`Usage: bun-test-action [directory] [--input-name va\
lue ...] [-- bun test arguments]

Installs Bun if need be, runs bun test, and gives the verdict of the GitHub Action.

Options:
${section(!1)}  --help, --version

Accepted, but of use only in the GitHub Action:
${section(!0)}`}import{existsSync,realpathSync}from"node:fs";import{homedir,tmpdir}from"node:os";import{join as join2,resolve}from"node:path";var CONTROLS={startGroup:title=>process.stdout.write(`${title}
`),endGroup:()=>{},mask(value){process.env.GITHUB_ACTIONS==="true"&&process.stdout.write(`::add-mask::${value.replace(/[%\r\n]/g,encodeURIComponent)}
`)}};function terminalHost(cancelled){let env={...process.env},workspace=realpathSync(process.cwd()),secrets=createSecrets(env);return{workspace,rootOf:directory=>ancestors(directory).find(folder=>existsSync(
join2(folder,".git")))??(isInside(workspace,directory)?workspace:directory),temporaryDirectory:resolve(tmpdir()),toolCache:resolve(env.RUNNER_TOOL_CACHE||join2(env.XDG_CACHE_HOME||join2(homedir(),".ca\
che"),"bun-test-action")),env,origin:{repositoryUrl:null,runUrl:null,eventCommit:null,attempt:1},step:"terminal",log:createLog(CONTROLS,secrets),secrets,cancelled,addPath:()=>{},comparison:base=>base?
{base,fromEvent:!1,uncommitted:!0}:null}}async function runCommand(argv,cancelled){let flags=parseFlags(argv);if(flags.help||flags.version)return process.stdout.write(flags.help?helpText():`${package_default.version}
`),0;let host=terminalHost(cancelled),{options,mistakes}=parseOptions(flags.raw);(options.comment||options["check-name"])&&host.log.say("Warning: only the GitHub Action publishes comments and check ru\
ns.");let{report,folder}=await runPipeline({options,mistakes:[...flags.mistakes.map(text=>problem(text)),...mistakes]},host);return host.log.say(`
${renderTerminal(report)}
   Report folder: ${folder}`),report.verdict.exitCode}await runToExit(cancelled=>runCommand(process.argv.slice(2),cancelled));
