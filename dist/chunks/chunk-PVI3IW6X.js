import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{clip,cut,detach,printable}from"./chunk-VCAURPBC.js";import{READ_LIMITS}from"./chunk-SFCHWO7S.js";function createMessageBudget(){let left=READ_LIMITS.allMessagesCharacters;return{next:()=>left>0?READ_LIMITS.messageCharacters:READ_LIMITS.shortMessageCharacters,spend(message){left-=message.length}}}
function isFrame(line){return/^ {4}(?: {2})?at \S/.test(line)&&/(?:\d|\))$/.test(line)}function frameText(line){return detach(cut(printable(line.trim()),READ_LIMITS.messageLineCharacters))}function frameLocation(frame){
let place=/:(\d{1,9})(?::(\d{1,9}))?(\))?$/.exec(frame);if(!place)return;let start=place[3]?frame.indexOf(" (")+2:/^at (?:async )?/.exec(frame)?.[0].length;return{file:frame.slice(start,place.index),line:Number(
place[1]),column:place[2]?Number(place[2]):void 0}}function joinErrors(errors){return errors.length===1&&errors[0]?errors[0]:{message:clip(errors.map(({message})=>message).join(`

`),READ_LIMITS.messageCharacters),stack:[...new Set(errors.flatMap(({stack})=>stack))].slice(0,READ_LIMITS.stackFrames)}}function splitErrorText(text,budget){let lines=printable(text).split(`
`),isOwnFrame=line=>line.startsWith("      at ")&&isFrame(line),message=detach(clip(lines.filter(line=>!isOwnFrame(line)).join(`
`).trimEnd(),budget.next()));return budget.spend(message),{message,stack:lines.filter(isOwnFrame).slice(0,READ_LIMITS.stackFrames).map(frameText)}}export{createMessageBudget,isFrame,frameText,frameLocation,joinErrors,splitErrorText};
