import type { Instance } from '../../graph/callback';
import { Recent } from './recent';
import { type AnswerFrame, joinBytes, type PieceName } from './wire';

/** One request offers no more than this many. */
const MAX_OFFERED = 8192;

interface Piece {
  name: string;
  bytes: Uint8Array;
}

/**
 * The bytes of each instance's last large replies, in the pieces that the server cut. No component
 * sees them, so nothing that plotly.js writes into a figure can reach the next one.
 */
export class HeldReplies extends Recent<Piece[]> {
  constructor() {
    super((pieces) => pieces.reduce((sum, { bytes }) => sum + bytes.length, 0));
  }
}

/** The pieces that the replies in one batch may refer to. Both ends add to it alike. */
export class Offer {
  readonly #pieces: Piece[] = [];
  readonly #positions = new Map<string, number>();

  constructor(private readonly held: HeldReplies) {}

  get names(): PieceName[] {
    return this.#pieces.map(({ name, bytes }) => [name, bytes.length]);
  }

  /** Adds what an instance has had, and gives the position at which its last reply starts. */
  include({ key }: Instance): number | undefined {
    const pieces = this.held.of(key).flat();
    for (const piece of pieces) {
      if (this.#positions.has(piece.name) || this.#pieces.length >= MAX_OFFERED) continue;
      this.#positions.set(piece.name, this.#pieces.push(piece) - 1);
    }
    return pieces[0] && this.#positions.get(pieces[0].name);
  }

  /** Gives the whole of a reply. The frames must come here in their order. */
  restore({ key }: Instance, { parts }: AnswerFrame, fresh: Uint8Array): Uint8Array {
    if (!parts) return fresh;
    let taken = 0;
    const pieces = parts.map((part) => {
      if (typeof part === 'number') return this.#pieces[part] as Piece;
      const [name, size] = part;
      // A copy, or one piece would keep all of its reply alive.
      const piece = { name, bytes: fresh.slice(taken, taken + size) };
      taken += size;
      this.#pieces.push(piece);
      return piece;
    });
    const isSame = (other: Piece[]) =>
      other.length === pieces.length && other.every(({ name }, i) => name === pieces[i]?.name);
    this.held.add(key, pieces, isSame);
    return joinBytes(pieces.map(({ bytes }) => bytes));
  }
}
