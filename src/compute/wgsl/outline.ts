/** One declaration at the top level of a shader. */
export interface Declaration {
  readonly keyword: string;
  readonly name: string;
  /** Without comments. */
  readonly tokens: readonly string[];
  /** Where the keyword is among the tokens. Attributes come before it. */
  readonly start: number;
}

const TOKEN = /[\p{XID_Continue}]+|\S/gu;
const COMMENT_MARK = /\/\/|\/\*|\*\/|[\n\v\f\r\x85\u2028\u2029]/g;
const LOCAL_KEYWORDS = new Set(['const', 'let', 'var']);
const KEYWORDS = new Set(['alias', 'const', 'fn', 'override', 'struct', 'var']);

/** Block comments nest, which no single pattern can follow. */
function withoutComments(code: string): string {
  let kept = '';
  let from = 0;
  let depth = 0;
  let inLine = false;
  const marks = new RegExp(COMMENT_MARK);
  for (let match; (match = marks.exec(code));) {
    const [mark] = match;
    const wasComment = inLine || depth > 0;
    if (inLine) inLine = mark.length > 1;
    else if (mark === '/*') depth++;
    else if (depth > 0 && mark === '*/') depth--;
    else if (depth === 0 && mark === '//') inLine = true;
    // A comment mark that has no effect here may overlap one that does, as in `*/*` or `//*`.
    else marks.lastIndex = match.index + 1;
    const isComment = inLine || depth > 0;
    if (isComment && !wasComment) kept += `${code.slice(from, match.index)} `;
    if (wasComment && !isComment) from = marks.lastIndex;
  }
  return inLine || depth > 0 ? kept : kept + code.slice(from);
}

/** Each token keeps a space after it if it had one, so that joining them gives valid code again. */
function tokenize(code: string): string[] {
  const spaced = (match: RegExpExecArray): string =>
    /\s/.test(code[match.index + match[0].length] ?? '') ? `${match[0]} ` : match[0];
  return [...code.matchAll(TOKEN)].map(spaced);
}

/** The top-level declarations of a shader that is known to compile, by name. */
export function outline(code: string): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  let tokens: string[] = [];
  let depth = 0;
  for (const token of tokenize(withoutComments(code))) {
    const mark = token[0];
    tokens.push(token);
    depth += Number(mark === '{') - Number(mark === '}');
    if (depth > 0 || (mark !== '}' && mark !== ';')) continue;
    const words = tokens.map((word) => word.trim());
    const start = words.findIndex((word, i) => KEYWORDS.has(word) && words[i - 1] !== '@');
    if (start >= 0) {
      const name = words[words[start + 1] === '<' ? words.indexOf('>', start) + 1 : start + 1];
      declarations.set(name, { keyword: words[start], name, tokens, start });
    }
    tokens = [];
  }
  return declarations;
}

/** The words of some code that may name a top-level declaration: not members, parameters or locals. */
export function mentions(tokens: readonly string[]): string[] {
  const words = tokens.map((token) => token.trim());
  const found: string[] = [];
  const scopes = [new Set<string>()];
  /** Names that come into scope where their statement or parameter list ends. */
  const coming: string[] = [];
  const isFunction = words.includes('fn');
  let loopHeader = false;
  words.forEach((word, i) => {
    const before = words[i - 1];
    const isLocal =
      scopes.length > 1 && (LOCAL_KEYWORDS.has(before) || words[i - 4] + words[i - 3] === 'var<');
    // A loop's header and its body count as one scope, and so do a function's.
    if (word === 'for' || (word === '{' && !loopHeader)) scopes.push(new Set());
    if (word === 'for' || word === '{') loopHeader = word === 'for';
    if (word === '}') scopes.pop();
    if (word === ';' || word === '{')
      for (const name of coming.splice(0)) scopes[scopes.length - 1].add(name);
    else if (isLocal || (words[i + 1] === ':' && isFunction && scopes.length === 1)) coming.push(word);
    else if (
      before !== '.' &&
      before !== '@' &&
      words[i + 1] !== ':' &&
      !scopes.some((scope) => scope.has(word))
    )
      found.push(word);
  });
  return found;
}

/** The declarations that some code leads to, each after those that it needs. */
export function reachedFrom(tokens: readonly string[], all: Map<string, Declaration>): Declaration[] {
  const seen = new Set<Declaration>();
  const ordered: Declaration[] = [];
  const visit = (code: readonly string[]): void => {
    for (const word of mentions(code)) {
      const declaration = all.get(word);
      if (!declaration || seen.has(declaration)) continue;
      seen.add(declaration);
      visit(declaration.tokens);
      ordered.push(declaration);
    }
  };
  visit(tokens);
  return ordered;
}

export interface Attribute {
  readonly name: string;
  /** The tokens of each argument. */
  readonly args: string[][];
  /** The index of the token after it. */
  readonly end: number;
}

/** Reads the attribute whose `@` is at an index. */
export function attributeAt(tokens: readonly string[], at: number): Attribute {
  const name = tokens[at + 1].trim();
  if (tokens[at + 2][0] !== '(') return { name, args: [], end: at + 2 };
  const args: string[][] = [[]];
  let end = at + 3;
  for (let depth = 1; ; end++) {
    const mark = tokens[end][0];
    depth += Number(mark === '(') - Number(mark === ')');
    if (depth === 0) break;
    if (depth === 1 && mark === ',') args.push([]);
    else args[args.length - 1].push(tokens[end]);
  }
  return { name, args: args.filter((arg) => arg.length > 0), end: end + 1 };
}

/** The arguments of the attributes before a declaration's keyword, by attribute name. */
export function attributesOf({ tokens, start }: Declaration): Map<string, string[][]> {
  const attributes = new Map<string, string[][]>();
  for (let at = 0; at < start;) {
    const { name, args, end } = attributeAt(tokens, at);
    attributes.set(name, args);
    at = end;
  }
  return attributes;
}
