import {
  findNodeAtLocation,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';

/** A message about a stretch of an editor's text. */
export interface Annotation {
  message: string;
  offset: number;
  length: number;
}

const STRICT = { disallowComments: true, allowTrailingComma: false };

const SYNTAX: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'A comma is missing before this.',
  ColonExpected: 'A colon is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  PropertyNameExpected: 'A name in double quotes belongs here. Is there a comma too many?',
  ValueExpected: 'A value belongs here. Is there a comma too many?',
  UnexpectedEndOfString: 'A closing double quote is missing.',
  InvalidSymbol: 'Text goes in straight double quotes.',
  EndOfFileExpected: 'There is more after the last closing bracket.',
};

export function parse(
  text: string,
): { value: unknown; mistake?: undefined } | { value?: undefined; mistake: Annotation } {
  try {
    return { value: JSON.parse(text) };
  } catch {
    const errors: ParseError[] = [];
    parseTree(text, errors, STRICT);
    const [first] = errors;
    const message =
      (first && SYNTAX[printParseErrorCode(first.error)]) ?? 'This is not valid JSON.';
    return { mistake: { message, offset: first?.offset ?? 0, length: first?.length ?? 0 } };
  }
}

/** Where a JSON pointer points in `text`. For what is missing, that is the start of its parent. */
export function locate(text: string, pointer: string): Omit<Annotation, 'message'> {
  let node: Node | undefined = parseTree(text);
  for (const step of pointer.split('/').slice(1)) {
    const name = step.replaceAll('~1', '/').replaceAll('~0', '~');
    const child = node && findNodeAtLocation(node, [node.type === 'array' ? Number(name) : name]);
    if (!child) return { offset: node?.offset ?? 0, length: 1 };
    node = child;
  }
  return { offset: node?.offset ?? 0, length: node?.children ? 1 : (node?.length ?? 0) };
}

export const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split('\n').length;
