/** Sets of the numbers from 0 to before `count`, which start apart and can be united. */
export class DisjointSets {
  private readonly parents: number[] = [];

  constructor(count: number) {
    for (let i = 0; i < count; i++) this.parents.push(i);
  }

  /** The lowest number in the set that holds `member`. */
  find(member: number): number {
    const { parents } = this;
    let at = member;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }

  unite(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}
