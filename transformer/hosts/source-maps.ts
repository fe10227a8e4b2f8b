/** A source map, in version 3 of the format. */
export interface SourceMap {
  version: number;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface MappedCode {
  readonly code: string;
  readonly map: SourceMap;
}

const MAP_COMMENT = /\/\/# sourceMappingURL=\S*\s*$/;
const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)\S+(?=\s*$)/;
const base64 = (map: SourceMap) => Buffer.from(JSON.stringify(map)).toString("base64");

export function withoutMapComment(code: string): string {
  return code.replace(MAP_COMMENT, "");
}

export function appendAboveMapComment(code: string, addition: string): string {
  const body = withoutMapComment(code);
  const usesCrLf = /\r?\n(?=\s*$)/.exec(body)?.[0] === "\r\n";
  return body + (usesCrLf ? `${addition}\n`.replaceAll("\n", "\r\n") : `${addition}\n`) + code.slice(body.length);
}

export function withInlineMap({ code, map }: MappedCode): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${base64(map)}`;
}

export function updateInlineMap(code: string, update: (map: SourceMap) => SourceMap): string {
  return code.replace(INLINE_MAP, (data) => base64(update(JSON.parse(Buffer.from(data, "base64").toString()))));
}
