import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{PAGE_SIZE,allPages,connect,describeError,rateLimitWait,statusOf}from"./chunk-MZLEA7Y2.js";import"./chunk-777JXH7P.js";import"./chunk-U44VQBQK.js";import"./chunk-VCAURPBC.js";
import"./chunk-EBM5GSX2.js";import"./chunk-SFCHWO7S.js";import"./chunk-LLQZADL7.js";import"./chunk-YKILDOJM.js";export{PAGE_SIZE,allPages,connect,describeError,rateLimitWait,statusOf};
