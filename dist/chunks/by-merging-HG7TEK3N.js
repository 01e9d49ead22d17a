import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{findParts}from"./chunk-DPTLFP3E.js";import{changesUnlessCancelled,gateReasons,measureCoverage}from"./chunk-X6SSRJ3W.js";import{labelsOf,legKey}from"./chunk-XBXCOPP5.js";import{
headCommit}from"./chunk-Y7WA4PP5.js";import"./chunk-A2DOUUHO.js";import{compareText,groupBy,uniqueBy}from"./chunk-5SWZBJAQ.js";import"./chunk-U44VQBQK.js";import"./chunk-VCAURPBC.js";
import{problem}from"./chunk-EBM5GSX2.js";import"./chunk-UIQCK4SE.js";import"./chunk-BQXSQJKY.js";import"./chunk-SFCHWO7S.js";import{listOf,quoted}from"./chunk-LLQZADL7.js";
import"./chunk-YKILDOJM.js";function short(commit){return quoted(commit?.slice(0,7)??"unknown")}function withoutOtherCommits(parts,eventCommit){let isOfThisEvent=({report})=>!eventCommit||(report.origin.eventCommit??eventCommit)===
eventCommit,byCommit=groupBy(parts.filter(part=>isOfThisEvent(part)&&part.report.origin.commit),({report})=>report.origin.commit??""),[commit=null]=[...byCommit].sort(([a,ofA],[b,ofB])=>ofB.length-ofA.
length||compareText(a,b))[0]??[],belongs=part=>isOfThisEvent(part)&&(part.report.origin.commit??commit)===commit,complaint=part=>{let{origin}=part.report,[theirs,ours]=isOfThisEvent(part)?[origin.commit,
commit]:[origin.eventCommit,eventCommit];return problem(`${quoted(part.source)} is from another commit: ${short(theirs)}, not ${short(ours)}.`,"Merge only the reports of this workflow run.")};return{kept:parts.
filter(belongs),problems:parts.filter(part=>!belongs(part)).map(complaint)}}function latestAttempts(parts){let newestFirst=parts.toSorted(({report:a},{report:b})=>b.origin.attempt-a.origin.attempt||compareText(
b.createdAt,a.createdAt));return uniqueBy(newestFirst,({report})=>`${report.origin.job} ${report.createdAt} ${report.runs[0]?.bunVersion}`).filter(({report},index,all)=>{let replaces=({report:newer})=>newer.
origin.job===report.origin.job&&(report.runs.length===0||newer.runs.length===0||newer.runs[0]?.bunVersion===report.runs[0]?.bunVersion)&&(newer.origin.attempt>report.origin.attempt||report.origin.sharded&&
newer.origin.sharded);return!all.slice(0,index).some(replaces)})}function missingShards(runs){let labels=labelsOf(runs),sharded=runs.filter(({shard})=>shard);return[...groupBy(sharded,run=>`${run.directory}\

${legKey(run)}`).values()].flatMap(shards=>{let total=Math.min(shards[0].shard?.total??0,1e4),present=groupBy(shards,({shard})=>String(shard?.index)),copies=Math.max(...[...present.values()].map(same=>same.
length)),missing=Array.from({length:total},(_none,index)=>String(index+1)).filter(index=>(present.get(index)?.length??0)<copies).map(index=>`${index}/${total}`);if(missing.length===0)return[];let label=labels.
run({...shards[0],shard:null,matrix:""}),text=`${missing.length>1?"Shards":"Shard"} ${listOf(missing,20)} ${missing.length>1?"are":"is"} missing${label&&` (${label})`}.`;return[problem(text,"Check tha\
t the job ran, and that it uploaded its `report-dir` under a name of its own.")]})}function withDeferredGates(own,reports){let left=reports.filter(({origin})=>origin.sharded).map(({settings})=>settings),
strictest=(key,pick)=>{let values=left.flatMap(settings=>settings[key]??[]);return own[key]??(values.length>0?pick(...values):void 0)};return{lines:strictest("lines",Math.max),functions:strictest("fun\
ctions",Math.max),file:strictest("file",Math.max),patch:strictest("patch",Math.max),drop:strictest("drop",Math.min),flaky:own.flaky||left.some(({flaky})=>flaky)}}function carriedReasons({source,report}){
let ownGates=report.origin.sharded?[]:report.gates.filter(({id})=>id!=="bunfig");return[...report.verdict.reasons.filter(({kind})=>kind==="problem"),...gateReasons(ownGates)].map(({text,remedy})=>problem(
`${quoted(source)}: ${text}`,remedy))}function mergeParts(all,settings,eventCommit){let{kept,problems:strays}=withoutOtherCommits(all.toSorted((a,b)=>compareText(a.source,b.source)),eventCommit),parts=latestAttempts(
kept).sort((a,b)=>compareText(a.source,b.source)),reports=parts.map(({report})=>report),runs=reports.flatMap(report=>report.runs).sort((a,b)=>compareText(a.directory,b.directory)||compareText(legKey(a),
legKey(b))||(a.shard?.index??0)-(b.shard?.index??0)),missing=missingShards(runs);return{reports,runs,whole:strays.length+missing.length===0&&reports.every(report=>report.runs.length>0),problems:[...strays,
...missing,...parts.flatMap(carriedReasons)],notes:reports.flatMap(({notes})=>notes.filter(({level})=>level==="warning")),settings:withDeferredGates(settings,reports)}}async function gatherByMerging(findings,options,host,output){let{parts,problems}=await findParts(host.workspace,options.merge,output),{reports,...merged}=mergeParts(parts,findings.settings,host.origin.
eventCommit);findings.runs=merged.runs,findings.settings=merged.settings,findings.notes.push(...merged.notes),findings.problems.push(...problems,...merged.problems),findings.origin.commit=reports.find(
({origin})=>origin.commit)?.origin.commit??findings.origin.commit;let root=host.rootOf(host.workspace),comparison=host.comparison(options.base),recorded=options.base?[]:reports.flatMap(({changes})=>changes??
[]),known=recorded.find(({files})=>files?.every(({lines})=>lines!==null));if(known||!comparison)findings.changes=known??recorded[0]??null;else{let head=await headCommit(root,host.env);findings.changes=
await changesUnlessCancelled(host,root,comparison,head===findings.origin.commit?head:null)}let isOptedOut=({coverage,origin,runs:runs2})=>!coverage&&!origin.sharded&&runs2.every(({ending})=>ending==="\
complete"),measured=reports.filter(report=>!isOptedOut(report)),coverages=measured.flatMap(({coverage})=>coverage??[]);if(!options.coverage||problems.length>0||!merged.whole||coverages.length<measured.
length)return;let runs=measured.flatMap(report=>report.runs);findings.coverage=await measureCoverage({...findings,runs},options,root,{merged:coverages,changesAreRecorded:known!==void 0})}export{gatherByMerging};
