/** A pointer event on the map: where on the ground, in metres, and where on the screen. */
export interface MapEvent {
  x: number;
  y: number;
  left: number;
  top: number;
  event: MouseEvent;
}

/** Takes over the pointer, as drawing does. The wheel still zooms, and a drag that it leaves pans. */
export interface MapTool {
  cursor?: string;
  /** What to do next, shown over the map. */
  hint?: string;
  /** True takes the drag: `move` and `up` follow, and the map holds still. */
  down?(at: MapEvent): boolean | void;
  move?(at: MapEvent): void;
  up?(at: MapEvent): void;
  /** A press and release in one place. From the idle tool, true keeps the map from probing. */
  click?(at: MapEvent): boolean | void;
  /** Comes after its two clicks. */
  doubleClick?(at: MapEvent): void;
  /** While the map has the focus. True keeps the key from the map. */
  key?(event: KeyboardEvent): boolean | void;
  /** Another tool has taken its place. */
  cancel?(): void;
}
