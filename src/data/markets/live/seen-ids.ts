/** The ids of the trades that have come, as runs, so that memory grows with gaps and not with trades. */
export class SeenIds {
  /** The highest id that is known to exist. */
  highest = -Infinity;
  #runs: [first: number, last: number][] = [];

  /** Whether some trade has not come, though a later one exists. */
  get hasGap(): boolean {
    return this.#runs.length > 1 || this.highest > (this.#runs.at(-1)?.[1] ?? Infinity);
  }

  /** Returns whether it is new. */
  add(id: number): boolean {
    this.highest = Math.max(this.highest, id);
    const runs = this.#runs;
    const place = runs.findLastIndex(([first]) => first <= id);
    if (place >= 0 && id <= runs[place][1]) return false;
    const joinsBefore = place >= 0 && runs[place][1] === id - 1;
    const joinsAfter = runs.at(place + 1)?.[0] === id + 1;
    if (joinsBefore) runs[place][1] = joinsAfter ? runs.splice(place + 1, 1)[0][1] : id;
    else if (joinsAfter) runs[place + 1][0] = id;
    else runs.splice(place + 1, 0, [id, id]);
    return true;
  }

  /** Notes that a trade exists. If it is the first that we hear of, history has all up to it. */
  announce(id: number): void {
    if (this.#runs.length === 0) this.cover(id);
    this.highest = Math.max(this.highest, id);
  }

  /** All trades up to this one are accounted for, whether or not they come. */
  cover(id: number): void {
    if (id === -Infinity) return;
    const touched = this.#runs.filter(([first]) => first <= id + 1);
    const last = Math.max(id, touched.at(-1)?.[1] ?? id);
    this.#runs = [[-Infinity, last], ...this.#runs.slice(touched.length)];
  }
}
