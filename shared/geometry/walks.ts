// Strings pieces together by their paired ends. End 2p is the start of piece p, and 2p + 1 its end.

export interface Walk {
  /** The end by which each piece is entered, in order: 2p for piece p as it runs, and 2p + 1 against it. */
  readonly entries: readonly number[];
  readonly closed: boolean;
}

/** The end that an end is paired with, or nothing if it is free. */
export type PartnerOf = (end: number) => number | undefined;

/**
 * Every piece is in one walk. A walk takes the place and direction of the first of the `leads` that is on it, or
 * else of its earliest piece.
 */
export function findWalks(pieces: number, partnerOf: PartnerOf, leads: readonly number[] = []): Walk[] {
  const taken = new Uint8Array(pieces);
  const walks: Walk[] = [];
  const walkThrough = (lead: number): void => {
    if (taken[lead >> 1]) return;
    let first = lead;
    for (let before = partnerOf(first); before !== undefined; before = partnerOf(first)) {
      first = before ^ 1;
      if (first === lead) break;
    }
    const entries: number[] = [];
    let entry: number | undefined = first;
    for (; entry !== undefined && !taken[entry >> 1]; entry = partnerOf(entry ^ 1)) {
      taken[entry >> 1] = 1;
      entries.push(entry);
    }
    walks.push({ entries, closed: entry !== undefined });
  };
  leads.forEach(walkThrough);
  for (let piece = 0; piece < pieces; piece++) walkThrough(2 * piece);
  return walks;
}

/** The open walks, each from the earlier of its free ends, and then the closed ones. */
export function walksFromFreeEnds(pieces: number, partnerOf: PartnerOf): Walk[] {
  const ends = Array.from({ length: 2 * pieces }, (_, end) => end);
  const free = ends.filter((end) => partnerOf(end) === undefined);
  return findWalks(pieces, partnerOf, free);
}
