import { build } from "./build.ts";

onmessage = ({ data: source }: MessageEvent<string>) => postMessage(build(source));
postMessage("ready");
