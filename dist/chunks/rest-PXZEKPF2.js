import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{PAGE_SIZE,allPages,connect,describeError,rateLimitWait,statusOf}from"./chunk-MZLEA7Y2.js";import"./chunk-777JXH7P.js";import{baselineSection,bullets,code,fitInto,gatesSection,heading,
isGreen,itemsOf,link,paragraphs,patchLine,placeLink,prose,renderSummary,tagsOf,titleOf,verdictSection,verdictText}from"./chunk-CGSZ2L64.js";import"./chunk-XBXCOPP5.js";import{unique}from"./chunk-5SWZBJAQ.js";
import"./chunk-U44VQBQK.js";import{cut}from"./chunk-VCAURPBC.js";import"./chunk-EBM5GSX2.js";import{CHECK_RUN_ANNOTATIONS,GITHUB_LIMITS}from"./chunk-SFCHWO7S.js";import{number}from"./chunk-LLQZADL7.js";
import"./chunk-YKILDOJM.js";import{randomUUID}from"node:crypto";function forRest({level,title,message,span}){if(!span)return[];let lines={start_line:span.line,end_line:span.endLine??span.line};return[{path:span.path,...lines,annotation_level:level==="error"?"failu\
re":level,title,message:message()}]}async function publishCheckRun(api,{name,head,report,annotations},delivered){let placed=annotations.filter(({span})=>span),sent=placed.slice(0,CHECK_RUN_ANNOTATIONS),
capped=placed.length>sent.length?`
${number(sent.length)} of ${number(placed.length)} annotations are attached, the most for one check run.
`:"",output={title:cut(verdictText(report),GITHUB_LIMITS.titleCharacters),summary:renderSummary(report,GITHUB_LIMITS.checkSummaryBytes-capped.length)+capped},external_id=randomUUID(),id=await api.call(
async(octokit,scope,unsure)=>{let made=(unsure?await octokit.rest.checks.listForRef({...scope,ref:head,check_name:name,filter:"all",per_page:100}).catch(()=>{}):void 0)?.data.check_runs.find(run=>run.
external_id===external_id),result={status:"completed",conclusion:report.verdict.conclusion,details_url:report.origin.runUrl??void 0};return(made??(await octokit.rest.checks.create({...scope,name,head_sha:head,
external_id,output,...result})).data).id});for(let start=0;start<sent.length;start+=GITHUB_LIMITS.annotationsPerRequest){let batch=sent.slice(start,start+GITHUB_LIMITS.annotationsPerRequest);await api.
call(async(octokit,scope,unsure)=>{let run={...scope,check_run_id:id};unsure&&(await octokit.rest.checks.get(run)).data.output.annotations_count>start||await octokit.rest.checks.update({...run,output:{
...output,annotations:batch.flatMap(forRest)}})});for(let annotation of batch)delivered.add(annotation)}}var SHORT={failures:15,rows:15,messageCharacters:0};function renderComment(report,bytes){let{origin}=report,line=item=>[`${item.kind==="flaky"?"\u26A0\uFE0F flaky:":"\u274C"} ${titleOf(item)} at ${placeLink(
origin,item.location)}`,...tagsOf(item).map(tag=>prose(tag))].join(" \xB7 "),items=[...itemsOf(report,"test","load","error"),...itemsOf(report,"flaky")],footer=[origin.runUrl&&link("Full report",origin.
runUrl),origin.commit&&`tested at ${code(origin.commit.slice(0,7))}`],matrix=report.runs.length===1||origin.sharded?report.runs[0]?.matrix:void 0;return fitInto(bytes,SHORT,room=>paragraphs(verdictSection(
report,room),bullets(items,room.failures,line,"of these"),gatesSection(report,room),report.patch?.lines?prose(patchLine(report)):"",baselineSection(report,room),[...footer,matrix&&code(matrix)].filter(
Boolean).join(" \xB7 ")),heading(report))}var ACTIONS_BOT="github-actions[bot]";async function ownLogin(api,authors){let unlessRefused=error=>{if((statusOf(error)??500)>=500)throw error},user=await api.call((octokit,{request})=>octokit.rest.users.
getAuthenticated({request})).catch(unlessRefused);return user?user.data.login:authors.some(author=>author?.type==="Bot"&&author.login!==ACTIONS_BOT)?(await api.call((octokit,{request})=>octokit.graphql(
"{ viewer { login } }",{request})).catch(()=>{}))?.viewer?.login?.replace(/(?:\[bot\])?$/,"[bot]")??ACTIONS_BOT:ACTIONS_BOT}async function findOwnComment(api,pullRequest,marker){let marked=(await allPages(
async page=>{let query={issue_number:pullRequest,per_page:PAGE_SIZE,page};return(await api.call((octokit,scope)=>octokit.rest.issues.listComments({...scope,...query}))).data})).filter(({body})=>body?.
startsWith(marker));if(marked.length===0)return;let login=await ownLogin(api,marked.map(({user})=>user));return marked.find(({user})=>user?.login===login)?.id}async function publishComment(api,report,mode,pullRequest){
let marker=`<!-- bun-test-action ${report.origin.job} -->
`,body=marker+renderComment(report,GITHUB_LIMITS.commentBytes-marker.length),existing=await findOwnComment(api,pullRequest.number,marker.trim());if(!existing&&mode==="on-failure"&&isGreen(report))return;
let{data}=await api.call((octokit,scope)=>octokit.rest.pulls.get({...scope,pull_number:pullRequest.number}));if(data.head.sha!==pullRequest.head)return"The pull request has a newer commit, so the comm\
ent was left to that commit's run.";await api.call(async(octokit,scope,unsure)=>{let id=existing??(unsure?await findOwnComment(api,pullRequest.number,marker.trim()):void 0);id?await octokit.rest.issues.
updateComment({...scope,comment_id:id,body}):await octokit.rest.issues.createComment({...scope,issue_number:pullRequest.number,body})})}function remedyFor({error},all){let status=statusOf(error);return rateLimitWait(error)!==void 0?"The token has hit a rate limit; run the job again later.":status===401?"Check `token`: GitHub does not \
accept it.":status!==403&&status!==404?"If GitHub's API was down or out of reach, run the job again.":`Give the job ${all.map(({permission})=>`\`${permission}: write\``).join(" and ")} under \`permissi\
ons\`. On pull requests from forks, and by default from Dependabot, the token is read-only whatever you set.`}function refusalOf(misses){return misses.length===0?void 0:[...misses.map(({what,error})=>`${what}\
 could not be published (${describeError(error)}).`),...unique(misses.map(miss=>remedyFor(miss,misses))),"The verdict and the job summary are not affected."].join(" ")}async function publishOverRest(report,annotations,options,host,event){
let delivered=new Set;if(!options.token)return{delivered,refusal:"The comment and the check run need `token`, which is empty."};let api=connect(options.token,event,host.cancelled),{"check-name":name,comment}=options,
head=event.pullRequest?.head??event.sha??"",attempt=(what,permission,work)=>Promise.resolve(work).then(()=>[],error=>[{what,permission,error}]),commenting=comment&&event.pullRequest?publishComment(api,
report,comment,event.pullRequest):void 0,misses=await Promise.all([attempt("The check run","checks",name?publishCheckRun(api,{name:host.secrets.redact(name),head,report,annotations},delivered):void 0),
attempt("The comment","pull-requests",commenting?.then(skipped=>skipped&&host.log.say(skipped)))]);return{delivered,refusal:refusalOf(misses.flat())}}export{publishOverRest};
