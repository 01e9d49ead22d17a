import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{require_range,require_semver}from"./chunk-AZZV7JZO.js";import{__commonJS}from"./chunk-YKILDOJM.js";var require_max_satisfying=__commonJS({"node_modules/semver/ranges/max-satisfying.js"(exports,module){"use strict";var SemVer=require_semver(),Range=require_range(),maxSatisfying=(versions,range,options)=>{
let max=null,maxSV=null,rangeObj=null;try{rangeObj=new Range(range,options)}catch{return null}return versions.forEach(v=>{rangeObj.test(v)&&(!max||maxSV.compare(v)===-1)&&(max=v,maxSV=new SemVer(max,options))}),
max};module.exports=maxSatisfying}});export{require_max_satisfying};
