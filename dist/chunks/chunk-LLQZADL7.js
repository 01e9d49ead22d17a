import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
function number(value){return String(value).replace(/\B(?=(\d{3})+$)/g,",")}function plural(count,one,many=`${one}s`){return`${number(count)} ${count===1?one:many}`}function listOf(items,most=5){let shown=items.
length>most?[...items.slice(0,most),`${number(items.length-most)} more`]:items;return shown.length>1?`${shown.slice(0,-1).join(", ")} and ${shown.at(-1)}`:shown[0]??""}function quoted(text){return`\`${text.
replaceAll("`","'")}\``}function duration(ms){if(ms<999.5)return`${ms<10?Number(ms.toFixed(1)):Math.round(ms)} ms`;if(ms<59950)return`${(ms/1e3).toFixed(1)} s`;let seconds=Math.round(ms/1e3);return`${Math.
floor(seconds/60)} min ${seconds%60} s`}function messageOf(error){return error instanceof Error?error.message:String(error)}export{number,plural,listOf,quoted,duration,messageOf};
