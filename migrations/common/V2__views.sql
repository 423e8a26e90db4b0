-- The views that both databases spell alike. Each finds the current result by age = 0.

create or replace view ${schema}.wildset_version as
select max(cast("version" as integer)) as version
from ${schema}.${history}
where "success";

create or replace view ${schema}.jobs as
select r.job, r.run_id, r.finished_at, r.transactions, r.min_count, r.facets, r.compressed_rows,
  r.itemsets, r.engine, r.source, r.containing, j.confirmed_at
from ${schema}.stored_run r
join ${schema}.stored_job j on j.job = r.root_job
where r.age = 0;

create or replace view ${schema}.runs as
select job, run_id, status, engine, started_at, finished_at, transactions, min_count, message
from ${schema}.stored_run;

create or replace view ${schema}.items as
select r.job, i.item, i.count,
  cast(i.count as double precision) / cast(nullif(r.transactions, 0) as double precision) as support,
  coalesce(i.count >= r.min_count, true) as frequent
from ${schema}.stored_run r
join ${schema}.stored_item i on i.run_id = r.run_id
where r.age = 0;

create or replace view ${schema}.facets as
select r.job, f.facet_id, f.items, cardinality(f.items) as size, f.count,
  cast(f.count as double precision) / cast(nullif(r.transactions, 0) as double precision) as support
from ${schema}.stored_run r
join ${schema}.stored_facet f on f.run_id = r.run_id
where r.age = 0;

create or replace view ${schema}.facet_history as
select r.job, r.run_id, r.finished_at, f.facet_id, f.items, cardinality(f.items) as size, f.count,
  cast(f.count as double precision) / cast(nullif(r.transactions, 0) as double precision) as support
from ${schema}.stored_run r
join ${schema}.stored_facet f on f.run_id = r.run_id
where r.age >= 0;

-- Grouping stands in for a full join, which H2 lacks.
create or replace view ${schema}.facet_changes as
select job, items,
  cast(case when oldest = 0 then 'appeared' when newest = 1 then 'vanished' else 'count_changed' end
    as ${text}) as change,
  previous_count, current_count as count
from (
  select r.job, f.items, min(r.age) as newest, max(r.age) as oldest,
    max(case when r.age = 1 then f.count end) as previous_count,
    max(case when r.age = 0 then f.count end) as current_count
  from ${schema}.stored_run previous
  join ${schema}.stored_run r on r.job = previous.job and r.age <= 1
  join ${schema}.stored_facet f on f.run_id = r.run_id
  where previous.age = 1
  group by r.job, f.items
) compared
where newest = oldest or previous_count is distinct from current_count;

create or replace view ${schema}.compressed_rows as
select r.job, w.row_id, w.facet_id, w.required, w.optional, w.itemsets, w.pattern
from ${schema}.stored_run r
join ${schema}.stored_row w on w.run_id = r.run_id
where r.age = 0;

create or replace view ${schema}.size_counts as
select r.job, s.size, s.itemsets
from ${schema}.stored_run r
join ${schema}.stored_size_count s on s.run_id = r.run_id
where r.age = 0;

create or replace view ${schema}.closed_itemsets as
select r.job, s.items, cardinality(s.items) as size, s.count,
  cast(s.count as double precision) / cast(nullif(r.transactions, 0) as double precision) as support
from ${schema}.stored_run r
join ${schema}.stored_itemset s on s.run_id = r.run_id and s.kind = 'closed'
where r.age = 0;

create or replace view ${schema}.minimal_keys as
select r.job, s.items, cardinality(s.items) as size, s.count,
  cast(s.count as double precision) / cast(nullif(r.transactions, 0) as double precision) as support
from ${schema}.stored_run r
join ${schema}.stored_itemset s on s.run_id = r.run_id and s.kind = 'key'
where r.age = 0;

create or replace view ${schema}.negative_border as
select r.job, s.items, cardinality(s.items) as size, s.count,
  cast(s.count as double precision) / cast(nullif(r.transactions, 0) as double precision) as support
from ${schema}.stored_run r
join ${schema}.stored_itemset s on s.run_id = r.run_id and s.kind = 'border'
where r.age = 0;

-- Each measure divides once, last, so that a lift of exactly 1 comes out as 1.
create or replace view ${schema}.rules as
select job, lhs, rhs, count,
  xy / n as support,
  xy / x as confidence,
  x / n as coverage,
  xy * n / (x * y) as lift,
  (xy * n - x * y) / (n * n) as leverage,
  case when x > xy then x * (n - y) / (n * (x - xy)) end as conviction,
  rule_id
from (
  select r.job, u.rule_id, u.lhs, u.rhs, u.count,
    cast(u.count as double precision) as xy,
    cast(u.lhs_count as double precision) as x,
    cast(u.rhs_count as double precision) as y,
    cast(r.transactions as double precision) as n
  from ${schema}.stored_run r
  join ${schema}.stored_rule u on u.run_id = r.run_id
  where r.age = 0
) counted;

create or replace view ${schema}.assoc_rules as
select job, rule_id as ruleid, lhs as pre, rhs as post, count, support, confidence, lift, conviction
from ${schema}.rules;

create or replace view ${schema}.thresholds as
select r.job, t.min_count, t.facets, t.compressed_rows, t.itemsets,
  t.itemsets - (
    select higher.itemsets
    from ${schema}.stored_threshold higher
    where higher.run_id = t.run_id and higher.min_count > t.min_count
    order by higher.min_count
    fetch first row only
  ) as difference
from ${schema}.stored_run r
join ${schema}.stored_threshold t on t.run_id = r.run_id
where r.age = 0;
