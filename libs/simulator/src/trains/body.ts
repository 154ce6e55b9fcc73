import { OUTSIDE, type Piece } from './pieces';

/** Where a train is: the pieces under it, and how far along the foremost it has come. */
export class Body {
  /** From the tail to the head. */
  trail: Piece[] = [];
  head: Piece = OUTSIDE;
  /** How far along `head` its front is. */
  headM = 0;

  constructor(public lengthM: number) {}

  /** The part of a piece that it covers, measured in the piece's direction. */
  spanOn(piece: Piece): { fromM: number; toM: number } | undefined {
    const index = this.trail.findIndex((own) => own === piece || own === piece.reverse);
    if (index < 0) return undefined;
    const toM = index === this.trail.length - 1 ? this.headM : piece.lengthM;
    const fromM = index === 0 ? Math.max(0, this.tailM()) : 0;
    if (this.trail[index] === piece) return { fromM, toM };
    return { fromM: piece.lengthM - toM, toM: piece.lengthM - fromM };
  }

  protected layOn(pieces: Piece[], headAtM: number): void {
    this.trail = [];
    this.headM = headAtM;
    for (const piece of pieces) {
      this.trail.push((this.head = piece));
      if (this.headM <= piece.lengthM || piece === pieces.at(-1)) break;
      this.headM -= piece.lengthM;
    }
    this.dropTail();
  }

  /** Its front has run past the end of `head`, onto this piece. */
  protected runOnto(piece: Piece): void {
    this.headM -= this.head.lengthM;
    this.trail.push((this.head = piece));
  }

  /** Gives whether the tail has left a piece. */
  protected dropTail(): boolean {
    const before = this.trail.length;
    while (this.trail.length > 1 && this.tailM() >= (this.trail[0]?.lengthM ?? 0)) this.trail.shift();
    return this.trail.length < before;
  }

  /** How far along the rearmost piece its tail is; negative while that is still outside. */
  private tailM(): number {
    let tailM = this.headM - this.lengthM;
    for (let index = this.trail.length - 2; index >= 0; index--) tailM += this.trail[index]?.lengthM ?? 0;
    return tailM;
  }
}
