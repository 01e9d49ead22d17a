import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{reasonOf}from"./chunk-EBM5GSX2.js";function defuseCommands(text){let withoutOldForm=text.includes("##[")?text.replaceAll("##[","## ["):text;return text.includes("::")?withoutOldForm.replace(/^((?:(?![\n\r\u2028\u2029])[\p{Z}\p{Cc}\p{Cf}])*:):/gmu,
"$1 :"):withoutOldForm}var ADD_MASK=/^[ \t]*::add-mask::([^\r\n]*)(?:\r?\n|\r)/gim;function takeMasks(block,onMask){return block.includes("::")?block.replace(ADD_MASK,(_line,value)=>(value.trim()&&onMask(
value.replaceAll("%0D","\r").replaceAll("%0A",`
`).replaceAll("%25","%")),"")):block}async function runToExit(main){let cancel=new AbortController,broken=!1,breakDown=error=>{broken=!0,process.stdout.write(defuseCommands(`${reasonOf(error).text}
`)),cancel.abort(error instanceof Error?error:new Error(String(error)))};for(let signal of["SIGINT","SIGTERM","SIGHUP"])process.on(signal,()=>cancel.abort(signal));process.on("uncaughtException",breakDown),
process.stdout.on("error",()=>{}),process.exitCode=1;let code=await main(cancel.signal).catch(breakDown);process.exitCode=code||Number(broken),process.stdout.write("",()=>process.exit())}function unlessAborted(signal,work,otherwise){
return new Promise((resolve,reject)=>{let giveUp=()=>{Promise.resolve().then(otherwise).then(resolve,reject)};signal.aborted&&giveUp(),signal.addEventListener("abort",giveUp,{once:!0}),work.then(resolve,
reject).finally(()=>signal.removeEventListener("abort",giveUp))})}export{defuseCommands,takeMasks,runToExit,unlessAborted};
