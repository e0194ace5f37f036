/** The bodies of the REST routes, as /openapi/v1.json describes them. */
interface WbError {
  file: string;
  line: number | null;
  cause: string;
  cure: string;
}

interface WbScenario {
  id: string;
  name: string;
  basedOn: string | null;
  revision: string;
  folder: string;
  options: Record<string, string | undefined>;
  files: { name: string; role: string | null }[];
  command: string;
  canUndo: boolean;
  canRedo: boolean;
  plan: WbPlan | null;
  planErrors: WbError[];
  roadmap: { isCurrent: boolean; isStopped: boolean; years: number[]; priceDecline: number; command: string } | null;
  job: WbJob | null;
}

interface WbPlan {
  sha256: string;
  isCurrent: boolean;
  isStopped: boolean;
  isLive: boolean;
  isCoherent: boolean;
  isGroomed: boolean;
  served: number;
  blocked: number;
  purchaseCost: number;
  currency: string;
}

interface WbJob {
  id: string;
  scenario: string;
  kind: "plan" | "roadmap";
  status: "queued" | "running" | "done" | "stopped" | "cancelled" | "failed";
  activity: string;
  seconds: number;
  objective: string | null;
  progress: { seconds: number; blocked: number; best: number; bound: number | null }[];
  errors: WbError[];
}

interface WbOption {
  name: string;
  kind: "value" | "flag" | "file";
  help: string;
  choices: string[];
}

interface WbInputs {
  revision: string;
  errors: WbError[];
  warnings: WbError[];
  defaults: string[];
  requests: number | null;
  isCoherent: boolean;
  map: MapData | null;
  spans: { id: string; from: string; to: string }[];
  tables: WbTable[];
}

interface WbTable {
  name: string;
  file: string;
  headerLine: number;
  headings: { text: string; means: string | null }[];
  rows: { line: number; cells: string[] }[];
  columns: string[];
  required: string[];
}

interface WbEdit {
  table: string;
  row?: number;
  cells?: Record<string, string>;
  remove?: boolean;
}

interface WbCut {
  lost: string[];
  lostWithBackup: string[];
  survived: string[];
  exposed: string[];
  lostGbps: number | null;
}

interface WbPurchase {
  site: string;
  part: string;
  mode: string | null;
  quantity: number;
  unitPrice: number;
  illustrative?: boolean;
}

interface WbQuotedPath {
  nodes: string[];
  km: number | null;
  latencyMs: number | null;
  marginDb: number | null;
  regeneratorNodes: string[];
  liveCarriers: string[];
}

interface WbQuoteOption extends WbQuotedPath {
  backup: WbQuotedPath | null;
  spans: string[];
  backupSpans: string[] | null;
  sharedRisks: { kind: string; id: string }[];
  raised: { id: string; fromMode: string; toMode: string }[];
  purchaseCost: number;
  purchases: WbPurchase[];
  fromStock: { node: string; part: string; quantity: number }[];
}

interface WbQuote {
  currency: string;
  options: WbQuoteOption[];
  blocked: { cause: string; cure: string } | null;
}

interface WbPathChange {
  id: string;
  role: string;
  from: string;
  to: string;
  changed?: string[];
}

interface WbComparison {
  added: WbPathChange[];
  removed: WbPathChange[];
  moved: WbPathChange[];
  unchanged: WbPathChange[];
  newlyServed: string[];
  newlyBlocked: string[];
  requestsRemoved: string[];
  linksAdded: string[];
  linksRemoved: string[];
  summary: Record<string, { old: number; new: number; change: number } | undefined>;
  changeCost: number;
  currency: string;
  purchases: WbPurchase[];
  notes: string[];
}

/** One tab of a scenario. It is told of each change, and redraws what that touches. */
interface WbView {
  element: HTMLElement;
  show(scenario: WbScenario): Promise<void>;
  dispose?(): void;
}
