import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{unlessAborted}from"./chunk-U44VQBQK.js";import{runTool}from"./chunk-UIQCK4SE.js";import{existsSync}from"node:fs";import{join}from"node:path";var TIME_LIMIT_MS=6e4;function runGit(args,cwd,env){let quiet={...env,GIT_TERMINAL_PROMPT:"0",GIT_ASKPASS:"",GCM_INTERACTIVE:"never",SSH_ASKPASS_REQUIRE:"force",SSH_ASKPASS:"false",GIT_OPTIONAL_LOCKS:"\
0",GIT_DIFF_OPTS:void 0,LC_ALL:"C"},all=[...["gc.auto=0","maintenance.auto=false","core.quotePath=false","diff.autoRefreshIndex=false","diff.suppressBlankEmpty=false","http.lowSpeedLimit=1","http.lowS\
peedTime=20"],"safe.directory=*"].flatMap(setting=>["-c",setting]);return unlessAborted(AbortSignal.timeout(TIME_LIMIT_MS),runTool("git",[...all,...args],cwd,quiet),()=>({ok:!1,stdout:"",stderr:"git d\
id not answer within a minute"}))}function createGit(root,env){return{async read(...args){let{ok,stdout,stderr}=await runGit(args,root,env);if(ok)return stdout;let complaint=/^(?:fatal|error): (.*)/m.
exec(stderr)?.[1]??stderr.trim().split(`
`)[0];throw new Error(complaint?.replace(/[.:]\s*$/,"")||`git ${args[0]} failed`)},async ask(...args){let{ok,stdout}=await runGit(args,root,env);return ok?stdout.trim():void 0}}}async function headCommit(root,env){
return existsSync(join(root,".git"))&&await createGit(root,env).ask("rev-parse","--verify","--quiet","HEAD")||null}export{runGit,createGit,headCommit};
