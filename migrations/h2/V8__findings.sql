-- The findings that come with every run: pairs, bundles and suggestions.

------------------------------------------------------------------------------------------- Tables

alter table ${schema}.stored_item add column if not exists label character varying;
alter table ${schema}.stored_run add column if not exists has_labels boolean default false not null;

-- Whether findings were looked for, whether all frequent pairs are stored, and what is missing.
alter table ${schema}.stored_run add column if not exists has_findings boolean default false not null;
alter table ${schema}.stored_run add column if not exists has_pairs boolean default false not null;
alter table ${schema}.stored_run add column if not exists findings_note character varying;

-- Why a run failed, in words that hold no value of the source.
alter table ${schema}.stored_run add column if not exists failure_kind character varying;

-- Without its fingerprint, an older job is mined again by the next refresh.
update ${schema}.stored_run
set findings_note = 'This result is from release 1.0, which found no pairs, bundles or suggestions.'
  || ' Refresh the job, or mine it again.'
where age is not null and transactions is not null;
update ${schema}.stored_job set fingerprint = null
where job in (select root_job from ${schema}.stored_run where age = 0 and transactions is not null);

-- For the rules of release 1.0, the program fills this in after the migration.
alter table ${schema}.stored_rule add column if not exists p_value double precision;

-- Whether the items were folded by --fold, as the arguments of questions must then be.
alter table ${schema}.stored_run add column if not exists folds boolean default false not null;
update ${schema}.stored_run set folds = true
where root_job in (select job from ${schema}.stored_job where definition like '%,"--fold=true"%');

-- The --max-size of the job, if it has one.
alter table ${schema}.stored_run add column if not exists max_size integer;

-- An item's frequent pairs, in pieces of at most 65,536. Each pair is here for both of its items.
-- The other item's name and count are repeated, because joining them for each pair is far slower.
create table if not exists ${schema}.stored_pair (
  run_id integer not null,
  item_id integer not null,
  piece integer not null,
  other_ids integer array not null,
  counts integer array not null,
  p_values double precision array not null,
  other_items character varying array not null,
  other_counts integer array not null,
  primary key (run_id, item_id, piece)
);

create table if not exists ${schema}.stored_bundle (
  run_id integer not null,
  -- The rank, from 1.
  bundle_id integer not null,
  count integer not null,
  lift double precision not null,
  p_value double precision not null,
  items character varying array not null,
  primary key (run_id, bundle_id)
);

-- What an item in a basket adds to the scores of other items, in millionths.
create table if not exists ${schema}.stored_suggestion (
  run_id integer not null,
  item_id integer not null,
  other_ids integer array not null,
  weights integer array not null,
  primary key (run_id, item_id)
);

-------------------------------------------------------------------------------------------- Views

create or replace view ${schema}.jobs as
select r.job, r.run_id, r.finished_at, r.transactions, r.min_count, r.facets, r.compressed_rows,
  r.itemsets, r.engine, r.source, r.containing, j.confirmed_at, r.findings_note, r.folds,
  r.max_size
from ${schema}.stored_run r
join ${schema}.stored_job j on j.job = r.root_job
where r.age = 0;

create or replace view ${schema}.items as
select r.job, i.item, i.count,
  cast(i.count as double precision) / cast(nullif(r.transactions, 0) as double precision) as support,
  coalesce(i.count >= r.min_count, true) as frequent, i.label
from ${schema}.stored_run r
join ${schema}.stored_item i on i.run_id = r.run_id
where r.age = 0;

-- The outer joins fix the order of the tables, as in facet_items.
create or replace view ${schema}.pairs as
select job, item, other, count,
  xy / n as support,
  xy / x as confidence,
  xy * n / (x * y) as lift,
  (xy * n - x * y) / (n * n) as leverage,
  p_value, label,
  case when has_labels then (select o.label from ${schema}.stored_item o
    where o.run_id = counted.run_id and o.item_id = counted.other_id) end as other_label
from (
  select r.job, i.item, p.other_items[k."X"] as other,
    p.counts[k."X"] as count, p.p_values[k."X"] as p_value,
    i.label, r.has_labels, p.run_id, p.other_ids[k."X"] as other_id,
    cast(p.counts[k."X"] as double precision) as xy,
    cast(i.count as double precision) as x,
    cast(p.other_counts[k."X"] as double precision) as y,
    cast(r.transactions as double precision) as n
  from ${schema}.stored_run r
  join ${schema}.stored_item i on i.run_id = r.run_id
  left join ${schema}.stored_pair p on p.run_id = i.run_id and p.item_id = i.item_id
  left join system_range(1, 65536) k on k."X" <= coalesce(cardinality(p.other_ids), 0)
  where r.age = 0 and k."X" is not null
) counted;

create or replace view ${schema}.bundles as
select r.job, b.bundle_id as rank, b.items, cardinality(b.items) as size, b.count,
  cast(b.count as double precision) / cast(r.transactions as double precision) as support,
  b.lift, b.p_value,
  (select array_agg(i.label order by k."X")
    from system_range(1, 8) k
    left join ${schema}.stored_item i on i.run_id = b.run_id
      and i.item = b.items[least(k."X", cardinality(b.items))]
    where k."X" <= cardinality(b.items)
    having count(i.label) > 0) as labels
from ${schema}.stored_run r
join ${schema}.stored_bundle b on b.run_id = r.run_id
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
  rule_id,
  xy / (x + y - xy) as jaccard,
  xy * (x + y) / (2 * x * y) as kulczynski,
  abs(x - y) / (x + y - xy) as imbalance,
  (xy * n - x * y) / greatest(xy * (n - x), x * (y - xy), 1) as zhang,
  p_value
from (
  select r.job, u.rule_id, u.lhs, u.rhs, u.count, u.p_value,
    cast(u.count as double precision) as xy,
    cast(u.lhs_count as double precision) as x,
    cast(u.rhs_count as double precision) as y,
    cast(r.transactions as double precision) as n
  from ${schema}.stored_run r
  join ${schema}.stored_rule u on u.run_id = r.run_id
  where r.age = 0
) counted;

create or replace view ${schema}.flat_rules as
select u.job, u.rule_id,
  (select listagg(u.lhs[n."X"], ', ') within group (order by n."X")
    from system_range(1, 65536) n where n."X" <= cardinality(u.lhs)) as lhs,
  (select listagg(u.rhs[n."X"], ', ') within group (order by n."X")
    from system_range(1, 65536) n where n."X" <= cardinality(u.rhs)) as rhs,
  u.count, u.support, u.confidence, u.coverage, u.lift, u.leverage, u.conviction,
  u.jaccard, u.kulczynski, u.imbalance, u.zhang, u.p_value
from ${schema}.rules u;

----------------------------------------------------------------------------------------- Comments

comment on view ${schema}.jobs is 'The current result of each job.';
comment on view ${schema}.items is 'Every item of the source, frequent or not.';
comment on view ${schema}.pairs is 'Every frequent pair of items, both ways round.';
comment on view ${schema}.bundles is
  'Up to 100 different itemsets that occur more often than chance or their parts explain.';

comment on view ${schema}.facet_changes is
  'How the facets differ from the previous result''s. A facet has vanished if it is no longer a '
  'facet, even if it only grew into a larger one. For true counts, use compare.';
comment on view ${schema}.rules is
  'Association rules: who has the left side tends to have the right. Filled by --also rules.';
comment on view ${schema}.flat_rules is
  'The rules with each side as text, for tools that cannot read arrays.';
