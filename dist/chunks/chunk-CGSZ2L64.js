import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{change,countTests,fraction,hasNoTests,isFlaky,labelsOf,legKey,lineRatio,percent,uncoveredRanges}from"./chunk-XBXCOPP5.js";import{groupBy,sum,unique}from"./chunk-5SWZBJAQ.js";import{
clip,cut,firstLine,oneLine,printable}from"./chunk-VCAURPBC.js";import{GITHUB_LIMITS}from"./chunk-SFCHWO7S.js";import{duration,listOf,number,plural}from"./chunk-LLQZADL7.js";var GATE_MARKS={met:"\u2705",missed:"\u274C",unknown:"\u274C",deferred:"\u23ED\uFE0F","no-baseline":"\u2796"};function isGreen({verdict}){return verdict.conclusion==="success"}function whyGreen({counts}){
return counts.passed===0?counts.tests===0?"passed, but no tests ran":"passed, but no tests ran: all are skipped or todo":`${plural(counts.passed,"test")} passed${counts.flaky?`, ${number(counts.flaky)}\
 only on retry`:""}`}function verdictText(report){let[first]=report.verdict.reasons;return first?(first.kind==="tests"?report.verdict.reasons.filter(({kind})=>kind==="tests"):[first]).map(({text})=>text.
replace(/\.$/,"")).join(", "):whyGreen(report)}function headline(report){let needsTheWord=!isGreen(report)&&report.verdict.reasons[0]?.kind!=="tests";return`${isGreen(report)?"\u2705":"\u274C"} ${report.
name}${needsTheWord?" failed":""}: ${verdictText(report)}`}function bunVersions({runs}){return unique(runs.map(({bunVersion})=>bunVersion))}function countParts({passed,failed,skipped,todo,errors,flaky}){
let others=Object.entries({failed,flaky,skipped,todo}).filter(([,count])=>count>0);return[`${number(passed)} passed`,...others.map(([word,count])=>`${number(count)} ${word}`),...errors?[plural(errors,
"error")]:[]]}function factsLine(report){let{runs,coverage,origin}=report;if(runs.length===0)return"";let covered=coverage?.lines.total&&!origin.sharded?[`${percent(coverage.lines)}% of lines covered`]:
[];return[...countParts(report.counts),...covered,duration(sum(runs,({ms})=>ms)),`Bun ${listOf(bunVersions(report))}`].join(" \xB7 ")}function rangeText([first,last]){return first===last?String(first):
`${first}\u2013${last}`}function patchLine({patch}){if(!patch)return"";if(!patch.lines)return`Changed lines were not measured (${patch.whyUnknown}).`;let{hit,total}=patch.lines;return total===0?patch.
files.length>0?"No changed line is in a file that the tests load.":"No coverable line changed.":`${percent(patch.lines)}% of the changed lines are tested (${number(hit)} of ${number(total)}).`}function baselineLine(report){
let{baseline,coverage}=report;if(!baseline?.found)return"";let comparable=baseline.lines?.total&&coverage?.lines.total?{before:baseline.lines,after:coverage.lines}:void 0,lists={added:baseline.added,removed:baseline.
removed,"newly skipped":baseline.newlySkipped},tests=Object.entries(lists).flatMap(([word,list])=>list.length>0?[`${plural(list.length,"test")} ${word}`]:[]),parts=[comparable&&`line coverage ${percent(
comparable.before)}% \u2192 ${percent(comparable.after)}% (${change(comparable.before,comparable.after)})`,...tests.length>0?tests:["no tests added or removed"]].filter(Boolean);return`Against the bas\
eline${baseline.commit?` at \`${baseline.commit.slice(0,7)}\``:""}: ${parts.join(", ")}.`}function notesOf(report){let{baseline,runs,origin}=report,shard=origin.sharded?runs[0]?.shard:void 0,otherBun=baseline?.
found&&runs.length>0&&String(baseline.bunVersions.toSorted())!==String(bunVersions(report).sort()),texts=[shard&&`This is shard ${shard.index}/${shard.total}. Every coverage gate is left to the merge.`,
runs.some(({ending})=>ending==="bailed")&&"`--bail` stopped the run early, so later tests did not run.",baseline?.found===!1&&`There is no baseline at \`${baseline.path}\` yet, so nothing was compared.`,
otherBun&&`The baseline came from Bun ${listOf(baseline.bunVersions)||"unknown"}, another version. Versions count lines differently, which can move coverage.`];return[...report.notes,...texts.filter(text=>typeof text==
"string").map(text=>({level:"info",text}))]}function longestBacktickRun(text){return(text.match(/`+/g)??[]).reduce((longest,run)=>Math.max(longest,run.length),0)}function asEntities(text){return text.replace(/[!-/:-@[-`{-~]/g,character=>`&#${character.
charCodeAt(0)};`)}function code(text,most=300){let plain=cut(oneLine(printable(text)),most).trim()||" ";if(plain.includes("|"))return`<code>${asEntities(plain)}</code>`;let ticks="`".repeat(longestBacktickRun(
plain)+1);return plain.includes("`")?`${ticks} ${plain} ${ticks}`:`${ticks}${plain}${ticks}`}function escaped(text){return text.replace(/[\\`*_[\]|~$]|&(?=[#\w])/g,"\\$&").replace(/[<>]/g,bracket=>bracket===
"<"?"&lt;":"&gt;").replace(/@|#|GH-(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/gi,"$&&#8203;")}function prose(text,most=1500){return cut(oneLine(printable(text)),most).split(/`((?:[^`]|``)+)`/).map((part,index)=>index%
2?code(part,most):escaped(part)).join("")}function fenced(text,language="text"){let body=printable(text).replace(/`{80}(?=`)/g,"$& "),fence="`".repeat(Math.max(3,longestBacktickRun(body)+1));return`${fence}${language}\

${body}
${fence}`}function folded(title,body){return body&&`<details><summary>${title}</summary>

${body}

</details>`}function paragraphs(...parts){return parts.filter(Boolean).join(`

`)}function more(hidden,what){return hidden>0?`\u2026 and ${number(hidden)} more ${what}, not shown here. They are all in \`report.json\`.`:""}function table(headings,entries,most,cellsOf,what="rows"){
let row=cells=>`| ${cells.join(" | ")} |`,head=[row(headings.map(text=>text.replace(/:$/,""))),row(headings.map(text=>text.endsWith(":")?"--:":":--"))],rows=entries.slice(0,most).map(entry2=>row(cellsOf(
entry2)));return paragraphs(rows.length>0&&[...head,...rows].join(`
`),more(entries.length-most,what))}function bullets(entries,most,lineOf,what){return paragraphs(entries.slice(0,most).map(entry2=>`- ${lineOf(entry2)}`).join(`
`),more(entries.length-most,what))}function link(label,url){return url&&url.length<1500?`[${label}](${url.replace(/[^\w:/.%#?=@-]/g,c=>[...Buffer.from(c)].map(byte=>`%${byte.toString(16).padStart(2,"0").
toUpperCase()}`).join(""))})`:label}function permalink(label,{repositoryUrl,commit},path,range){if(!repositoryUrl||!commit)return label;let lines=range?`#L${range[0]}${range[1]>range[0]?`-L${range[1]}`:
""}`:"",encoded=Buffer.from(path).toString().split("/").map(encodeURIComponent).join("/");return link(label,`${repositoryUrl}/blob/${commit}/${encoded}${lines}`)}function fitInto(bytes,ample,render,lastResort){
for(let share=1;;share/=2){let room={failures:Math.floor(ample.failures*share**.5),rows:Math.floor(ample.rows*share),messageCharacters:Math.max(300,Math.floor(ample.messageCharacters*share))},text=`${render(
room)}
`;if(Buffer.byteLength(text)<=bytes)return text;if(room.failures+room.rows===0)return Buffer.byteLength(lastResort)<bytes?`${lastResort}
`:""}}var BAR_CELLS=10,MOST_RANGES=8,OPEN_ROWS=10,NOT_LOADED="no test loads this file";function bar(ratio){let full=Math.floor(ratio.hit*BAR_CELLS/ratio.total);return`\`${"\u2588".repeat(full)}${"\u2591".repeat(
BAR_CELLS-full)}\``}function figure(ratio){return ratio?.total?`${percent(ratio)}%`:"\u2013"}function rangeLinks(origin,path,ranges,most=MOST_RANGES){return[...ranges.slice(0,most).map(range=>permalink(
rangeText(range),origin,path,range)),...ranges.length>most?[`${number(ranges.length-most)} more`]:[]].join(", ")}function patchSection(report,room){let{patch,origin}=report;if(!patch)return"";let untested=patch.
files.filter(({lines,loaded})=>lines.hit<lines.total||!loaded);untested.sort((a,b)=>b.lines.total-b.lines.hit-(a.lines.total-a.lines.hit));let rows=table(["Changed file","Tested:","Changed lines witho\
ut a test"],untested,room.rows,file=>[permalink(code(file.path),origin,file.path),file.counted?`${number(file.lines.hit)} of ${number(file.lines.total)}`:"not counted",[rangeLinks(origin,file.path,file.
uncovered,MOST_RANGES*3),file.loaded?"":`(${NOT_LOADED})`].filter(Boolean).join(" ")],"files");return paragraphs(prose(patchLine(report)),rows)}function baselineSection(report,room){let{baseline}=report;
if(!baseline?.found)return"";let files=table(["File","Before:","Now:","Change:"],baseline.files,room.rows,({path,before,after})=>[code(path),figure(before),figure(after),before&&after?change(before,after):
after?"new":"gone"],"files"),tests=(what,list)=>folded(`${what} (${number(list.length)})`,bullets(list,room.rows,({file,name})=>`${code(name)} in ${code(file)}`,"tests"));return paragraphs(prose(baselineLine(
report)),folded(`Coverage change by file (${number(baseline.files.length)})`,files),tests("Tests added",baseline.added),tests("Tests removed",baseline.removed),tests("Tests newly skipped",baseline.newlySkipped))}
function coverageSection(report,room){let{coverage,origin}=report;if(!coverage?.lines.total)return"";let files=coverage.files.map(file=>({file,lines:lineRatio(file)})).filter(({lines})=>lines.total>0).
sort((a,b)=>fraction(a.lines)-fraction(b.lines)||b.lines.total-a.lines.total),rows=(shown,most)=>table(["File","Lines:","Functions:","Uncovered lines"],shown,most,({file,lines})=>[permalink(code(file.
path),origin,file.path),`${figure(lines)}&nbsp;${bar(lines)}`,`${file.functionsAreLowerBound?"\u2265&nbsp;":""}${figure(file.functions)}`,file.loaded?rangeLinks(origin,file.path,uncoveredRanges(file)):
NOT_LOADED],"files"),share=(ratio,what)=>`${figure(ratio)} of ${what} (${number(ratio.hit)} of ${number(ratio.total)})`,bound=coverage.functionsAreLowerBound?", a lower bound":"",totals=`${share(coverage.
lines,"lines")}${coverage.functions.total?`, ${bound&&"at least "}${share(coverage.functions,"functions")}${bound}`:""}`,title=origin.sharded?"Coverage of this shard alone":"Coverage";if(isGreen(report)||
origin.sharded)return folded(`${title}: ${totals}`,rows(files,room.rows));let open=Math.min(OPEN_ROWS,room.rows),rest=files.slice(open);return paragraphs(`#### ${title}`,totals,rows(files.slice(0,open),
open),folded(plural(rest.length,"more file"),rows(rest,room.rows)))}var ERROR_IN_FILE="(unhandled error)";function testKey({file,name}){return`${file}
${name}`}function testsOf(runs){let all=new Map;for(let{path,tests}of runs.flatMap(({files})=>files)){let copies=new Map;for(let{name,status}of tests){let id={file:path,name},seen=all.get(testKey(id))??
{id,ran:!1,failed:!1,copies:0};copies.set(name,(copies.get(name)??0)+1),seen.copies=Math.max(seen.copies,copies.get(name)??1),seen.ran||=status==="passed"||status==="failed",seen.failed||=status==="fa\
iled",all.set(testKey(id),seen)}}return all}function filesWithErrors(runs){return new Set(runs.flatMap(({errors})=>errors.map(({file})=>file)))}function onlyIn(tests,otherTests,others){if(others.length===
0||others.some(({ending})=>ending!=="complete"&&ending!=="no-test-files"))return[];let isHook=({name})=>name.endsWith("(unnamed)"),brokenHooks=[...otherTests.values()].filter(({id,failed})=>failed&&isHook(
id)).map(({id})=>id.file),doubtful=new Set([...filesWithErrors(others),...brokenHooks]);return[...tests].flatMap(([key,{id,copies}])=>{let surplus=doubtful.has(id.file)||isHook(id)?0:copies-(otherTests.
get(key)?.copies??0);return Array.from({length:Math.max(0,surplus)},()=>id)})}function changedFiles(before,after){let ratios=({files})=>new Map(files.map(file=>[file.path,lineRatio(file)])),[old,current]=[
ratios(before),ratios(after)],gain=file=>file.after?fraction(file.after)-(file.before?fraction(file.before):1):2;return unique([...current.keys(),...old.keys()]).map(path=>({path,before:old.get(path)??
null,after:current.get(path)??null})).filter(file=>!file.before||!file.after||gain(file)!==0).sort((a,b)=>gain(a)-gain(b))}function compareWithBaseline({runs,coverage},base){let[before,after]=[testsOf(
base.runs),testsOf(runs)],earlier=base.origin.sharded?null:base.coverage,brokenBefore=filesWithErrors(base.runs),where=wanted=>[...after].filter(([key,now])=>wanted(now,before.get(key))).map(([,{id}])=>id);
return{found:!0,commit:base.origin.commit,bunVersions:unique(base.runs.map(({bunVersion})=>bunVersion)),lines:earlier?.lines??null,files:earlier&&coverage?changedFiles(earlier,coverage):[],added:base.
origin.sharded?[]:onlyIn(after,before,base.runs),removed:onlyIn(before,after,runs),newlySkipped:where((now,then)=>!now.ran&&then?.ran),alreadyFailing:[...where((now,then)=>now.failed&&then?.failed),...[
...filesWithErrors(runs)].filter(file=>brokenBefore.has(file)).map(file=>({file,name:ERROR_IN_FILE}))]}}var REMEDIES=[[/Snapshot creation is disabled|snapshots? .*disabled in CI/i,"The snapshot is not committed. Run `bun test --update-snapshots` and commit what it writes."],[/^[^\n]*toMatch(?:Inline)?Snapshot/,
"If the new value is right, run `bun test --update-snapshots` and commit the result."],[/\.only is disabled in CI/,"Remove `.only`: it passes on a laptop, but Bun refuses it in CI."],[/Cannot find (?:module|package) ['"][./]/,
"Check that the file is committed, and its letter case: Linux minds it."],[/Cannot find (?:module|package) /,"Check that the package is in package.json and was installed."],[/^(?:This test|error: Test ".*") timed out after/,
"If it only needs longer, give `test()` a time-out as its third argument, or add `--timeout` to `args`."],[/^Worker crashed/,"Look for `process.exit()` in this file or the code it tests, or for a lack\
 of memory."]];function adviceFor({kind,title,failures}){let remedy=REMEDIES.find(([sign])=>sign.test(failures[0].message))?.[1],isHook=kind==="test"&&title.endsWith("(unnamed)");return remedy??(isHook?
"This is a `beforeAll` or `afterAll` hook, which Bun counts as a test.":void 0)}function placeText({path,line}){return`${path}:${line}`}function placeOf({file,failures}){return failures[0].location??{
path:file,line:1}}function sightingsIn(run){let sightings=[];for(let{path:file,tests}of run.files)for(let test of tests){let[first,...later]=test.failure?[test.failure]:isFlaky(test)?test.retried??[]:
[];first&&sightings.push({run,kind:test.failure?"test":"flaky",title:test.name||"(unnamed test)",file,failures:[first,...later]})}for(let error of run.errors){let title=error.failedToLoad?`${error.file}\
 failed to load`:`Unhandled error in ${error.file}`;sightings.push({run,kind:error.failedToLoad?"load":"error",title,file:error.file,failures:[error]})}return sightings}function distinctCausesFirst(items){
let seen=new Map,earlier=key=>(seen.set(key,(seen.get(key)??0)+1).get(key)??1)-1;return items.map(item=>{let{message}=item.failures[0],alike=message.includes("expect(")?0:earlier(`${item.kind} says ${message}`);
return{item,rank:Math.max(earlier(`${item.kind} at ${placeText(item.location)}`),alike)+ +(item.alreadyFailing===!0)/2}}).sort((a,b)=>a.rank-b.rank).map(({item})=>item)}function findItems({runs,baseline}){
let labels=labelsOf(runs),legsOfDirectory=new Map([...groupBy(runs,({directory})=>directory)].map(([directory,same])=>[directory,unique(same.map(legKey)).length])),known=baseline?.found?new Set(baseline.
alreadyFailing.map(testKey)):void 0,sameness=one=>[one.kind,one.file,one.title,placeText(placeOf(one)),one.failures[0].message.replace(/^\w+: /,"")].join(`
`),items=[...groupBy(runs.flatMap(sightingsIn),sameness).values()].flatMap(same=>{let byLeg=[...groupBy(same,({run:run2})=>legKey(run2)).values()],{run,...first}=same[0],everywhere=byLeg.length>=(legsOfDirectory.
get(run.directory)??1),item={...first,location:placeOf(same[0]),onlyOn:everywhere?[]:byLeg.map(([one])=>labels.leg(one.run)).filter(Boolean),alreadyFailing:first.kind==="flaky"?void 0:known?.has(testKey(
{file:first.file,name:first.kind==="test"?first.title:ERROR_IN_FILE}))};return Array.from({length:Math.max(...byLeg.map(onLeg=>onLeg.length))},()=>({...item}))});return distinctCausesFirst(items)}var itemsByReport=new WeakMap;
function itemsOf(report,...kinds){let items=itemsByReport.get(report)??findItems(report);return itemsByReport.set(report,items),items.filter(({kind})=>kinds.includes(kind))}function tagsOf({onlyOn,alreadyFailing}){
return[...alreadyFailing===void 0?[]:[alreadyFailing?"already failing on the base branch":"new failure"],...onlyOn.length>0?[`only on ${onlyOn.slice(0,10).join("; ")}`]:[]]}function usefulStack({stack,
location}){let frames=stack.filter(frame=>!/\((?:native|unknown)?:?\d+:\d+\)$/.test(frame));return frames.length===1&&location&&frames[0]?.includes(placeText(location))?[]:frames}function excerptText({
excerpt,location}){if(!excerpt)return"";let width=String(excerpt.firstLine+excerpt.lines.length-1).length,numbered=(text,index)=>{let line=excerpt.firstLine+index;return`${line===location?.line?">":" "}\
 ${String(line).padStart(width)} | ${text}`.trimEnd()};return excerpt.lines.map(numbered).join(`
`)}var MOST_ATTEMPTS=5,MOST_ALIKE=20,LONGEST_OPEN_MESSAGE=40;function placeLink(origin,location){return permalink(code(placeText(location)),origin,location.path,[location.line,location.line])}function titleOf({
kind,title,file}){return kind==="load"?`${code(file)} failed to load`:kind==="error"?`Unhandled error in ${code(file)}`:code(title)}function messageBlock({message},room){let lines=clip(message,room.messageCharacters).
split(`
`),language=lines.some(line=>/^[-+] /.test(line))?"diff":"text";if(lines.length<=LONGEST_OPEN_MESSAGE*1.5)return fenced(lines.join(`
`),language);let rest=lines.splice(LONGEST_OPEN_MESSAGE);return paragraphs(fenced(lines.join(`
`),language),folded(`${plural(rest.length,"more line")}`,fenced(rest.join(`
`),language)))}function sourceBlock(failure,room){let stack=usefulStack(failure).join(`
`),language=/\.[cm]?[jt]s$/.test(failure.location?.path??"")?"ts":"tsx";return paragraphs(failure.excerpt&&fenced(excerptText(failure),language),stack&&folded("Stack",fenced(clip(stack,room.messageCharacters))))}
function entry([item,...alike],origin,room){let[failure]=item.failures,advice=adviceFor(item),tested=item.kind!=="load"&&item.kind!=="error"&&item.file!==item.location.path?[`test in ${permalink(code(
item.file),origin,item.file)}`]:[],attempts=item.failures.slice(0,MOST_ATTEMPTS).map((attempt,index)=>paragraphs(`Attempt ${index+1}:`,messageBlock(attempt,room))),others=bullets(alike,Math.min(MOST_ALIKE,
room.rows),other=>other.kind==="test"?`${titleOf(other)} in ${code(other.file)}`:titleOf(other),"of them");return paragraphs(`${item.kind==="flaky"?"\u26A0\uFE0F":"\u274C"} **${titleOf(item)}** at ${[
placeLink(origin,item.location),...tested,...tagsOf(item).map(tag=>prose(tag))].join(" \xB7 ")}`,item.kind==="flaky"?paragraphs(...attempts):messageBlock(failure,room),advice&&`\u{1F4A1} ${prose(advice)}`,
sourceBlock(failure,room),folded(`${plural(alike.length,"more fails","more fail")} the same way`,others))}function section(title,explanation,items,{origin},room){if(items.length===0)return"";let groups=[
...groupBy(items,item=>[item.kind,placeText(item.location),item.failures[0].message,...tagsOf(item)].join(`
`)).values()],rest=groups.slice(room.failures).flat(),rows=table(["What","Where","Why"],rest,room.rows,item=>[titleOf(item),placeLink(origin,item.location),code(firstLine(item.failures[0].message),120)],
"of these");return paragraphs(`#### ${title}`,explanation,...groups.slice(0,room.failures).map(group=>entry(group,origin,room)),folded(`${plural(rest.length,"more","more")}, in short`,rows))}function failureSections(report,room){
let lastWords=report.runs.flatMap(({lastOutput})=>lastOutput??[]).slice(0,Math.min(3,room.failures)),errors=itemsOf(report,"load","error"),explanations=[errors.some(({kind})=>kind==="load")&&"When a f\
ile fails to load, none of its tests run; Bun counts it as one failure and one error.",errors.some(({kind})=>kind==="error")&&"An error thrown outside any test, often by a promise that nothing awaits \
or by a timer, fails the run even if every test passes."];return paragraphs(section("Failures","",itemsOf(report,"test"),report,room),section("Unhandled errors",explanations.filter(Boolean).join(" "),
errors,report,room),...lastWords.map(text=>paragraphs("#### Bun's last output",fenced(clip(text,room.messageCharacters)))),section("Flaky tests","These failed, then passed on retry.",itemsOf(report,"f\
laky"),report,room))}var SLOWEST=10,COUNT_HEADINGS=["Passed:","Failed:","Errors:","Skipped:","Todo:","Time:"];function countCells({passed,failed,errors,skipped,todo},ms){return[...[passed,failed,errors,skipped,todo].map(count=>count?
number(count):""),duration(ms)]}function isBroken({failed,errors}){return failed+errors>0}function runsSection(report,room){let{runs}=report;if(runs.length<2)return"";let labels=labelsOf(runs),failed=run=>!hasNoTests(
run)&&(isBroken(run.counts)||run.exitCode!==0||run.ending!=="complete"),rows=table(["Run",...COUNT_HEADINGS],runs.toSorted((a,b)=>Number(failed(b))-Number(failed(a))),room.rows,run=>{let state=hasNoTests(
run)?" (no tests)":run.ending==="complete"?"":` (${run.ending})`;return[`${hasNoTests(run)?"\u2796":failed(run)?"\u274C":"\u2705"} ${prose(labels.run(run)||`\`${run.directory}\``)}${state}`,...countCells(
run.counts,run.ms)]},"runs");return isGreen(report)&&runs.length>SLOWEST?folded(`Runs (${number(runs.length)})`,rows):rows}function byFile({runs,origin},room){let labels=labelsOf(runs),all=runs.flatMap(
run=>{let errors=groupBy(run.errors,({file})=>file);return run.files.map(file=>{let counts={...countTests([file]),errors:errors.get(file.path)?.length??0};counts.failed+=Number(errors.get(file.path)?.
some(({failedToLoad})=>failedToLoad)??0);let stopped=run.stopped?.file===file.path&&!run.stopped.why;return{path:file.path,leg:labels.leg(run),counts,broken:isBroken(counts)||stopped,ms:sum(file.tests,
({ms})=>ms)}})}),rows=[...groupBy(all,({path})=>path).values()].flatMap(legs=>new Set(legs.map(({counts,broken})=>`${broken} ${Object.values(counts)}`)).size===1?[{...legs[0],leg:""}]:legs);return rows.
sort((a,b)=>Number(b.broken)-Number(a.broken)),folded(`Results by file (${number(rows.length)})`,table(["File",...COUNT_HEADINGS],rows,room.rows,({path,leg,counts,broken,ms})=>[`${broken?"\u274C":counts.
passed?"\u2705":"\u2796"} ${permalink(code(path),origin,path)}${leg&&` on ${prose(leg)}`}`,...countCells(counts,ms)],"files"))}function pick(runs){let slowest=[],skipped=[];for(let{path,tests}of runs.
flatMap(({files})=>files))for(let test of tests)test.status==="skipped"||test.status==="todo"?skipped.push({path,test}):test.ms>(slowest[SLOWEST-1]?.test.ms??0)&&(slowest.push({path,test}),slowest.sort(
(a,b)=>b.test.ms-a.test.ms).splice(SLOWEST));return{slowest,skipped}}function resultSections(report,room){let{slowest,skipped}=pick(report.runs),place=({path,test})=>permalink(code(path),report.origin,
path,test.line?[test.line,test.line]:void 0),slowRows=table(["Test","File","Time:"],slowest.slice(0,room.rows),SLOWEST,one=>[code(one.test.name),place(one),duration(one.test.ms)]),skippedList=bullets(
skipped,room.rows,one=>`${one.test.status}: ${code(one.test.name)} in ${place(one)}`,"tests");return paragraphs(byFile(report,room),folded("Slowest tests",slowRows),folded(`Skipped and todo (${number(
skipped.length)})`,skippedList))}var HEADLINE_CHARACTERS=200,MOST_REASONS=50;function heading(report){return`### ${prose(headline(report),HEADLINE_CHARACTERS)}`}function reasons(report,room){let[first]=report.verdict.reasons,isSaid=reason=>first?.
kind==="tests"?reason.kind==="tests":reason===first&&headline(report).length<=HEADLINE_CHARACTERS,remedies=new Set,lines=report.verdict.reasons.flatMap(reason=>{let remedy=remedies.has(reason.remedy)?
void 0:reason.remedy;return remedies.add(remedy),isSaid(reason)?remedy?[`\u{1F4A1} ${prose(remedy)}`]:[]:[`\u274C ${prose(reason.text)}${remedy?` ${prose(remedy)}`:""}`]});return lines.length===1?lines[0]??
"":bullets(lines,Math.min(MOST_REASONS,room.rows),line=>line,"reasons")}function verdictSection(report,room){let notes=notesOf(report).map(({level,text})=>`${level==="warning"?"\u26A0\uFE0F":"\u2139\uFE0F"}\
 ${prose(text)}`),shownNotes=notes.length===1?notes[0]:bullets(notes,Math.min(MOST_REASONS,room.rows),line=>line,"notes");return paragraphs(heading(report),prose(factsLine(report)),reasons(report,room),
shownNotes)}function gatesSection(report,room){let{gates}=report;return isGreen(report)?gates.slice(0,20).map(({status,label,actual,required})=>`${GATE_MARKS[status]} ${prose(`${label}: ${actual} (req\
uired: ${required})`)}`).join(`\\
`):table(["Gate","Actual:","Required:"],gates,Math.max(room.rows,7),({status,label,actual,required})=>[`${GATE_MARKS[status]} ${prose(label)}`,status==="missed"?`**${prose(actual)}**`:prose(actual),prose(
required)],"gates")}var AMPLE={failures:50,rows:300,messageCharacters:8e3};function renderSummary(report,bytes=GITHUB_LIMITS.summaryBytes){let titled=(title,body)=>body&&!isGreen(report)?`#### ${title}

${body}`:body;return fitInto(bytes,AMPLE,room=>paragraphs(verdictSection(report,room),runsSection(report,room),failureSections(report,room),titled("Gates",gatesSection(report,room)),titled("This chang\
e",paragraphs(patchSection(report,room),baselineSection(report,room))),coverageSection(report,room),resultSections(report,room)),`${heading(report)}

The rest was cut to fit.`)}export{code,prose,paragraphs,bullets,link,fitInto,GATE_MARKS,isGreen,verdictText,headline,bunVersions,factsLine,rangeText,patchLine,baselineLine,notesOf,baselineSection,compareWithBaseline,adviceFor,placeText,
itemsOf,tagsOf,usefulStack,excerptText,placeLink,titleOf,heading,verdictSection,gatesSection,renderSummary};
