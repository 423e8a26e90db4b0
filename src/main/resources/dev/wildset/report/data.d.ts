/** An index into `PageData.names`. */
type Item = number;

/** A whole number of any size: its digits, or `1.2345E+92` once they are too many. */
type Big = string;

/** The part of a view that fitted into the page, and the size of the whole view. */
interface Excerpt<Entry> {
  total: number;
  entries: Entry[];
}

interface Facet {
  items: Item[];
  count: number | null;
}

interface Row {
  id: number;
  required: Item[];
  optional: Item[];
  groups: Item[][];
  itemsets: Big;
}

interface Rule {
  lhs: Item[];
  rhs: Item[];
  count: number;
  confidence: number;
  lift: number;
}

interface Change extends Facet {
  change: "appeared" | "vanished" | "count_changed";
  previous: number | null;
}

interface Bundle {
  items: Item[];
  count: number;
  lift: number;
}

/** The rarer item comes first, and `confidence` is the share of its transactions with both. */
interface Pair extends Bundle {
  confidence: number;
}

interface Partners {
  item: Item;
  count: number;
  /** `clear` says that chance is ruled out. */
  partners: { item: Item; count: number; lift: number; clear: boolean }[];
}

/** Items here, and in the previous result or the other segments. */
interface Contrast {
  items: Item[];
  count: number;
  share: number;
  otherCount: number;
  otherShare: number;
}

/** The changes that chance cannot explain or, if there are none, the others. */
interface Trends extends Excerpt<Contrast> {
  clear: boolean;
}

interface Segment {
  name: string;
  transactions: number;
  minCount: number;
  findingsNote: string | null;
  bundles: Bundle[];
  favourites: Contrast[];
}

/** What `Report.java` embeds in every page. */
interface PageData {
  schema: string;
  job: string;
  source: string | null;
  finishedAt: string;
  names: string[];
  /** Empty for an item without a label. */
  labels: string[];
}

interface GroupedReport extends PageData {
  transactions: number;
  itemCount: number;
  /** The largest first. */
  segments: Excerpt<Segment>;
  /** `counts` follows the first entries of `segments`. */
  spread: Excerpt<{ item: Item; total: number; counts: number[] }>;
}

/** One result. Facets that were given, not mined, have null for all counts. */
interface Report extends PageData {
  findingsNote: string | null;
  bundles: Excerpt<Bundle>;
  /** Of all frequent pairs, those with the highest lift and then those with the most extra. */
  pairs: Excerpt<Pair>;
  clearPairs: number;
  partners: Excerpt<Partners>;
  /** The pairs among the items of the first `networkBundles` bundles, the highest lift first. */
  links: Excerpt<Pair>;
  networkBundles: number;
  /** Null if no earlier result is kept, and the reason if it cannot be compared. */
  trends: Trends | string | null;
  transactions: number | null;
  minCount: number | null;
  itemsets: Big;
  frequentItems: number;
  containing: Excerpt<Item>;
  /** The commonest first. */
  items: Excerpt<{ item: Item; count: number | null }>;
  /** `together[i][j]`, for j < i, counts the transactions with entries i and j of `items`. */
  together: number[][];
  sizes: Excerpt<{ size: number; itemsets: Big }>;
  thresholds: Excerpt<{ minCount: number; facets: number; rows: number; itemsets: Big }>;
  facets: Excerpt<Facet>;
  rows: Excerpt<Row>;
  rules: Excerpt<Rule>;
  /** Null if no earlier result is kept. */
  changes: Excerpt<Change> | null;
  changeCounts: Partial<Record<Change["change"], number>>;
}

/** What is shown of each entry in a list. With `order`, the list can be sorted by it. */
interface Column<Entry> {
  title: string;
  cell: (entry: Entry, isWanted: (item: Item) => boolean) => Content;
  order?: (entry: Entry) => number | string;
  numeric?: boolean;
}

type Content = Node | string | Content[];

// biome-ignore lint/suspicious/noExplicitAny: The types of D3 are not on Maven Central with it.
declare const d3: any;
