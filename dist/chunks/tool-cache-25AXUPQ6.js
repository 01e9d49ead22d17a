import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{addToCache,findCached}from"./chunk-TWLAHZBQ.js";import"./chunk-AZZV7JZO.js";import"./chunk-UIQCK4SE.js";import"./chunk-BQXSQJKY.js";import"./chunk-SFCHWO7S.js";import"./chunk-LLQZADL7.js";
import"./chunk-YKILDOJM.js";export{addToCache,findCached};
