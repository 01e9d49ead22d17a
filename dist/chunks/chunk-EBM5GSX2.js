import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{messageOf}from"./chunk-LLQZADL7.js";var Problem=class extends Error{remedy;constructor(text,remedy){super(text),this.remedy=remedy}};function problem(text,remedy){return{kind:"problem",text,remedy}}function reasonOf(error){return error instanceof
Problem?problem(error.message,error.remedy):problem(`bun-test-action stopped on an error of its own: ${messageOf(error)}.`,"Unless that names something wrong with the machine, please report it with th\
is step's log.")}export{Problem,problem,reasonOf};
