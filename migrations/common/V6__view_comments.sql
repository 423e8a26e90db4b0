-- What a SQL client shows for each view.

comment on view ${schema}.jobs is 'The current result of each job.';
comment on view ${schema}.runs is 'The recent runs of each job, whatever became of them.';
comment on view ${schema}.items is 'Every item of the source, frequent or not.';
comment on view ${schema}.facets is
  'The maximal frequent itemsets. An itemset is frequent if it lies inside one of them.';
comment on view ${schema}.facet_items is 'The facets, an item a row.';
comment on view ${schema}.facet_changes is
  'How the facets differ from the previous result''s. Empty if none is kept.';
comment on view ${schema}.facet_history is
  'The facets of the current result and of the old ones that are kept.';
comment on view ${schema}.compressed_rows is
  'Wildcard rows. Every frequent itemset is in exactly one.';
comment on view ${schema}.row_items is 'The wildcard rows, an item a row.';
comment on view ${schema}.size_counts is 'The number of frequent itemsets of each size.';
comment on view ${schema}.closed_itemsets is
  'Frequent itemsets whose count falls if any item is added. Filled by --also closed.';
comment on view ${schema}.minimal_keys is
  'Frequent itemsets whose count rises if any item is removed. Filled by --also keys.';
comment on view ${schema}.negative_border is
  'Infrequent itemsets that become frequent if any item is removed. Filled by --also border.';
comment on view ${schema}.rules is
  'Association rules: who has the left side tends to have the right. Filled by --also rules.';
comment on view ${schema}.flat_rules is
  'The rules with each side as text, for tools that cannot read arrays.';
comment on view ${schema}.rule_items is 'The rules, an item a row.';
comment on view ${schema}.assoc_rules is 'The rules under the column names of MADlib.';
comment on view ${schema}.thresholds is
  'The size of the result at other thresholds. Filled by sweep.';
comment on view ${schema}.wildset_version is 'The version of this schema, in one row.';
