import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{__commonJS,__toESM}from"./chunk-YKILDOJM.js";var require_parse_diff=__commonJS({"node_modules/parse-diff/index.js"(exports,module){module.exports=n=>{if(!n)return[];if(typeof n!="string"||n.match(/^\s+$/))return[];let s=n.split(`
`);if(s.length===0)return[];let a=[],o=null,d=null,u=0,m=0,l=null,g=e=>{d?.changes.push({type:"normal",normal:!0,ln1:u++,ln2:m++,content:e}),l.oldLines--,l.newLines--},p=e=>{let[t,r]=parseFiles(e)??[];
o={chunks:[],deletions:0,additions:0,from:t,to:r},a.push(o)},i=()=>{(!o||o.chunks.length)&&p()},$=(e,t)=>{i(),o.new=!0,o.newMode=t[1],o.from="/dev/null"},N=(e,t)=>{i(),o.deleted=!0,o.oldMode=t[1],o.to=
"/dev/null"},x=(e,t)=>{i(),o.oldMode=t[1]},F=(e,t)=>{i(),o.newMode=t[1]},S=(e,t)=>{i(),o.index=e.split(" ").slice(1),t[1]&&(o.oldMode=o.newMode=t[1].trim())},k=e=>{i(),o.from=parseOldOrNewFile(e)},y=e=>{
i(),o.to=parseOldOrNewFile(e)},f=e=>+(e||1),M=(e,t)=>{o||p(e);let[r,c,w,L]=t.slice(1);u=+r,m=+w,d={content:e,changes:[],oldStart:+r,oldLines:f(c),newStart:+w,newLines:f(L)},l={oldLines:f(c),newLines:f(
L)},o.chunks.push(d)},R=e=>{d&&(d.changes.push({type:"del",del:!0,ln:u++,content:e}),o.deletions++,l.oldLines--)},b=e=>{d&&(d.changes.push({type:"add",add:!0,ln:m++,content:e}),o.additions++,l.newLines--)},
h=e=>{if(!d)return;let[t]=d.changes.slice(-1);d.changes.push({type:t.type,[t.type]:!0,ln1:t.ln1,ln2:t.ln2,ln:t.ln,content:e})},_=[[/^diff\s/,p],[/^new file mode (\d+)$/,$],[/^deleted file mode (\d+)$/,
N],[/^old mode (\d+)$/,x],[/^new mode (\d+)$/,F],[/^index\s[\da-zA-Z]+\.\.[\da-zA-Z]+(\s(\d+))?$/,S],[/^---\s/,k],[/^\+\+\+\s/,y],[/^@@\s+-(\d+),?(\d+)?\s+\+(\d+),?(\d+)?\s@@/,M],[/^\\ No newline at end of file$/,
h]],v=[[/^\\ No newline at end of file$/,h],[/^-/,R],[/^\+/,b],[/^\s*/,g]],C=e=>{for(let[t,r]of v){let c=e.match(t);if(c){r(e,c);break}}l.oldLines===0&&l.newLines===0&&(l=null)},H=e=>{for(let[t,r]of _){
let c=e.match(t);if(c){r(e,c);break}}},O=e=>{l?C(e):H(e)};for(let e of s)O(e);return a};var fileNameDiffRegex=/(a|i|w|c|o|1|2)\/.*(?=["']? ["']?(b|i|w|c|o|1|2)\/)|(b|i|w|c|o|1|2)\/.*$/g,gitFileHeaderRegex=/^(a|b|i|w|c|o|1|2)\//,
parseFiles=n=>n?.match(fileNameDiffRegex)?.map(a=>a.replace(gitFileHeaderRegex,"").replace(/("|')$/,"")),qoutedFileNameRegex=/^\\?['"]|\\?['"]$/g,parseOldOrNewFile=n=>{let s=leftTrimChars(n,"-+").trim();
return s=removeTimeStamp(s),s.replace(qoutedFileNameRegex,"").replace(gitFileHeaderRegex,"")},leftTrimChars=(n,s)=>{if(n=makeString(n),!s&&String.prototype.trimLeft)return n.trimLeft();let a=formTrimmingString(
s);return n.replace(new RegExp(`^${a}+`),"")},timeStampRegex=/\t.*|\d{4}-\d\d-\d\d\s\d\d:\d\d:\d\d(.\d+)?\s(\+|-)\d\d\d\d/,removeTimeStamp=n=>{let s=timeStampRegex.exec(n);return s&&(n=n.substring(0,s.
index).trim()),n},formTrimmingString=n=>n==null?"\\s":n instanceof RegExp?n.source:`[${makeString(n).replace(/([.*+?^=!:${}()|[\]/\\])/g,"\\$1")}]`,makeString=n=>`${n??""}`}});var import_parse_diff=__toESM(require_parse_diff(),1),DIFF=["diff","--raw","-z","--patch","--unified=0","--inter-hunk-context=0","--find-renames","-l0","--diff-algorithm=myers","--indent-heuristic","-\
-no-color","--no-ext-diff","--no-textconv","--ignore-submodules=all","--relative","--text","--src-prefix=a/","--dst-prefix=b/"];function readPatch(patch){let hunks=[],newLines=new Map,body=patch.slice(
Math.max(0,patch.search(/^@@ /m)));for(let chunk of body.startsWith("@@ ")?(0,import_parse_diff.default)(`--- a
+++ b
${body}`)[0]?.chunks??[]:[]){let oldLine=chunk.oldStart+ +(chunk.oldLines===0),newLine=chunk.newStart+ +(chunk.newLines===0),open;for(let{type,content}of chunk.changes.filter(change=>!change.content.startsWith(
"\\")))type==="normal"?open=void 0:(open||(open={oldStart:oldLine,oldLines:0,newStart:newLine,newLines:0},hunks.push(open)),open[type==="add"?"newLines":"oldLines"]++),type!=="add"&&oldLine++,type!=="\
del"&&newLines.set(newLine++,content.slice(1))}return{hunks,newLines}}function quotedByGit(path){let named="abtnvfr";return path.replace(/["\\\x00-\x1f\x7f]/g,character=>{let code=character.charCodeAt(
0);return`\\${named[code-7]??(code<32||code===127?code.toString(8).padStart(3,"0"):character)}`})}function readDiff(output){let end=output.indexOf("\0\0"),fields=(end<0?output:output.slice(0,end)).split(
"\0"),sections=end<0?[]:output.slice(end+2).split(/(?:^|\n)diff --git /).slice(1),patches=new Map(sections.map(section=>[section.slice(0,section.indexOf(`
`)),section])),side=(prefix,path)=>quotedByGit(path)===path?prefix+path:`"${prefix}${quotedByGit(path)}"`,files=[];for(let index=0;fields[index]?.startsWith(":");){let status=fields[index++]?.split(" ")[4]?.
charAt(0),from=fields[index++]??"",to=status==="R"?fields[index++]??"":from,{hunks}=readPatch(patches.get(`${side("a/",from)} ${side("b/",to)}`)??"");files.push({from:status==="A"?null:from,to:status===
"D"?null:to,hunks})}return files}function addedLines(hunks){return hunks.filter(({newLines})=>newLines>0).map(({newStart,newLines})=>[newStart,newStart+newLines-1])}export{DIFF,readPatch,readDiff,addedLines};
