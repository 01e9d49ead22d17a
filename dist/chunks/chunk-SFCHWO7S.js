import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
var READ_LIMITS={logLineCharacters:1048576,messageCharacters:16384,messageLineCharacters:2e3,allMessagesCharacters:16777216,shortMessageCharacters:512,nameCharacters:2e3,stackFrames:20,testsPerRun:1e6,
describeDepth:1e3,recordCharacters:33554432,bunReportBytes:536870912,reportJsonBytes:134217728,reportJsonObjects:3e6,reportJsonDepth:64,textFileBytes:8388608},GITHUB_LIMITS={summaryBytes:1048576,commentBytes:65536,
checkSummaryBytes:65535,annotationsPerLevel:10,annotationsPerRequest:50,annotationCharacters:4096,titleCharacters:255,listedFiles:3e3},CHECK_RUN_ANNOTATIONS=1e3;function mebibytes(bytes){return`${bytes/
1048576} MiB`}export{READ_LIMITS,GITHUB_LIMITS,CHECK_RUN_ANNOTATIONS,mebibytes};
