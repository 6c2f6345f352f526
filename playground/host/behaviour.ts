/** Each point on which Figma's behaviour is unknown, or on which reports and documentation disagree. */

export interface Behaviour {
  /**
   * What `triggerUndo()` takes back. "latest": uncommitted edits, or else the last step. "committed", as reported: the
   * last step and only once committed, and a first edit with no commit before it joins the user's previous step.
   * "uncommitted", the narrowest reading of the documentation: never a committed step.
   */
  triggerUndo: "latest" | "committed" | "uncommitted";
  undoLosesSelection: boolean;
  selectionIsUndoStep: boolean;
  /** Whether a user's edit closes the plugin's uncommitted step, or becomes part of it. */
  userEditsSplitUndo: boolean;
  /** "early": an asynchronous write lands in the call and resolves in a later task. "late": it also lands there. */
  asyncWrites: "at-once" | "early" | "late";
  /** Whether a late write still lands once the plugin has closed. */
  writesOutliveClose: boolean;
  /** False: the refit shifts the position along the frame's axes, which moves the art of a rotated layer. */
  refitFollowsRotation: boolean;
  /** Whether places are stored relative to a group, and so rounded anew whenever its box changes. */
  groupsRoundPlaces: boolean;
  /** Whether `nodechange` reports the places that are so rewritten. */
  groupsReportSiblings: boolean;
  padsThinBoxes: boolean;
  boxHoldsIsolatedVertices: boolean;
  writeCompensatesPaints: boolean;
  writeKeepsWidthProfile: boolean;
  /** Whether a preset that the user has flipped stays so. It reads the same either way, and the setter never flips. */
  writeKeepsProfileFlip: boolean;
  /** Whether a write first gives the layer the fills and fill style of its old first region, as reported. */
  writeTakesFirstRegionFills: boolean;
  /** Whether a write gives each vertex a radius of its own, which a variable bound to the layer's no longer drives. */
  writeOverridesBoundRadius: boolean;
  writeKeepsIndexOrder: boolean;
  writeWeldsVertices: boolean;
  writeDropsIsolatedVertices: boolean;
  writeEnforcesMirroring: boolean;
  writeAcceptsOpenLoops: boolean;
  /** Whether a region written with the very fills of its node stops inheriting them. */
  equalFillsOverride: boolean;
  /** Whether `fills` is `figma.mixed` on a vector with a region that has fills of its own. */
  regionFillsReadAsMixed: boolean;
  /** Whether a region that inherits its fills reports the style and the variables that they follow. */
  inheritedFillsNameLinks: boolean;
  /** False, as reported: a vertex written without a cap, join, radius or mirroring gets none, not the node's. */
  verticesInheritStyle: boolean;
  settingFillsWipesRegions: boolean;
  /** False: a new layer, with the rotation baked in and nothing of the old one but its paints. */
  flattenKeepsLayer: boolean;
  /** Whether an ellipse, rectangle, polygon or star with only a centred stroke has `fillGeometry`. Saved files store none. */
  unfilledShapesHaveOutline: boolean;
  /** Whether `clone` and `flatten` need the fonts of text to be loaded, as `insertChild` does. */
  copyingTextNeedsFonts: boolean;
  /** Whether reading a property that a node's type lacks throws. */
  missingPropertiesThrow: boolean;
  /** Whether an error toast without a timeout stays until it is closed, as reported. */
  errorToastsStay: boolean;
  /** Whether a line's stroke lies wholly above its box, as measured, and whether its caps stay within its length. */
  lineStrokeIsAbove: boolean;
  lineCapsAreInset: boolean;
  /** Milliseconds for which `nodechange` events are gathered. */
  nodeChangeDelay: number;
  nodeChangeReportsOwnEdits: boolean;
  /** The least milliseconds that a plugin's timer takes: 1,000 or 60,000 in a background tab. */
  leastTimerDelay: number;
  storageWorks: boolean;
}

export const LIKELY: Behaviour = {
  triggerUndo: "committed",
  undoLosesSelection: false,
  selectionIsUndoStep: false,
  userEditsSplitUndo: true,
  asyncWrites: "at-once",
  writesOutliveClose: false,
  refitFollowsRotation: true,
  groupsRoundPlaces: true,
  groupsReportSiblings: false,
  padsThinBoxes: false,
  boxHoldsIsolatedVertices: false,
  writeCompensatesPaints: false,
  writeKeepsWidthProfile: true,
  writeKeepsProfileFlip: true,
  writeTakesFirstRegionFills: true,
  writeOverridesBoundRadius: true,
  writeKeepsIndexOrder: true,
  writeWeldsVertices: false,
  writeDropsIsolatedVertices: false,
  writeEnforcesMirroring: false,
  writeAcceptsOpenLoops: true,
  equalFillsOverride: true,
  regionFillsReadAsMixed: false,
  inheritedFillsNameLinks: true,
  verticesInheritStyle: false,
  settingFillsWipesRegions: false,
  flattenKeepsLayer: true,
  unfilledShapesHaveOutline: true,
  copyingTextNeedsFonts: false,
  missingPropertiesThrow: false,
  errorToastsStay: true,
  lineStrokeIsAbove: true,
  lineCapsAreInset: false,
  nodeChangeDelay: 0,
  nodeChangeReportsOwnEdits: true,
  leastTimerDelay: 0,
  storageWorks: true,
};

/** The other answer to every question that leaves a merge possible. The rest are tested one by one. */
export const CONTRARY: Behaviour = {
  ...LIKELY,
  triggerUndo: "latest",
  undoLosesSelection: true,
  selectionIsUndoStep: true,
  userEditsSplitUndo: false,
  asyncWrites: "late",
  refitFollowsRotation: false,
  groupsRoundPlaces: false,
  groupsReportSiblings: true,
  padsThinBoxes: true,
  writeCompensatesPaints: true,
  writeKeepsWidthProfile: false,
  writeKeepsProfileFlip: false,
  writeTakesFirstRegionFills: false,
  writeOverridesBoundRadius: false,
  writeKeepsIndexOrder: false,
  writeWeldsVertices: true,
  writeDropsIsolatedVertices: true,
  writeEnforcesMirroring: true,
  equalFillsOverride: false,
  regionFillsReadAsMixed: true,
  inheritedFillsNameLinks: false,
  verticesInheritStyle: true,
  settingFillsWipesRegions: true,
  flattenKeepsLayer: false,
  unfilledShapesHaveOutline: false,
  copyingTextNeedsFonts: true,
  missingPropertiesThrow: true,
  errorToastsStay: false,
  lineStrokeIsAbove: false,
  lineCapsAreInset: true,
  nodeChangeDelay: 80,
};
