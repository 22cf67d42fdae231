import { Composer, type CST, type Document, Lexer, Parser } from 'yaml';
import { LIMITS } from '../support/limits.js';
import { TextError } from './problem.js';

// The failsafe schema leaves every scalar as its source text: `0x0f` and `no` mean what their key says.
const OPTIONS = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false } as const;

/** YAML takes a lone carriage return for a line break, but the parser does not. No offset changes. */
export function withKnownLineBreaks(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n');
}

/** Parses one document at a time, so that a large file is never in memory as a whole tree. */
export function* parseDocuments(text: string): Generator<Document.Parsed> {
  const documents = new Composer(OPTIONS).compose(tokensOf(text), true, text.length);
  for (;;) {
    const next = withoutEnvironment(() => documents.next());
    if (next.done) return;
    yield next.value;
  }
}

/**
 * `yaml` prints its tokens on standard output if LOG_TOKENS or LOG_STREAM is set, which would spoil a report there.
 * It also asks the real environment anew at every token, which takes a fifth of its time.
 */
function withoutEnvironment<T>(parse: () => T): T {
  const { env } = process;
  process.env = {};
  try {
    return parse();
  } finally {
    process.env = env;
  }
}

function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) yield token;
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > LIMITS.nesting + 2) throw tooDeep(parser.offset - lexeme.length);
  }
  yield* parser.end();
}

export function tooDeep(offset: number): TextError {
  return new TextError(offset, `nesting goes past the limit of ${LIMITS.nesting} levels`);
}
