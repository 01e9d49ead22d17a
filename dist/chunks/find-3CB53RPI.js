import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{findBaseline,findParts}from"./chunk-DPTLFP3E.js";import"./chunk-A2DOUUHO.js";import"./chunk-5SWZBJAQ.js";import"./chunk-VCAURPBC.js";import"./chunk-EBM5GSX2.js";import"./chunk-BQXSQJKY.js";
import"./chunk-SFCHWO7S.js";import"./chunk-LLQZADL7.js";import"./chunk-YKILDOJM.js";export{findBaseline,findParts};
