import { OUTSIDE, type TrackPiece } from './pieces';

/** A train's position: the track pieces under it, and how far its head is along the first. */
export class TrainBody {
  /** From the tail to the head. */
  pieces: TrackPiece[] = [];
  head: TrackPiece = OUTSIDE;
  /** The distance from the start of `head` to the train's front. */
  headM = 0;

  constructor(public lengthM: number) {}

  /** The part of a piece that the train covers, measured in the piece's direction. */
  spanOn(piece: TrackPiece): { fromM: number; toM: number } | undefined {
    const index = this.pieces.findIndex((own) => own === piece || own === piece.reverse);
    if (index < 0) return undefined;
    const toM = index === this.pieces.length - 1 ? this.headM : piece.lengthM;
    const fromM = index === 0 ? Math.max(0, this.tailM()) : 0;
    if (this.pieces[index] === piece) return { fromM, toM };
    return { fromM: piece.lengthM - toM, toM: piece.lengthM - fromM };
  }

  protected layOn(path: TrackPiece[], headAtM: number): void {
    this.pieces = [];
    this.headM = headAtM;
    for (const piece of path) {
      this.pieces.push((this.head = piece));
      if (this.headM <= piece.lengthM || piece === path.at(-1)) break;
      this.headM -= piece.lengthM;
    }
    this.dropTail();
  }

  /** Called when the train's front runs past the end of `head` onto this piece. */
  protected runOnto(piece: TrackPiece): void {
    this.headM -= this.head.lengthM;
    this.pieces.push((this.head = piece));
  }

  /** Drops the pieces that the tail has left, and returns whether there were any. */
  protected dropTail(): boolean {
    const before = this.pieces.length;
    while (this.pieces.length > 1 && this.tailM() >= (this.pieces[0]?.lengthM ?? 0)) this.pieces.shift();
    return this.pieces.length < before;
  }

  /** The tail's distance along the rearmost piece. It is negative while the tail is still outside the territory. */
  private tailM(): number {
    let tailM = this.headM - this.lengthM;
    for (let index = this.pieces.length - 2; index >= 0; index--) tailM += this.pieces[index]?.lengthM ?? 0;
    return tailM;
  }
}
