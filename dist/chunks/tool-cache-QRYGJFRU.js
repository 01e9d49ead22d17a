import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{addToCache,findCached}from"./chunk-D22FP5OW.js";import"./chunk-QE6FQPEX.js";import"./chunk-FJEGWZU4.js";import"./chunk-BQXSQJKY.js";import"./chunk-SFCHWO7S.js";import"./chunk-LLQZADL7.js";
import"./chunk-YKILDOJM.js";export{addToCache,findCached};
