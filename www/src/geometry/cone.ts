export type Point = readonly number[];

export function distance(p: Point, q: Point): number {
  return Math.hypot(...p.map((value, i) => value - q[i]));
}

/** The points (x, y) with a·x + b·y ≥ c. */
export interface HalfPlane {
  a: number;
  b: number;
  c: number;
}

type Vector = bigint[];

/**
 * The cone apex + cone{apex − x₁, apex − x₂, …}, grown one xᵢ at a time.
 *
 * It is kept as inequalities, by the double description method: p is in the cone when
 * v·(p − apex) is zero for every v in `flats`, and not negative for every v in `faces`.
 */
export class Cone {
  private flats: Vector[];
  private faces: Vector[] = [];
  private edges: Vector[] = [];

  constructor(readonly apex: Point) {
    this.flats = apex.map((_, i) => apex.map((_, j) => (i === j ? 1n : 0n)));
  }

  /** Takes in a point that is at least as good as the apex, and says whether the cone grew. */
  widen(point: Point): boolean {
    const edge = this.apex.map((value, i) => BigInt(value - point[i]));
    const grew = this.leaveFlat(edge) || this.moveFaces(edge);
    if (grew) this.edges.push(edge);
    return grew;
  }

  /** The cone in the plane of the first two coordinates. A third one is held at `depth`. */
  slice(depth = 0): HalfPlane[] {
    const opposites = this.flats.map((flat) => flat.map((value) => -value));
    return [...this.faces, ...this.flats, ...opposites].map((normal) => {
      const [a, b, c = 0n] = normal;
      const offset = dot(normal, this.apex.map(BigInt)) - c * BigInt(depth);
      return { a: Number(a), b: Number(b), c: Number(offset) };
    });
  }

  /** An edge outside the cone's span adds a dimension, and turns one equation into a face. */
  private leaveFlat(edge: Vector): boolean {
    const broken = this.flats.find((flat) => dot(flat, edge) !== 0n);
    if (!broken) return false;
    const face = dot(broken, edge) > 0n ? broken : broken.map((value) => -value);
    const turn = (normal: Vector) => throughEdge(face, normal, edge);
    this.flats = this.flats.filter((flat) => flat !== broken).map(turn);
    this.faces = [...this.faces.map(turn), face];
    return true;
  }

  /** Faces that the edge breaks give way to faces that pass through it. */
  private moveFaces(edge: Vector): boolean {
    const broken = this.faces.filter((face) => dot(face, edge) < 0n);
    if (broken.length === 0) return false;
    const kept = this.faces.filter((face) => !broken.includes(face));
    const added = kept
      .filter((face) => dot(face, edge) > 0n)
      .flatMap((face) =>
        broken.filter((other) => this.meet(face, other)).map((other) => throughEdge(face, other, edge)),
      );
    this.faces = [...kept, ...added];
    return true;
  }

  /** Two faces are neighbours when no third one holds all the edges that they share. */
  private meet(face: Vector, other: Vector): boolean {
    const shared = this.edges.filter((edge) => dot(face, edge) === 0n && dot(other, edge) === 0n);
    const holdsShared = (normal: Vector) => shared.every((edge) => dot(normal, edge) === 0n);
    return !this.faces.some((third) => third !== face && third !== other && holdsShared(third));
  }
}

function dot(u: Vector, v: Vector): bigint {
  return u.reduce((sum, value, i) => sum + value * v[i], 0n);
}

/** Adds to `other` as much of `face` as makes it orthogonal to `edge`. It needs face·edge > 0. */
function throughEdge(face: Vector, other: Vector, edge: Vector): Vector {
  const [p, q] = [dot(face, edge), dot(other, edge)];
  const mixed = other.map((value, i) => p * value - q * face[i]);
  const divisor = mixed.reduce(gcd, 0n);
  return mixed.map((value) => value / divisor);
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}
