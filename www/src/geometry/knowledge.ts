import { Cone, type Point } from './cone';

export interface Answer {
  x: Point;
  y: Point;
  better: 'x' | 'y' | 'tie';
  /** False when the answer leaves a tie open. */
  strict: boolean;
}

interface Place {
  cone: Cone;
  /** The places known to be at least as good as this one, and those known to be no better. */
  above: Set<Place>;
  below: Set<Place>;
  beaten: boolean;
}

/**
 * What a list of answers implies. At each point, all the points known to be at least as good,
 * directly or through others, span a cone in which nothing is better than that point.
 */
export class Knowledge {
  private places = new Map<string, Place>();
  private changed = new Set<Place>();

  add({ x, y, better, strict }: Answer): void {
    const [first, second] = [this.place(x), this.place(y)];
    if (better !== 'y') this.link(first, second, strict && better === 'x');
    if (better !== 'x') this.link(second, first, strict && better === 'y');
  }

  /**
   * The cones that rule out more than they did at the last call. A cone counts once its apex is
   * beaten, or is known to be no better than `best`: until then the apex could be the minimum.
   */
  newCones(best: Point | null): Cone[] {
    const leader = best && this.places.get(best.join());
    const ready = [...this.changed].filter((place) => place.beaten || (leader && place.above.has(leader)));
    for (const place of ready) this.changed.delete(place);
    return ready.map((place) => place.cone);
  }

  private place(point: Point): Place {
    let place = this.places.get(point.join());
    if (!place) {
      place = { cone: new Cone(point), above: new Set(), below: new Set(), beaten: false };
      place.above.add(place);
      place.below.add(place);
      this.places.set(point.join(), place);
    }
    return place;
  }

  private link(good: Place, bad: Place, strict: boolean): void {
    for (const lower of [...bad.below]) {
      lower.beaten ||= strict || good.beaten;
      if (lower.above.has(good)) continue;
      for (const upper of good.above) {
        if (lower.above.has(upper)) continue;
        lower.above.add(upper);
        upper.below.add(lower);
        if (lower.cone.widen(upper.cone.apex)) this.changed.add(lower);
      }
    }
  }
}
