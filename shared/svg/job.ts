/**
 * Takes the paths of one plane through the job that merges a selection's layers. Each path is a group of its own, so
 * none is joined, and each tells its own tolerance and deviation.
 */
import type { Bounds } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import { compose, largestScale, type Transform, translation } from "../geometry/transform";
import { tolerancesOf } from "../job/auto-tolerance";
import type { Group } from "../job/join/groups";
import { mergeGroups } from "../job/merge-groups";
import { measurePart, type Part, PLAIN_TRAITS } from "../job/parts";
import { packNetwork } from "../job/protocol/packed-network";
import { autosFor, sceneOf } from "../job/scene-of";
import { DEFAULT_SETTINGS } from "../job/settings";
import type { Look } from "../scene/look";
import { runToEnd } from "../steps";
import type { MergePathOptions } from "./merge-path";
import { allBut, arcAllowance, networkOf, type PathPaint, subpathsOf } from "./path/network";
import { restore } from "./path/restore";
import type { MergedPath } from "./path/round";
import { boundsOf, hasLength, type Subpath } from "./path/subpath";

export interface PathLayer extends PathPaint {
  readonly name: string;
  /** At least one has length. */
  readonly subpaths: readonly Subpath[];
  readonly transform: Transform;
  /** With the stroke's width in the path's coordinates. */
  readonly look?: Look;
  /** The part of the plane that is shown, the same for all its paths. Default: the box around them. */
  readonly shown?: Bounds;
  /** Nothing is lost if Tidy layers removes or recolours it. */
  readonly mayBeTidied?: boolean;
  /** Why its fill cannot become a live stroke, if the file gives a reason. */
  readonly keepsOutline?: string;
  /** How much larger an error can show in another copy of the path than under `transform`. At least 1. */
  readonly magnification: number;
  readonly keepsBox: boolean;
  /** It stays as it is, and its neighbours keep to it. */
  readonly isFixed: boolean;
  /** The segments that stay. */
  readonly frozen: ReadonlySet<number>;
}

export interface MergedPathLayer extends MergedPath {
  readonly losesBox: boolean;
}

function partOfLayer(layer: PathLayer, index: number): { part: Part; origin: Vector } {
  const { name, keepsBox, isFixed } = layer;
  const drawn = layer.subpaths.filter(hasLength);
  // As in Figma, a layer's origin is the corner of its box, which keeps the numbers small.
  const { minX: x, minY: y } = boundsOf(drawn);
  const network = packNetwork(networkOf(drawn, layer, { x, y }));
  const transform = compose(layer.transform, translation(x, y));
  const traits = { ...PLAIN_TRAITS, filled: layer.fill !== null, keepsBox: keepsBox && !isFixed };
  const source = { id: String(index), name, network, transform, traits, look: layer.look };
  return { part: runToEnd(measurePart(source, index, { pinned: {}, only: null })), origin: { x, y } };
}

function alone(part: Part): Group {
  return { survivor: part, parts: [part], joints: [] };
}

export function autoTolerancesFor(layers: readonly PathLayer[]): number[] {
  const groups = layers.map((layer, index) => alone(partOfLayer(layer, index).part));
  const scene = runToEnd(sceneOf(groups, DEFAULT_SETTINGS, layers[0]?.shown));
  return tolerancesOf(runToEnd(autosFor(scene, DEFAULT_SETTINGS)), "auto");
}

export function mergeLayers(layers: readonly PathLayer[], options: MergePathOptions): MergedPathLayer[] {
  // Path data cannot hold a corner radius.
  const given = Object.entries({ ...options, liveCorners: false }).filter(([, value]) => value !== undefined);
  const settings = given.reduce((all, [name, value]) => ({ ...all, [name]: value }), DEFAULT_SETTINGS);

  const parts = layers.map(partOfLayer);
  const whole = parts.map(({ part }) => alone(part));
  const scene = runToEnd(sceneOf(whole, settings, layers[0]?.shown));
  const autos = runToEnd(autosFor(scene, settings));
  const tasks = tolerancesOf(autos, settings.tolerance).map((asked, index) => {
    const [layer, { part, origin }] = [layers[index], parts[index]];
    const [tolerance, scale] = [asked / layer.magnification, largestScale(layer.transform)];
    const { error, frozen } = arcAllowance(layer.subpaths, tolerance / scale);
    for (const segment of layer.frozen) frozen.add(segment);
    const only = layer.isFixed ? [] : (allBut(frozen, part.network) ?? null);
    return { group: alone({ ...part, only }), origin, tolerance, arcError: error * scale };
  });

  const groups = tasks.map(({ group }) => group);
  const usable = tasks.map(({ tolerance, arcError }) => tolerance - arcError);
  const outcomes = runToEnd(mergeGroups(groups, settings, usable, autos));
  return layers.map(({ subpaths: source, transform, keepsBox }, index) => {
    const [{ merged }, { origin, tolerance, arcError }] = [outcomes[index], tasks[index]];
    const kept = { source, subpaths: source, transform, tolerance, deviation: 0, keepsBox, losesBox: false };
    if (!merged) return kept;
    const drawn = source.filter(hasLength);
    const subpaths = subpathsOf(merged.network, origin).map((subpath, i) => ({ ...subpath, closed: drawn[i].closed }));
    return {
      ...kept,
      subpaths: restore(source, subpaths),
      deviation: merged.deviation + arcError,
      losesBox: merged.losesBox,
    };
  });
}
