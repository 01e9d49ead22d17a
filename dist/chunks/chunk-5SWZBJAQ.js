import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
function groupBy(items,keyOf){let groups=new Map;for(let item of items){let key=keyOf(item),group=groups.get(key);group?group.push(item):groups.set(key,[item])}return groups}function unique(items){return[
...new Set(items)]}function uniqueBy(items,keyOf){return[...groupBy(items,keyOf).values()].map(([first])=>first)}function sum(items,amountOf){return items.reduce((total,item)=>total+amountOf(item),0)}
function compareText(a,b){return a<b?-1:+(a>b)}export{groupBy,unique,uniqueBy,sum,compareText};
