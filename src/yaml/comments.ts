import { CST, Lexer } from 'yaml';

export interface Comment {
  readonly offset: number;
  /** With its `#`. */
  readonly text: string;
}

export function commentsIn(source: string): Comment[] {
  if (!source.includes('#')) return [];
  const comments: Comment[] = [];
  let [offset, isScalar] = [0, false];
  for (const lexeme of new Lexer().lex(source)) {
    // The lexer announces a scalar, whose text may itself start with `#`, by a mark that is not in the source.
    if (!isScalar && lexeme.startsWith('#')) comments.push({ offset, text: lexeme.trimEnd() });
    if (isScalar || ![CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(lexeme)) offset += lexeme.length;
    isScalar = !isScalar && lexeme === CST.SCALAR;
  }
  return comments;
}
