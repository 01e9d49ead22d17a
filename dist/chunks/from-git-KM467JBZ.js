import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{DIFF,addedLines,readDiff}from"./chunk-F3EFZVWL.js";import{isFile,readText}from"./chunk-BQXSQJKY.js";import"./chunk-SFCHWO7S.js";import{quoted}from"./chunk-LLQZADL7.js";import"./chunk-YKILDOJM.js";import{resolve}from"node:path";var DEEPEN_BY=[16,128,1024];async function isShallow(git){return await git.ask("rev-parse","--is-shallow-repository")==="true"}function fetch(git,depth,refs){return git.read("fetch","--quiet","--no-ta\
gs","--no-recurse-submodules","--refmap=",...depth,"origin",...refs)}function commitOf(git,ref){return git.ask("rev-parse","--verify","--quiet",`${ref}^{commit}`)}async function ensureCommit(git,ref){
let local=await commitOf(git,ref)??await commitOf(git,`origin/${ref}`);if(local)return local;let depth=await isShallow(git)?["--depth=1"]:[],[,name=ref,steps=""]=/^(?:origin\/)?([^~^]+)(.*)$/.exec(ref)??
[],start=name==="HEAD"?await commitOf(git,name):name;await fetch(git,steps&&depth.length>0?[`--deepen=${DEEPEN_BY[1]}`]:depth,[start??name]);let fetched=await commitOf(git,`FETCH_HEAD${steps}`);if(!fetched)
throw new Error(`${quoted(ref)} is not a commit`);return fetched}async function parentsOf(git,commit){let[header=""]=(await git.read("cat-file","commit",commit)).split(`

`);return header.match(/(?<=^parent )\w+/gm)??[]}async function reachesTheEdge(git,root,base,head){let list=resolve(root,(await git.read("rev-parse","--git-path","shallow")).trim());if(!isFile(list))return!1;
let edge=new Set(readText(list).split(`
`).filter(Boolean));return(await git.read("rev-list",`${base}...${head}`)).split(`
`).some(commit=>edge.has(commit))}async function mergeBase(git,root,base,head){if((await parentsOf(git,head)).includes(base))return base;let found=await git.ask("merge-base",base,head);for(let commits of DEEPEN_BY){
if(!await reachesTheEdge(git,root,base,head))break;await fetch(git,[`--deepen=${commits}`],[base,head]),found=await git.ask("merge-base",base,head)}if(!found)throw new Error("the base and this commit \
share no history within reach");return found}var CODE=["js","jsx","mjs","cjs","ts","tsx","mts","cts","vue","svelte","astro","mdx"].map(ending=>`:(icase)*.${ending}`),WHOLE_FILE=[[1,2**31]];async function diff(git,...commits){return readDiff(await git.
read(...DIFF,...commits,"--",...CODE))}function changedFiles(diffs){return diffs.flatMap(({to,hunks})=>to&&hunks.length>0?[{path:to,lines:addedLines(hunks)}]:[])}async function mergedInto(git,commit,head){
let[first,second]=commit===head?[]:await parentsOf(git,commit);return second===head?first:void 0}async function linesAtHead(git,commit,head){return!head||!await mergedInto(git,commit,head)?[]:(await diff(
git,commit,await ensureCommit(git,head))).flatMap(({from,to,hunks})=>from&&to?[{path:from,headPath:to,hunks}]:[])}async function filesFromGit(git,root,commit,comparison){let target=comparison.head&&comparison.
fromEvent?await mergedInto(git,commit,comparison.head):void 0,base=await ensureCommit(git,target??comparison.base),start=await mergeBase(git,root,base,commit);if(!comparison.uncommitted)return changedFiles(
await diff(git,start,commit));let untracked=(await git.read("ls-files","--others","--exclude-standard","-z","--",...CODE)).split("\0");return[...changedFiles(await diff(git,start)),...untracked.filter(
Boolean).map(path=>({path,lines:WHOLE_FILE}))]}async function changesFromGit(git,root,commit,comparison){return{files:await filesFromGit(git,root,commit,comparison),toHead:await linesAtHead(git,commit,
comparison.head).catch(()=>[])}}export{changesFromGit};
