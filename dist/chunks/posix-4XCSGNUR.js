import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{require_picomatch}from"./chunk-2OSYUNID.js";import{__commonJS}from"./chunk-YKILDOJM.js";var require_posix=__commonJS({"node_modules/picomatch/posix.js"(exports,module){module.exports=require_picomatch()}});export default require_posix();
