import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{addedLines,readPatch}from"./chunk-F3EFZVWL.js";import{PAGE_SIZE,allPages,describeError}from"./chunk-MZLEA7Y2.js";import"./chunk-777JXH7P.js";import"./chunk-U44VQBQK.js";
import"./chunk-VCAURPBC.js";import"./chunk-EBM5GSX2.js";import{isFile,readText}from"./chunk-BQXSQJKY.js";import{GITHUB_LIMITS}from"./chunk-SFCHWO7S.js";import"./chunk-LLQZADL7.js";
import"./chunk-YKILDOJM.js";import{join}from"node:path";var COMPARED_FILES=300;async function compare(api,base,head){let basehead=`${base.replace(/^origin\//,"")}...${head}`;return(await api.call((octokit,scope)=>octokit.rest.repos.compareCommitsWithBasehead(
{...scope,basehead}))).data.files??[]}async function listPullRequest(api,pull_number,head){let files=await allPages(async page=>{if(page>GITHUB_LIMITS.listedFiles/PAGE_SIZE)throw new Error(`it lists o\
nly the first ${GITHUB_LIMITS.listedFiles} files`);return(await api.call((octokit,scope)=>octokit.rest.pulls.listFiles({...scope,pull_number,per_page:PAGE_SIZE,page}))).data}),now=await api.call((octokit,scope)=>octokit.
rest.pulls.get({...scope,pull_number})).catch(()=>{});if(now&&now.data.head.sha!==head)throw new Error("it lists the files of a newer commit");return files}function isAsTested(root,path,newLines){let file=join(
root,path),lines=isFile(file)?readText(file).split(`
`):[];return[...newLines].every(([line,text])=>lines[line-1]===text.replace(/^\ufeff|\r$/g,""))}function changedFile({filename:path,status,changes,patch},root){if(status==="removed"||status==="renamed"&&
changes===0&&!patch)return[];if(!patch)return[{path,lines:null}];let{hunks,newLines}=readPatch(patch),lines=addedLines(hunks);return[{path,lines:root&&lines.length>0&&!isAsTested(root,path,newLines)?null:
lines}]}async function linesAtHead(api,head,commit){return(await compare(api,head,commit).catch(()=>[])).filter(({status})=>status!=="added"&&status!=="removed").map(({filename,previous_filename,patch})=>({
path:filename,headPath:previous_filename??filename,hunks:readPatch(patch??"").hunks.map(hunk=>({oldStart:hunk.newStart,oldLines:hunk.newLines,newStart:hunk.oldStart,newLines:hunk.oldLines}))}))}async function changesFromApi(api,comparison,root,commit){
let{base,fromEvent,head,pullRequest}=comparison;if(!commit)throw new Error("the tested commit is not known");try{let listing=pullRequest!==void 0&&fromEvent,listed=listing?await listPullRequest(api,pullRequest,
head):await compare(api,base,commit);if(!listing&&listed.length>=COMPARED_FILES)throw new Error(`it compares only the first ${COMPARED_FILES} files`);let isMerge=head!==void 0&&commit!==head,files=listed.
flatMap(file=>changedFile(file,listing&&isMerge?root:void 0)),whyUnknown=files.some(({lines})=>!lines)?"GitHub's API has no patch, or one whose line numbers are not those of the tested commit":void 0;
return{files,whyUnknown,toHead:isMerge?await linesAtHead(api,head,commit):[]}}catch(error){throw new Error(describeError(error))}}export{changesFromApi};
