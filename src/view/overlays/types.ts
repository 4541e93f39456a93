import type { Position, Region } from '../../hex/coordinates';

/** Something laid on a view's map. Every kind is changed and taken off in the same way. */
export interface Overlay<Options> {
  /** Changes options. Fields left out keep their values; if one is refused, none changes. Refused once it is removed. */
  update(changes: Partial<Options>): void;
  /** Takes it off the map. It may be called more than once. */
  remove(): void;
}

/** All the cells within `radius` steps of one, as a brush covers them. */
export interface CellArea extends Position {
  /** 0, the default, is the cell alone. */
  radius?: number;
}

/** A tint and lines on some cells. */
export interface HighlightOptions {
  /**
   * A list of cells, an area, or null for none. An area of any size moves at no cost, and lies over the other layers:
   * use it for whatever follows the pointer. A view holds up to 32 areas, and any number of lists.
   */
  cells: readonly Position[] | CellArea | null;
  /** Such as `#c84` or `#cc8844`, as every colour here. White by default. */
  color?: string;
  /** Of the tint, 0..1; 0.35 by default. Lines are always solid. */
  opacity?: number;
  /** Draws a ring in each cell. False by default. */
  outline?: boolean;
  /** Draws a line round the cells as a whole. False by default. */
  border?: boolean;
}

/** Who owns each cell of the map. */
export interface TerritoryOptions {
  /** One for each cell, row by row from the south: 0 for nobody, or n for `colors[n - 1]`. It is not copied. */
  owners: Uint8Array | Uint16Array;
  /** The owners' colours. They repeat if there are more owners. */
  colors: readonly string[];
  /** Of the tint, 0..1; 0.3 by default. */
  opacity?: number;
  /** Draws a line round each owner's land. True by default. */
  border?: boolean;
  /** For `update`, once you have written to `owners`: the cells that changed. Giving `owners` alone reads them all again. */
  changed?: Region;
}

/** A number for each cell of the map, shown as a colour. */
export interface DataOptions {
  /** One for each cell, row by row from the south. NaN leaves a cell bare. It is not copied. */
  values: Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array;
  /** The ramp, evenly spaced from low to high. By default from violet through green to yellow. */
  colors?: readonly string[];
  /** The values at the two ends of the ramp; `[0, 1]` by default. */
  range?: readonly [low: number, high: number];
  /** 0..1; 0.8 by default. */
  opacity?: number;
  /** For `update`, once you have written to `values`: the cells that changed. Giving `values` alone reads them all again. */
  changed?: Region;
}

/** An arrow along the ground. */
export interface PathOptions {
  /** Each a neighbour of the one before, as `findPath` gives them. Fewer than two draw nothing. */
  cells: readonly Position[];
  /** As `findPath` gives them. The cell where each turn ends gets a text marker with its number, counted from 1. */
  turns?: readonly number[] | null;
  /** White by default. */
  color?: string;
  /** In world units; 2 by default. From afar it stays a few pixels wide. */
  width?: number;
}

/** Text or an element, centred over a cell. It is hidden off screen, and where the fog leaves the cell unexplored. */
export interface MarkerOptions {
  /** Where it is pinned. */
  cell: Position;
  /** An element, or text, which is never read as HTML. Text has the class `hexscape-label`. */
  content: string | Element;
  /** World units above the ground; 0 by default. */
  height?: number;
  /** Hides it also where the cell is explored but out of sight. False by default. */
  needsSight?: boolean;
}

/** Text on every cell that is large enough on screen, such as its coordinates. */
export interface LabelsOptions {
  /** Asked when a cell comes into view, and again after an edit or an `update`. Null or nothing leaves it bare. */
  text: (cell: Position) => string | null;
  /** The least width of a labelled cell, in CSS pixels: 20 or more, and 56 by default. */
  minCellPixels?: number;
}

/** Flat-shaded triangles, facing north (+z), with the origin on the ground. Units that share the object are drawn together. */
export interface UnitModel {
  /** x, y and z of three vertices for each triangle, in world units. (b − a) × (c − a) points outward. */
  positions: Float32Array;
  /** For each vertex: red, green, blue, and how much of the unit's colour it takes. By default all white, and all of it. */
  colors?: Uint8Array;
}

/** A game piece. Under a fog, it shows only where its cell is visible. */
export interface UnitOptions {
  /** Where it stands. Giving this to `update` ends any travel. */
  cell: Position;
  /** Degrees clockwise from north; 0 by default. */
  heading?: number;
  /** Red by default. */
  color?: string;
  /** 1 by default, at which the built-in soldier is about 8 units high. */
  scale?: number;
  /** Your own model; null, the default, is the soldier. It is read once, when a unit first uses it. */
  model?: UnitModel | null;
  /** Makes it a viewer with this range; null, the default, sees nothing. */
  sight?: number | null;
}

/** A game piece on the map. */
export interface Unit extends Overlay<UnitOptions> {
  /** Its cell. From the moment that it is told to travel, that is its goal. */
  readonly cell: Position;
  /** The way that it faces just now, in degrees clockwise from north. */
  readonly heading: number;
  /**
   * Walks through neighbouring cells, of which the first must be `cell`, after any travel already ordered.
   * Resolves true on arrival, or false if it is removed or put elsewhere first.
   * It arrives at once if the canvas is hidden or the user prefers reduced motion.
   */
  travel(cells: readonly Position[], options?: UnitTravelOptions): Promise<boolean>;
}

/** How `Unit.travel` moves. */
export interface UnitTravelOptions {
  /** 4 by default. */
  cellsPerSecond?: number;
}

/** Something that sees through the fog, by the rule of `visibleCells`. */
export interface ViewerOptions {
  /** Where it looks from. */
  cell: Position;
  /** Steps over level ground, 0..255; 3 by default. */
  range?: number;
}

/** Fog of war. What viewers see under it becomes `explored` in the map, and is saved with it. That is no edit and no undo step. */
export interface FogOptions {
  /** Of unexplored land; a dark slate by default. */
  color?: string;
  /** How long unexplored land takes to come into full view; 1 by default. */
  fadeSeconds?: number;
  /** Told of cells that have become `explored`, since the map sends no `change` for them. */
  onExplore?: ((regions: Region[]) => void) | null;
}

/** A view's fog of war. */
export interface Fog extends Overlay<FogOptions> {
  /** What is known of a cell, whether or not its fade has ended. */
  stateOf(cell: Position): 'unexplored' | 'explored' | 'visible';
}

/** Your own WebGPU drawing, over each finished frame. */
export interface DrawingOptions {
  /** Called for every frame; `update({})` asks for one. If it throws, the view reports an `error` and removes the drawing. */
  draw: (frame: DrawingFrame) => void;
  /** Lets your shaders bind `depth`; your pipelines must then not write depth. False by default. */
  readsDepth?: boolean;
}

/** What a drawing is given. Make your pipelines again whenever `device` or `sampleCount` changes. */
export interface DrawingFrame {
  /** The view's device. */
  device: GPUDevice;
  /** A pass over the picture and its depth. The view ends it. */
  pass: GPURenderPassEncoder;
  /** Of the pass's colour, which holds sRGB values. */
  format: GPUTextureFormat;
  /** Of the pass's depth. It is reversed: 0 is infinitely far, so compare with `greater`. */
  depthFormat: GPUTextureFormat;
  /** Of both. */
  sampleCount: number;
  /** The depth buffer. */
  depth: GPUTextureView;
  /** The eye in the world. Subtract it from your positions in JavaScript, which keeps them exact on a large map. */
  eye: readonly [x: number, y: number, z: number];
  /** From positions relative to `eye` to clip space, column by column. */
  viewProjection: Float32Array;
  /** The picture's width in pixels. */
  width: number;
  /** Its height. */
  height: number;
}

/** What a game lays on a view's map. Later layers cover earlier ones. `View.setMap` removes everything. */
export interface Overlays {
  /** Tints, outlines or borders some cells. */
  addHighlight(options: HighlightOptions): Overlay<HighlightOptions>;
  /** Colours the map by owner, with a border round each region. */
  addTerritory(options: TerritoryOptions): Overlay<TerritoryOptions>;
  /** Colours the map by a ramp over a number for each cell. */
  addData(options: DataOptions): Overlay<DataOptions>;
  /** Draws a path on the ground. */
  addPath(options: PathOptions): Overlay<PathOptions>;
  /** Pins text or an element to a cell. It needs a canvas element, and is no part of a snapshot. */
  addMarker(options: MarkerOptions): Overlay<MarkerOptions>;
  /** Labels the cells in view. It needs a canvas element, and is no part of a snapshot. */
  addLabels(options: LabelsOptions): Overlay<LabelsOptions>;
  /** Stands a unit on a cell. A view holds up to 65,536. It leaves `HexMap.units` to you. */
  addUnit(options: UnitOptions): Unit;
  /** Adds a viewer with no model, such as a town. Viewers do nothing while there is no fog. */
  addViewer(options: ViewerOptions): Overlay<ViewerOptions>;
  /** Covers the map with fog of war; removing it shows everything again. A view has one at a time. */
  addFog(options?: FogOptions): Fog;
  /** Hooks your own drawing into the frame. */
  addDrawing(options: DrawingOptions): Overlay<DrawingOptions>;
  /** The unit seen at a point, in CSS pixels from the canvas's top left; null if there is none. */
  pickUnit(x: number, y: number): Unit | null;
}
