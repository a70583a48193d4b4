/** `pop` is Back or Forward. `replace` keeps the history's entry, and `push` is any other move. */
export type Move = 'push' | 'pop' | 'replace';

/** The place where the URL is kept: the browser's history, a router, or memory. */
export interface HistoryAdapter {
  /** The current URL, absolute. */
  read(): string;
  write(url: string, mode: 'push' | 'replace'): void;
  /**
   * Tells of moves that `write` did not make. `leaving` is a last chance to write before one. Gives
   * the function that stops it.
   */
  listen(moved: (move: Move) => void, leaving: () => void): () => void;
}
