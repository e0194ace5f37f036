/** The plan as PageData.cs writes it. Nodes, links and connections refer to each other by index. */
interface PlanData {
  channel: string;
  slots: number;
  duplex: boolean;
  marginUnit: string;
  figure: string | null;
  map: { width: number; height: number; land: string };
  /** The user's other columns of the traffic. */
  detailHeadings: string[];
  nodes: NodeData[];
  links: LinkData[];
  connections: ConnectionData[];
}

interface NodeData {
  name: string;
  x: number;
  y: number;
  details: string[];
  regenerators: number;
}

interface LinkData {
  id: string;
  from: number;
  to: number;
  km: number;
  path: string;
  /** The slots in use on its busier fibre. */
  load: number;
  details: string[];
  lost: string[];
  /** What the lost requests have under each of the detail headings. */
  lostDetails: (string | null)[];
  survived: number;
}

interface ConnectionData {
  id: string;
  demands: string[];
  /** What its demands have under each of the detail headings. */
  details: (string | null)[];
  from: number;
  to: number;
  isNew: boolean;
  working: LightpathData[];
  backup: LightpathData[];
}

interface LightpathData {
  nodes: number[];
  links: number[];
  first: number;
  width: number;
  /** Null unless the plan is groomed. */
  carrier: string | null;
  label: string;
  margin: number | null;
  limit: number | null;
  /** The quality at each node after the first. */
  values: number[];
  /** Whether the values are those of the way back, which is the worse. */
  isReturn: boolean;
}

type Choice = { kind: "connection" | "link"; index: number } | null;

type Choose = (choice: Choice) => void;

function lightpathsOf(connection: ConnectionData): LightpathData[] {
  return [...connection.working, ...connection.backup];
}

function linksOf(chain: LightpathData[]): number[] {
  return chain.flatMap((lightpath) => lightpath.links);
}

function regeneratorNodesOf(chain: LightpathData[]): number[] {
  return chain.slice(1).filter((lightpath, before) => lightpath.carrier === chain[before].carrier).map((lightpath) => lightpath.nodes[0]);
}

function hubNodesOf(chain: LightpathData[]): number[] {
  return chain.slice(1).filter((lightpath, before) => lightpath.carrier !== chain[before].carrier).map((lightpath) => lightpath.nodes[0]);
}

function kmOf(plan: PlanData, chain: LightpathData[]): number {
  return linksOf(chain).reduce((sum, link) => sum + plan.links[link].km, 0);
}

function least(values: number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

function most(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}
