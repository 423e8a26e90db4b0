-- What a SQL client shows for each column. H2 cannot comment on the columns of a view.

comment on column ${schema}.jobs.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.jobs.run_id is 'The run that published the result.';
comment on column ${schema}.jobs.finished_at is 'When the result was published.';
comment on column ${schema}.jobs.transactions is
  'Transactions in the source; NULL if the facets were given.';
comment on column ${schema}.jobs.min_count is
  'The count from which an itemset is frequent; NULL if the facets were given.';
comment on column ${schema}.jobs.facets is 'The number of maximal frequent itemsets.';
comment on column ${schema}.jobs.compressed_rows is
  'The number of rows that hold all frequent itemsets.';
comment on column ${schema}.jobs.itemsets is
  'The number of frequent itemsets, the empty set included.';
comment on column ${schema}.jobs.engine is 'Where support was counted.';
comment on column ${schema}.jobs.source is 'What was read, and how.';
comment on column ${schema}.jobs.containing is
  'If not empty, the result has only the itemsets that hold these items.';
comment on column ${schema}.jobs.confirmed_at is
  'When the result was last known to match its source.';

comment on column ${schema}.runs.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.runs.run_id is 'The run''s number. Later runs have higher ones.';
comment on column ${schema}.runs.status is
  'running, succeeded, failed, or abandoned if its process died.';
comment on column ${schema}.runs.engine is 'Where support was counted.';
comment on column ${schema}.runs.started_at is 'When the run began.';
comment on column ${schema}.runs.finished_at is 'When the run ended, or was found dead.';
comment on column ${schema}.runs.transactions is
  'Transactions in the source; NULL if the facets were given.';
comment on column ${schema}.runs.min_count is
  'The count from which an itemset is frequent; NULL if the facets were given.';
comment on column ${schema}.runs.message is 'Why the run failed, or a remark on its result.';

comment on column ${schema}.items.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.items.item is 'The item''s name.';
comment on column ${schema}.items.count is
  'Transactions that hold the item; NULL if the facets were given.';
comment on column ${schema}.items.support is 'count divided by all transactions.';
comment on column ${schema}.items.frequent is 'Whether count reaches the job''s min_count.';

comment on column ${schema}.facets.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.facets.facet_id is 'The facet''s number within the result, from 1.';
comment on column ${schema}.facets.items is 'The items, sorted.';
comment on column ${schema}.facets.size is 'The number of items.';
comment on column ${schema}.facets.count is
  'Transactions that hold all the items; NULL if the facets were given.';
comment on column ${schema}.facets.support is 'count divided by all transactions.';

comment on column ${schema}.facet_items.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.facet_items.facet_id is 'The facet, as in facets.';
comment on column ${schema}.facet_items.item is 'One of its items.';

comment on column ${schema}.facet_changes.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.facet_changes.items is 'The items, sorted.';
comment on column ${schema}.facet_changes.change is 'appeared, vanished or count_changed.';
comment on column ${schema}.facet_changes.previous_count is
  'The count in the previous result; NULL if the facet appeared.';
comment on column ${schema}.facet_changes.count is 'The count now; NULL if the facet vanished.';

comment on column ${schema}.facet_history.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.facet_history.run_id is 'The run that published the result.';
comment on column ${schema}.facet_history.finished_at is 'When the result was published.';
comment on column ${schema}.facet_history.facet_id is
  'The facet''s number within the result, from 1.';
comment on column ${schema}.facet_history.items is 'The items, sorted.';
comment on column ${schema}.facet_history.size is 'The number of items.';
comment on column ${schema}.facet_history.count is 'Transactions that hold all the items.';
comment on column ${schema}.facet_history.support is 'count divided by all transactions.';

comment on column ${schema}.compressed_rows.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.compressed_rows.row_id is
  'The row''s number within the result, from 1.';
comment on column ${schema}.compressed_rows.facet_id is
  'A facet that holds all the row''s itemsets.';
comment on column ${schema}.compressed_rows.required is
  'Items that are in each of the row''s itemsets.';
comment on column ${schema}.compressed_rows.optional is 'Items that may be added freely.';
comment on column ${schema}.compressed_rows.itemsets is 'The number of itemsets in the row.';
comment on column ${schema}.compressed_rows.pattern is
  'The row in words, with the groups of which at least one item is needed.';

comment on column ${schema}.row_items.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.row_items.row_id is 'The row, as in compressed_rows.';
comment on column ${schema}.row_items.item is 'One of its items.';
comment on column ${schema}.row_items.role is
  'required, optional, or any_of if at least one item of its group is needed.';
comment on column ${schema}.row_items.group_no is
  'The any_of group within the row, from 1; otherwise NULL.';

comment on column ${schema}.size_counts.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.size_counts.size is 'The number of items; 0 for the empty set.';
comment on column ${schema}.size_counts.itemsets is 'Frequent itemsets of that size.';

comment on column ${schema}.closed_itemsets.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.closed_itemsets.items is 'The items, sorted.';
comment on column ${schema}.closed_itemsets.size is 'The number of items.';
comment on column ${schema}.closed_itemsets.count is 'Transactions that hold all the items.';
comment on column ${schema}.closed_itemsets.support is 'count divided by all transactions.';

comment on column ${schema}.minimal_keys.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.minimal_keys.items is 'The items, sorted.';
comment on column ${schema}.minimal_keys.size is 'The number of items.';
comment on column ${schema}.minimal_keys.count is 'Transactions that hold all the items.';
comment on column ${schema}.minimal_keys.support is 'count divided by all transactions.';

comment on column ${schema}.negative_border.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.negative_border.items is 'The items, sorted.';
comment on column ${schema}.negative_border.size is 'The number of items.';
comment on column ${schema}.negative_border.count is 'Transactions that hold all the items.';
comment on column ${schema}.negative_border.support is 'count divided by all transactions.';

comment on column ${schema}.rules.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.rules.lhs is 'The items on the left, sorted.';
comment on column ${schema}.rules.rhs is 'The items on the right, sorted.';
comment on column ${schema}.rules.count is 'Transactions that hold both sides.';
comment on column ${schema}.rules.support is 'count divided by all transactions.';
comment on column ${schema}.rules.confidence is
  'Of the transactions that hold the left side, the share that hold the right side too.';
comment on column ${schema}.rules.coverage is 'The support of the left side.';
comment on column ${schema}.rules.lift is
  'Confidence divided by the support of the right side; 1 if the sides are independent.';
comment on column ${schema}.rules.leverage is
  'Support less the support expected of independent sides.';
comment on column ${schema}.rules.conviction is
  'How much more often the rule would fail if its sides were independent; NULL at confidence 1.';
comment on column ${schema}.rules.rule_id is 'The rule''s number within the result, from 1.';

comment on column ${schema}.flat_rules.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.flat_rules.rule_id is 'The rule''s number within the result, from 1.';
comment on column ${schema}.flat_rules.lhs is 'The items on the left, separated by commas.';
comment on column ${schema}.flat_rules.rhs is 'The items on the right, separated by commas.';
comment on column ${schema}.flat_rules.count is 'Transactions that hold both sides.';
comment on column ${schema}.flat_rules.support is 'count divided by all transactions.';
comment on column ${schema}.flat_rules.confidence is
  'Of the transactions that hold the left side, the share that hold the right side too.';
comment on column ${schema}.flat_rules.coverage is 'The support of the left side.';
comment on column ${schema}.flat_rules.lift is
  'Confidence divided by the support of the right side; 1 if the sides are independent.';
comment on column ${schema}.flat_rules.leverage is
  'Support less the support expected of independent sides.';
comment on column ${schema}.flat_rules.conviction is
  'How much more often the rule would fail if its sides were independent; NULL at confidence 1.';

comment on column ${schema}.rule_items.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.rule_items.rule_id is 'The rule, as in rules.';
comment on column ${schema}.rule_items.item is 'One of its items.';
comment on column ${schema}.rule_items.side is 'lhs or rhs.';

comment on column ${schema}.assoc_rules.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.assoc_rules.ruleid is 'The rule''s number within the result, from 1.';
comment on column ${schema}.assoc_rules.pre is 'The items on the left, sorted.';
comment on column ${schema}.assoc_rules.post is 'The items on the right, sorted.';
comment on column ${schema}.assoc_rules.count is 'Transactions that hold both sides.';
comment on column ${schema}.assoc_rules.support is 'count divided by all transactions.';
comment on column ${schema}.assoc_rules.confidence is
  'Of the transactions that hold the left side, the share that hold the right side too.';
comment on column ${schema}.assoc_rules.lift is
  'Confidence divided by the support of the right side; 1 if the sides are independent.';
comment on column ${schema}.assoc_rules.conviction is
  'How much more often the rule would fail if its sides were independent; NULL at confidence 1.';

comment on column ${schema}.thresholds.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.thresholds.min_count is 'The threshold.';
comment on column ${schema}.thresholds.facets is 'Facets at this threshold.';
comment on column ${schema}.thresholds.compressed_rows is 'Wildcard rows at this threshold.';
comment on column ${schema}.thresholds.itemsets is 'Frequent itemsets at this threshold.';
comment on column ${schema}.thresholds.difference is
  'Itemsets frequent here but not at the next higher threshold; NULL at the highest.';

comment on column ${schema}.wildset_version.version is 'The last migration applied.';
