/**
 * An arc that passes a node, its host, is fitted without regard to it. The node then moves onto that fit, and takes
 * along the ends of the arcs that stop there, its guests.
 */
import { chordLength, type Cubic, endAngle, kinkBetween, norm, startAngle } from "../geometry/cubic";
import { endOf, startOf, withEnds } from "../geometry/hull";
import { angleFrom, distanceBetween, type Vector } from "../geometry/point";
import { rotated, VISIBLE_TURN } from "../path/path";
import type { Steps } from "../steps";
import { controlDistance } from "./courses";
import type { Faults, Remedy } from "./faults";
import { nearestAlong, placeAlong, wrapped } from "./stretches";
import { currentOf, type Junction, type Span, type TopoArc } from "./topo-arc";

/** In tolerances: a node goes to a joint of the fit that is this near, as a stub between the two would cost a point. */
const JOINT_REACH = 0.75;
/** In tolerances: the fit is within 1 of a node's place, and a guest's end may have moved it by as much again. */
const FIT_REACH = 3;
/** A span that moves may be a host itself. The nodes on it follow in the next pass, by much less each time. */
const JOINING_PASSES = 3;

/** The fit of an arc from its first cubic on, and the position of each station on that. */
export interface Located {
  readonly spans: readonly Span[];
  readonly cubics: readonly Cubic[];
  readonly positions: readonly number[];
}

/** `targetOf` gives the place to which the fit is nearest at a station. */
export function locate(arc: TopoArc, targetOf: (node: Junction) => Vector): Located {
  const { path, contour, stations } = arc;
  const seam = arc.spans.findIndex(({ piece }, i) => i > 0 && piece.source < arc.spans[i - 1].piece.source);
  const spans = seam > 0 ? rotated(arc.spans, seam) : arc.spans;
  const cubics = spans.map(({ piece }) => piece.cubic);
  const positions: number[] = [];
  // The spans from `low` to before `high` stand for some of the station's cubic.
  let [low, high] = [path.closed ? -1 : 0, 0];
  for (const { node, source, isOnVertex } of stations) {
    while (spans[low + 1]?.piece.source < source) low++;
    while (spans[high]?.piece.source <= source) high++;
    let position = !path.closed && source === path.cubics.length ? spans.length : undefined;
    for (let i = Math.max(0, low); isOnVertex && i < high; i++) {
      if (spans[i].piece.startsOnVertex && spans[i].piece.source === source) position = i;
    }
    position ??= nearestAlong(cubics, [low, high], targetOf(node), FIT_REACH * contour.tolerance)?.position ?? low;
    positions.push(Math.max(position, positions[positions.length - 1] ?? position));
  }
  if (path.closed) positions.push(Math.max(positions[0] + spans.length, positions[positions.length - 1]));
  return { spans, cubics, positions };
}

export class Joiner {
  private readonly hosts: readonly TopoArc[];
  private readonly guests = new Set<TopoArc>();

  constructor(arcs: readonly TopoArc[]) {
    this.hosts = arcs.filter((arc) => passedBy(arc).length > 0);
    for (const host of this.hosts)
      for (const at of passedBy(host)) for (const { arc } of host.stations[at].node.guests) this.guests.add(arc);
  }

  /** Moves the nodes and the guests' ends. Adds the arcs that change to `stale`, and a move that harms to `faults`. */
  *join(stale: Set<TopoArc>, faults: Faults): Steps<void> {
    // It starts from the fits each time, so no move outlasts its cause.
    const before = new Map(Array.from(this.guests, (arc) => [arc, arc.spans]));
    for (const arc of this.guests) arc.spans = arc.spans.map((span) => span.unmoved ?? span);
    const harming: [Span, Remedy][] = [];
    const places = new Map<Junction, Vector>();
    for (let pass = 1; pass <= JOINING_PASSES; pass++) {
      for (const host of this.hosts) {
        yield;
        const { spans, cubics, positions } = locate(host, ({ place }) => place);
        const moved = pass < JOINING_PASSES ? [] : locate(host, ({ now }) => now).positions;
        const isOvertaken = (at: number, other: number): boolean =>
          moved[at] === moved[other] &&
          distanceBetween(host.stations[at].node.now, host.stations[other % host.stations.length].node.now) > 0;
        for (const at of passedBy(host)) {
          const { node, source, isOnVertex } = host.stations[at];
          const span = spans[wrapped(Math.floor(positions[at]), spans.length)];
          const place = span.isExact ? node.place : meetingPlace(node, cubics, positions[at], host.contour.tolerance);
          if (!places.has(node)) places.set(node, node.now);
          node.now = place;
          const isHarmless = node.guests.map((guest) => moveEnd(guest.arc, guest.isStart, place, span)).every(Boolean);
          if (pass < JOINING_PASSES) continue;
          if (distanceBetween(place, places.get(node) ?? place) > 0) stale.add(host);
          if (!isHarmless || isOvertaken(at, at - 1) || isOvertaken(at, at + 1))
            harming.push([span, isOnVertex && host.pin(source) ? "repeat" : "tighten"]);
        }
      }
    }
    for (const [arc, old] of before) {
      const isSame = (span: Span, i: number): boolean => controlDistance(span.piece.cubic, old[i].piece.cubic) === 0;
      // A span that lies as it did need not be checked again.
      if (!arc.spans.every(isSame)) stale.add(arc);
      arc.spans = arc.spans.map((span, i) => {
        if (isSame(span, i)) return Object.assign(old[i], { hosts: span.hosts });
        old[i].state = "replaced";
        return { ...span, state: "new" };
      });
    }
    for (const [span, remedy] of harming) faults.add(currentOf(span), remedy, "border");
  }
}

/** The indices of the stations at which an arc is a host. */
function passedBy({ stations, path }: TopoArc): number[] {
  const isInside = (at: number): boolean => path.closed || (at > 0 && at + 1 < stations.length);
  return Array.from(stations.keys()).filter((at) => isInside(at) && stations[at].node.guests.length > 0);
}

/** A near joint of the host, or else where a lone guest's tangent meets it, so that the guest keeps its direction. */
function meetingPlace(
  { place, guests }: Junction,
  cubics: readonly Cubic[],
  position: number,
  tolerance: number,
): Vector {
  const cubic = cubics[wrapped(Math.floor(position), cubics.length)];
  const [joint] = [startOf(cubic), endOf(cubic)].sort((a, b) => distanceBetween(a, place) - distanceBetween(b, place));
  if (distanceBetween(joint, place) <= JOINT_REACH * tolerance) return joint;
  const foot = placeAlong(cubics, position);
  const { arc, isStart } = guests[0];
  const span = arc.spans[isStart ? 0 : arc.spans.length - 1];
  const heading = (isStart ? startAngle : endAngle)((span.unmoved ?? span).piece.cubic);
  // The way from the place to its foot is the host's normal.
  const way = distanceBetween(place, foot) / Math.cos(angleFrom(place, foot) - heading);
  if (guests.length > 1 || !(Math.abs(way) <= JOINT_REACH * tolerance)) return foot;
  const met = { x: place.x + way * Math.cos(heading), y: place.y + way * Math.sin(heading) };
  const index = Math.floor(position);
  return placeAlong(cubics, nearestAlong(cubics, [index, index + 1], met, tolerance)?.position ?? position);
}

/** Returns false if the move bends the guest: it is long for the span, or it turns a line away from a smooth joint. */
function moveEnd(arc: TopoArc, isStart: boolean, place: Vector, host: Span): boolean {
  const at = isStart ? 0 : arc.spans.length - 1;
  const span = arc.spans[at];
  const unmoved = span.unmoved ?? span;
  const [{ cubic: now }, { cubic: old, deviation }] = [span.piece, unmoved.piece];
  const cubic = withEnds(old, isStart ? place : startOf(now), isStart ? endOf(now) : place);
  const shift = Math.max(norm(cubic[0] - old[0], cubic[1] - old[1]), norm(cubic[6] - old[6], cubic[7] - old[7]));
  const piece = {
    ...unmoved.piece,
    cubic,
    isOriginal: false,
    deviation: { ...deviation, distance: deviation.distance + shift },
  };
  // Where the move is more than the fit, a fault is the host's to mend.
  const hosts = shift > deviation.distance ? [...(span.hosts ?? []), host] : [];
  const moved = shift > 0 ? { ...unmoved, piece, isExact: false, unmoved, hosts } : unmoved;
  const spans = arc.spans.slice();
  spans[at] = moved;
  arc.spans = spans;
  const beside = arc.spans[isStart ? 1 : at - 1]?.piece.cubic;
  const kinkOf = (own: Cubic): number => (isStart ? kinkBetween(own, beside) : kinkBetween(beside, own));
  return 2 * shift <= chordLength(old) && !(beside && kinkOf(old) < VISIBLE_TURN && kinkOf(cubic) >= VISIBLE_TURN);
}
