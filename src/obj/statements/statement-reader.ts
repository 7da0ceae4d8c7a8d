import { decodeMostlyUtf8 } from '../../utils/decode-text.js';
import { quote } from '../../utils/errors.js';
import { type ObjLimits, type ObjReadOptions, overLimit, withDefaults } from '../limits.js';
import { CODE_PAGES, codePageDecoder, looksLikeCodePage } from './code-pages.js';
import { fieldsIn, toNumber } from './fields.js';
import { CR, LF, LineBlocks, type TextInput, toBytes } from './line-blocks.js';
import { Warnings } from './warnings.js';

/** What OBJ and MTL have in common: lines of a keyword and its text, comments and continuation. */
export abstract class StatementReader {
  protected readonly limits: Required<ObjLimits>;
  protected readonly warnings = new Warnings();
  /** The line on which the current statement begins. */
  protected line = 0;
  readonly #blocks = new LineBlocks((block) => this.#readBlock(block));
  readonly #codePage: TextDecoder | undefined;
  #bytes = 0;
  #lines = 0;
  #continued = '';

  constructor(options: ObjReadOptions = {}) {
    this.limits = withDefaults(options);
    this.#codePage = codePageDecoder(options.encoding);
  }

  write(chunk: TextInput): void {
    const bytes = toBytes(chunk);
    this.#bytes += bytes.length;
    if (this.#bytes > this.limits.maxBytes) throw overLimit('the file', this.limits, 'maxBytes');
    this.#blocks.write(bytes);
    if (!this.#continued) this.line = this.#lines + 1;
    this.#checkLength(this.#blocks.rest.length);
  }

  protected end(): void {
    this.#blocks.end();
    if (this.#continued) this.#readLine('');
  }

  /** Takes a statement. The keyword is in lower case, and the text still has its comment. */
  protected abstract statement(keyword: string, text: string): void;

  /** May read a line straight from its bytes, and then returns where it ends. Otherwise -1. */
  protected scan(_bytes: Uint8Array, _start: number): number {
    return -1;
  }

  protected warn(kind: string, message: string): void {
    this.warnings.add(this.line, kind, message);
  }

  protected ignore(keyword: string, what = 'unknown'): void {
    this.warnings.once(this.line, `the ${what} statement ${quote(keyword)} is ignored`);
  }

  /** The numbers in a statement's text, with NaN for each field that is not a number. */
  protected numbersIn(text: string): number[] {
    let fields = fieldsIn(text).map((field) => field.replace(/,$/, ''));
    if (fields.length === 1 && fields[0].includes(',') && /[,.][^,.]*[,.]/.test(fields[0])) {
      this.warnings.once(this.line, 'commas are read as separators between numbers');
      fields = fields[0].split(',');
    }
    const numbers = fields.map(toNumber);
    if (fields.some((field, i) => field.includes(',') && !isNaN(numbers[i])))
      this.warnings.once(this.line, 'decimal commas are read as decimal points');
    return numbers;
  }

  #readBlock(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length;) {
      this.#lines++;
      let end = -1;
      if (this.#continued === '') {
        this.line = this.#lines;
        end = this.scan(bytes, start);
      }
      const scanned = end >= 0;
      if (!scanned) for (end = start; bytes[end] !== LF && bytes[end] !== CR;) end++;
      this.#checkLength(end - start);
      if (!scanned) this.#readLine(this.#decode(bytes.subarray(start, end)));
      start = end + (bytes[end] === CR && end + 1 < bytes.length && bytes[end + 1] === LF ? 2 : 1);
    }
  }

  /** Lines are decoded one by one, so that a Latin-1 comment does not spoil the UTF-8 names of a file. */
  #decode(bytes: Uint8Array): string {
    if (this.#codePage && !this.#blocks.isUnicode) return this.#codePage.decode(bytes);
    const { text, strays } = decodeMostlyUtf8(bytes);
    if (looksLikeCodePage(bytes, strays))
      this.warnings.once(
        this.line,
        `this is not UTF-8, and is read as Latin-1; if names look wrong, set encoding to the file's code page, such as ${CODE_PAGES}`,
      );
    return text;
  }

  #checkLength(bytes: number): void {
    if (this.#continued.length + bytes > this.limits.maxLineLength)
      throw overLimit(`line ${this.line}`, this.limits, 'maxLineLength');
  }

  #readLine(line: string): void {
    // NULs are padding, and Ctrl-Z is how DOS ends a file.
    const piece = line.replaceAll('\0', '').replaceAll('\x1a', '').trim();
    // A comment or a path that ends with a Windows folder must not swallow the next line.
    if (piece.endsWith('\\') && !/(^|\s)#|(:|\\([^\\]*[^\s\\])?)\\$/.test(piece)) {
      this.#continued += `${piece.slice(0, -1).trimEnd()} `;
      return;
    }
    const text = (this.#continued + piece).trim();
    this.#continued = '';
    const keyword = /^#?[^\s#]*/.exec(text)?.[0];
    if (keyword) this.statement(keyword.toLowerCase(), text.slice(keyword.length).trimStart());
  }
}
