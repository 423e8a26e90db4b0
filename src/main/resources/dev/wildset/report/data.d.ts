/** An index into `Report.names`. */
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

/** What `Report.java` embeds. Facets that were given, not mined, have null for all counts. */
interface Report {
  schema: string;
  source: string | null;
  finishedAt: string;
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
  names: string[];
}

/** What is shown of each entry in a list. With `order`, the list can be sorted by it. */
interface Column<Entry> {
  title: string;
  cell: (entry: Entry, isWanted: (item: Item) => boolean) => Content;
  order?: (entry: Entry) => number | string;
  numeric?: boolean;
}

type Content = Node | string | Content[];

interface Chart {
  setOption(option: object, replace: boolean): void;
  resize(): void;
}

declare const echarts: {
  init(host: HTMLElement, theme: null, options: { renderer: "svg" | "canvas" }): Chart;
};
