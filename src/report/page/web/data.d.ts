// What page_data.cpp and explorer.cpp write. Texts from the network's file are only ever set as text.

/** On the sheet, with y running down. */
type Point = [number, number];

/** A parameter of the explorer's address, and its value. */
type Setting = [string, string];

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
  /** In the explorer: what a click on it switches. */
  toggles?: Setting[];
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
  /** In the explorer: what its button switches or, if that has no words, what the row does. */
  toggles?: Setting[];
  button?: string;
}

interface List {
  id: string;
  title: string;
  columns: { kind: string; text: string }[];
  rows: Row[];
  /** With the rows that are left out, and where those are. */
  count: number;
  whole: string;
  ifEmpty: string;
}

interface Caveat {
  text: string;
  /** The same, with the option that follows it. */
  advised: string;
  /** That option, if there is one. */
  remedy: Setting[];
}

interface Plate {
  captions: { ink: string; text: string }[];
  /** By the names of report/order/facts.hpp. */
  facts: Record<string, string>;
  caveats: Caveat[];
  /** Without an ending. */
  fileName: string;
  focus: [Point, Point];
  /** The work with its valves. */
  site: [Point, Point];
  lines: { ink: string; legend: string; edges: number[] }[];
  /** Their places among the scene's marks. */
  marks: { ink: string; legend: string; marks: number[] }[];
  labels: Label[];
  lists: List[];
  /** In a mailed page: by format, places among the scene's `csvLines`, and what those lack. */
  tables?: Record<string, number[]>;
  tablesLack?: string;
}

interface Route {
  /** Its records in order, which no other route has. */
  id: string;
  /** In the trade-off, from 1. 0 if it is not a part of that. */
  number: number;
  text: string;
  length: number;
  harm: number;
  isProven: boolean;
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

/** As explorer/grammar.hpp has it. */
interface Switch {
  label: string;
  option: string;
  on: Setting[];
  off: Setting[];
  clears: string[];
}

interface ExplorerData {
  sheet: Sheet;
  /** Whether the lines must be fetched as they come into view. */
  isLarge: boolean;
  /** Whether the network has coordinates. */
  hasPlaces: boolean;
  tiles: string;
  tileCredit: string;
  options: string[];
  start: Setting[];
  switches: Switch[];
}

type SearchState = "none" | "running" | "waiting" | "paused" | "ended";

interface Answer {
  scene: Scene;
  lines: LineData;
  chips: { text: string; settings: Setting[] }[];
  hasValves: boolean;
  ends: string[];
  /** The command for the whole trade-off. */
  allRoutes?: string;
}

/** It has no answer if the tab has seen that version. */
type SceneReply = { search?: SearchState; version?: number } & (Answer | { scene?: undefined });
