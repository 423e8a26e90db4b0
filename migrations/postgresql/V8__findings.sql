-- The findings that come with every run: pairs, bundles and suggestions.

------------------------------------------------------------------------------------------- Tables

alter table ${schema}.stored_item add column label text;

-- Whether findings were looked for, whether all frequent pairs are stored, and what is missing.
alter table ${schema}.stored_run add column has_findings boolean default false not null;
alter table ${schema}.stored_run add column has_pairs boolean default false not null;
alter table ${schema}.stored_run add column findings_note text;

-- Without its fingerprint, an older job is mined again by the next refresh.
update ${schema}.stored_run
set findings_note = 'This result is from release 1.0, which found no pairs, bundles or suggestions.'
  || ' Refresh the job, or mine it again.'
where age is not null and transactions is not null;
update ${schema}.stored_job set fingerprint = null
where job in (select root_job from ${schema}.stored_run where age = 0 and transactions is not null);

-- An item's frequent pairs, in pieces of at most 65,536. Each pair is here for both of its items.
create table ${schema}.stored_pair (
  run_id integer not null,
  item_id integer not null,
  piece integer not null,
  other_ids integer array not null,
  counts integer array not null,
  p_values double precision array not null,
  primary key (run_id, item_id, piece)
);

create table ${schema}.stored_bundle (
  run_id integer not null,
  -- The rank, from 1.
  bundle_id integer not null,
  count integer not null,
  lift double precision not null,
  p_value double precision not null,
  items text array not null,
  primary key (run_id, bundle_id)
);

-- What an item in a basket adds to the scores of other items, in millionths.
create table ${schema}.stored_suggestion (
  run_id integer not null,
  item_id integer not null,
  other_ids integer array not null,
  weights integer array not null,
  primary key (run_id, item_id)
);

-- As for the other tables of a result. Compressing the arrays would take longer than writing them.
do $$
declare
  name text;
begin
  foreach name in array array['stored_pair', 'stored_bundle', 'stored_suggestion'] loop
    execute format('alter table ${schema}.%I set (vacuum_truncate = off, toast.vacuum_truncate = off),
      alter run_id set statistics 10', name);
  end loop;
end
$$;
alter table ${schema}.stored_pair
  alter other_ids set storage external,
  alter counts set storage external,
  alter p_values set storage external;

-------------------------------------------------------------------------------------------- Views

create or replace view ${schema}.jobs as
select r.job, r.run_id, r.finished_at, r.transactions, r.min_count, r.facets, r.compressed_rows,
  r.itemsets, r.engine, r.source, r.containing, j.confirmed_at, r.findings_note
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

create view ${schema}.pairs as
select r.job, i.item, o.item as other, u.count,
  u.count::float8 / r.transactions as support,
  u.count::float8 / i.count as confidence,
  u.count::float8 * r.transactions / (i.count::float8 * o.count) as lift,
  (u.count::float8 * r.transactions - i.count::float8 * o.count)
    / (r.transactions::float8 * r.transactions) as leverage,
  u.p_value, i.label, o.label as other_label
from ${schema}.stored_run r
join ${schema}.stored_item i on i.run_id = r.run_id
join ${schema}.stored_pair p on p.run_id = r.run_id and p.item_id = i.item_id
cross join lateral (
  select unnest(p.other_ids), unnest(p.counts), unnest(p.p_values)
) u(other_id, count, p_value)
join ${schema}.stored_item o on o.run_id = r.run_id and o.item_id = u.other_id
where r.age = 0;

create view ${schema}.bundles as
select r.job, b.bundle_id as rank, b.items, cardinality(b.items) as size, b.count,
  b.count::float8 / r.transactions as support, b.lift, b.p_value,
  (select array_agg(i.label order by n.place)
    from unnest(b.items) with ordinality n(item, place)
    join ${schema}.stored_item i on i.run_id = b.run_id and i.item = n.item
    having count(i.label) > 0) as labels
from ${schema}.stored_run r
join ${schema}.stored_bundle b on b.run_id = r.run_id
where r.age = 0;

---------------------------------------------------------------------------------------- Functions

-- The names are listed because the schema may hold other people's views and functions too.
create or replace procedure ${schema}.grant_reader(reader text)
language plpgsql
set search_path = pg_catalog, pg_temp
as $$
declare
  routine regprocedure;
begin
  execute format('grant usage on schema ${schema} to %I', reader);
  execute format('grant select on
    ${schema}.assoc_rules, ${schema}.bundles, ${schema}.closed_itemsets, ${schema}.compressed_rows,
    ${schema}.facet_changes, ${schema}.facet_history, ${schema}.facet_items, ${schema}.facets,
    ${schema}.flat_rules, ${schema}.items, ${schema}.jobs, ${schema}.minimal_keys,
    ${schema}.negative_border, ${schema}.pairs, ${schema}.row_items, ${schema}.rule_items,
    ${schema}.rules, ${schema}.runs, ${schema}.size_counts, ${schema}.thresholds,
    ${schema}.wildset_version
    to %I', reader);
  for routine in
    select oid from pg_proc
    where pronamespace = '${schema}'::regnamespace
      and proname in ('support_count', 'is_frequent', 'count_itemsets', 'itemsets',
        'sample_itemsets', 'transactions_with', 'recommend', 'suggest', 'compare')
  loop
    execute format('grant execute on function %s to %I', routine, reader);
  end loop;
end
$$;

-- A role that was let in by grant_reader may read what is new, whatever its name.
do $$
declare
  reader text;
begin
  for reader in
    select r.rolname
    from pg_proc f
    cross join aclexplode(f.proacl) granted
    join pg_roles r on r.oid = granted.grantee
    where f.oid = '${schema}.recommend'::regproc and r.oid <> f.proowner
      and has_table_privilege(r.oid, '${schema}.facet_history', 'select')
      and has_function_privilege(r.oid, '${schema}.transactions_with'::regproc::oid, 'execute')
  loop
    call ${schema}.grant_reader(reader);
  end loop;
end
$$;

----------------------------------------------------------------------------------------- Comments

comment on view ${schema}.pairs is 'Every frequent pair of items, both ways round.';
comment on view ${schema}.bundles is
  'Up to 100 different itemsets that occur more often than chance or their parts explain.';

comment on column ${schema}.jobs.findings_note is
  'What is missing from pairs, bundles or suggest, and why; NULL if nothing is.';
comment on column ${schema}.items.label is 'A name to show beside the item; NULL without --label.';

comment on column ${schema}.pairs.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.pairs.item is 'One item of the pair.';
comment on column ${schema}.pairs.other is 'The other item.';
comment on column ${schema}.pairs.count is 'Transactions that hold both.';
comment on column ${schema}.pairs.support is 'count divided by all transactions.';
comment on column ${schema}.pairs.confidence is
  'The share of the transactions with item that also hold other.';
comment on column ${schema}.pairs.lift is
  'count divided by what it would be if the two were independent.';
comment on column ${schema}.pairs.leverage is
  'support minus what it would be if the two were independent.';
comment on column ${schema}.pairs.p_value is
  'The chance of so high a count if the two were independent (Fisher''s exact test).';
comment on column ${schema}.pairs.label is 'The label of item; NULL without --label.';
comment on column ${schema}.pairs.other_label is 'The label of other; NULL without --label.';

comment on column ${schema}.bundles.job is 'The job''s name; JOB/value for a segment.';
comment on column ${schema}.bundles.rank is 'The bundle''s place, from 1 for the best.';
comment on column ${schema}.bundles.items is 'Its items, sorted.';
comment on column ${schema}.bundles.size is 'The number of its items.';
comment on column ${schema}.bundles.count is 'Transactions that hold all its items.';
comment on column ${schema}.bundles.support is 'count divided by all transactions.';
comment on column ${schema}.bundles.lift is
  'count divided by the highest count that any split into two parts predicts.';
comment on column ${schema}.bundles.p_value is
  'The largest p-value of Fisher''s exact test over all splits into two parts.';
comment on column ${schema}.bundles.labels is
  'The labels, in the order of items; NULL without --label.';
