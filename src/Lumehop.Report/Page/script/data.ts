/** A network as MapData.cs writes it. */
interface MapData {
  width: number;
  height: number;
  land: string;
  isToScale: boolean;
  /** How many nodes of a map to scale have no coordinates. */
  guessed?: number;
  /** lon = lon0 + x * lonPerX, and lat = lat0 + y * latPerY. East of the date line, lon passes 180. */
  geo: { lon0: number; lonPerX: number; lat0: number; latPerY: number } | null;
  nodes: MapNode[];
  sections: MapSection[];
}

interface MapNode {
  name: string;
  x: number;
  y: number;
  isHut: boolean;
}

/** The spans from one ROADM to the next. A span that leads to no ROADM is listed alone, and then an end is a hut. */
interface MapSection {
  name: string;
  from: number;
  to: number;
  /** 0 if it is not stated. */
  km: number;
  path: string;
  spans: string[];
  /** Its ends, and the huts between them. */
  nodes: number[];
  isOneWay: boolean;
}

/** The plan as PageData.cs writes it. Its parts refer to each other by index. */
interface PlanData {
  channel: string;
  slots: number;
  duplex: boolean;
  isGrowth: boolean;
  isGroomed: boolean;
  currency: string;
  marginUnit: string;
  /** What measures quality, with its unit. Null under the ideal model. */
  figure: string | null;
  cureForAll: string | null;
  map: MapData;
  /** The user's other columns of the traffic. */
  detailHeadings: string[];
  /** One for each node of the map. */
  sites: SiteData[];
  /** One for each section of the map. */
  sections: SectionData[];
  carriers: CarrierData[];
  services: ServiceData[];
}

interface SiteData {
  details: string[];
  regenerators: number;
  hubGbps: number;
  spend: number;
  parts: { part: string; quantity: number; total: number }[];
  stock: { part: string; taken: number; left: number }[];
  /** The services that its failure would lose, beside those that end there. */
  lost: number[];
}

interface Slots {
  first: number;
  width: number;
}

interface SectionData {
  /** The slots in use on its busier fibre. */
  load: number;
  /** Null where there is no limit. */
  capacity: number | null;
  bands: (Slots & { name: string | null })[];
  barred: Slots[];
  bought: { kind: "fibre" | "L band"; text: string; price: number }[];
  spanKm: (number | null)[];
  details: string[];
  /** The services that a cut of its cable would lose. */
  lost: number[];
  survived: number;
  srlgs: { id: string; lost: number }[];
}

type PlanStatus = "new" | "live" | "moved" | "blocked";

/** One request of the traffic. */
interface ServiceData {
  id: string;
  from: number;
  to: number;
  gbps: number | null;
  client: string | null;
  maxLatencyMs: number | null;
  status: PlanStatus;
  blocked: { cause: string; cure: string } | null;
  /** What it has under each of the detail headings. */
  details: (string | null)[];
  working: Ride[];
  backup: Ride[];
  protection: "none" | "protected" | "shared risk" | "shared site";
  /** Each failure that takes both paths. */
  sharedRisks: string[];
}

interface Ride {
  carrier: number;
  isReversed: boolean;
}

/** A chain of lightpaths with regenerators at its joints, which services ride. */
interface CarrierData {
  id: string;
  isBackup: boolean;
  status: PlanStatus;
  services: number[];
  regenerators: { node: number; count: number }[];
  lightpaths: LightpathData[];
}

interface LightpathData extends Slots {
  nodes: number[];
  hopKm: number[];
  km: number | null;
  latencyMs: number | null;
  sections: number[];
  /** Those of its sections that it runs from last node to first. */
  against: number[];
  /** Null on the fixed grid. */
  signal: { transceiver: string; mode: string; count: number; gbps: number; thz: number; n: number; m: number } | null;
  /** Of the worse direction, as is the margin. */
  quality: number | null;
  margin: number | null;
  limit: number | null;
  /** The quality at each node after the first. */
  values: number[];
  /** The same for the way back, from the last node on. Empty unless the plan is duplex. */
  back: number[];
}

type ChoiceKind = "service" | "carrier" | "section" | "site";

type Choice = { kind: ChoiceKind; index: number } | null;

type Choose = (choice: Choice) => void;
