import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{READ_LIMITS}from"./chunk-SFCHWO7S.js";import{plural}from"./chunk-LLQZADL7.js";var CUT_MARK="\u2026[cut]";function cut(text,most){return text.length<=most?text:text.slice(0,Math.max(0,most-CUT_MARK.length)).replace(/[\ud800-\udbff]$/,"")+CUT_MARK}function detach(text){return` ${text}`.
slice(1)}function stripColours(text){return text.includes("\x1B")?text.replace(/\x1b\[[0-9;?]*[A-Za-z]/g,""):text}function printable(text){return/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/.test(text)?
stripColours(text).replace(/\r\n?/g,`
`).replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/g,""):text}function oneLine(text){return text.replace(/[\r\n\u2028\u2029]+/g," ")}function firstLine(text){let end=text.indexOf(`
`);return end<0?text:text.slice(0,end)}var SHOWS_A_DIFFERENCE=/^(?:[-+] |Expected|Received)/,EARLIER_CUT=/^… ([\d,]+) lines? cut$/,ROOM_FOR_CUT_NOTE=28;function createClip(most){let kept=[],lineLimit=Math.
min(READ_LIMITS.messageLineCharacters,Math.floor(most/4)),size=0,dropped=0,cutNote=()=>dropped?[`\u2026 ${plural(dropped,"line")} cut`]:[];return{add(line){let earlier=line.startsWith("\u2026")&&EARLIER_CUT.
exec(line),short=cut(line,lineLimit),cost=short.length+1+(dropped?ROOM_FOR_CUT_NOTE:0),wanted=size<most*.6||SHOWS_A_DIFFERENCE.test(line);earlier?dropped+=Number(earlier[1]?.replaceAll(",","")):!wanted||
size+cost>most-ROOM_FOR_CUT_NOTE?dropped++:(kept.push(...cutNote(),detach(short)),size+=cost,dropped=0)},text:()=>[...kept,...cutNote()].join(`
`).trimEnd()}}function clip(text,most){if(text.length<=Math.min(most,READ_LIMITS.messageLineCharacters))return text;let result=createClip(most);for(let line of text.split(`
`))result.add(line);return result.text()}export{CUT_MARK,cut,detach,stripColours,printable,oneLine,firstLine,createClip,clip};
