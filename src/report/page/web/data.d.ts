// What page_data.cpp and explorer.cpp write. Texts from the network's file are only ever set as text.

/** On the sheet, with y running down. */
type Point = [number, number];

interface LineData {
  edges: number[];
  /** Per edge: its first point, and then the steps to the others. */
  steps: number[][];
  nameOf: number[];
  names: string[];
}

interface Sheet {
  lines: LineData;
  side: number;
  /** 0 if it is not known. */
  metresPerUnit: number;
  isInFeet: boolean;
  /** The sheet's left, top and side on a web map of side 1. */
  world: [number, number, number];
  pinHeight: number;
  namesStreets: boolean;
  remark: string;
}

interface Ink {
  shape: "line" | "circle" | "square" | "diamond" | "triangle" | "pin" | "text";
  stroke: string;
  width: number;
  fill: string;
  size: number;
  dashes: string;
  isBold: boolean;
}

interface Mark {
  name: string;
  detail: string;
  /** In the explorer: what a request calls it. */
  key?: string;
  radius: number;
  at: Point;
}

interface Label {
  ink: string;
  text: string;
  gap: number;
  isBesidePin: boolean;
  at: Point;
}

interface Row {
  cells: string[];
  edges: number[];
  points: Point[];
  /** In a list of the worst: the parameter that takes it out, with its value, and the valve that fails. */
  work?: [string, string];
  valve?: string;
}

interface List {
  id: string;
  title: string;
  heading: string[];
  rows: Row[];
  remark: string;
}

interface Plate {
  captions: { ink: string; text: string }[];
  caveat: string;
  focus: [Point, Point];
  lines: { ink: string; legend: string; edges: number[] }[];
  /** Their places among the scene's marks. */
  marks: { ink: string; legend: string; marks: number[] }[];
  labels: Label[];
  lists: List[];
  /** Places among the scene's `csvLines`. */
  csv: number[];
}

interface Route {
  text: string;
  length: number;
  harm: number;
  isOnCurve: boolean;
}

interface Scene {
  title: string;
  routes: Route[];
  chosen: number;
  rival: number | null;
  lengthAxis: string;
  harmAxis: string;
  /** By route. The explorer gets only the chosen one. */
  plates: Record<number, Plate>;
  marks: Mark[];
  inks: Record<string, Ink>;
  csvLines: string[];
  notes: string[];
}

interface ExplorerData {
  sheet: Sheet;
  /** Whether the lines must be fetched as they come into view. */
  isLarge: boolean;
  tiles: string;
  tileCredit: string;
  switches: string[];
  start: [string, string][];
}

interface SceneReply {
  scene: Scene;
  lines: LineData;
  commands: string[];
  /** Whether a longer search may find more. */
  mayImprove: boolean;
}
