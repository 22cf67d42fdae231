import { distance } from 'fastest-levenshtein';

const LONGEST_TYPO = 200;

/** The candidate that `word` most likely meant, if any is close. */
function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.slice(0, LONGEST_TYPO).normalize('NFKC').toLowerCase();
  const tolerance = typed.length < 3 ? 1 : Math.max(2, Math.floor(typed.length / 3));
  let best: { candidate: string; score: number } | undefined;
  for (const candidate of candidates) {
    const known = candidate.normalize('NFKC').toLowerCase();
    const edits = distance(typed, known);
    const abbreviates = typed.length >= 3 && known.includes(typed);
    if (edits > tolerance && !abbreviates) continue;
    // The start of a word beats a like word: `exec` means `execve`, not `exit`.
    const score = abbreviates && known.startsWith(typed) ? Math.min(edits, 2) - 0.5 : edits;
    if (
      !best ||
      score < best.score ||
      (score === best.score && candidate.length < best.candidate.length && abbreviates)
    )
      best = { candidate, score };
  }
  return best?.candidate;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(word, candidates);
  return match === undefined ? undefined : `did you mean ${code(match)}?`;
}

/** Sets text off in a message, cut to a length that a message can carry. */
export function code(text: string, longest = 80): string {
  return `\`${text.length > longest ? `${text.slice(0, longest)}…` : text}\``;
}
