/** Union-find over the numbers below a count. A set goes by its lowest member. */
export class DisjointSets {
  private readonly parents: Uint32Array;

  constructor(count: number) {
    this.parents = new Uint32Array(count).map((_, member) => member);
  }

  find(member: number): number {
    const { parents } = this;
    let at = member;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  unite(a: number, b: number): number {
    const lowest = Math.min(this.find(a), this.find(b));
    this.parents[this.find(a)] = lowest;
    this.parents[this.find(b)] = lowest;
    return lowest;
  }
}
