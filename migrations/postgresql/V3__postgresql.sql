-- The vertical layout of common items: transaction t holds the item if get_bit(bits, t % 8192) = 1
-- in chunk t / 8192. A chunk of zeros has no row. An item is here or in stored_tid_list, never both.
create table ${schema}.stored_bitmap (
  run_id integer not null,
  item_id integer not null,
  chunk integer not null,
  bits bit(8192) not null,
  primary key (run_id, item_id, chunk)
);

-- Facets over many items go here, where "items @> ..." can use an index. Over few items each is in
-- so many facets that a scan is as quick, and the index would double the time to write them.
create table ${schema}.stored_indexed_facet (primary key (run_id, facet_id))
inherits (${schema}.stored_facet);
create index stored_indexed_facet_by_items on ${schema}.stored_indexed_facet using gin (items);

-- Unlike a B-tree, a hash index takes names of any length.
create index stored_item_by_name on ${schema}.stored_item using hash (item);

-- Giving empty pages back to the system locks readers out; the next run fills them anyway.
-- A small sample is enough to tell a few runs apart, and keeps ANALYZE quick.
do $$
declare
  name text;
begin
  foreach name in array array[
    'stored_run', 'stored_item', 'stored_tid_list', 'stored_bitmap', 'stored_source_id',
    'stored_facet', 'stored_indexed_facet', 'stored_row', 'stored_size_count', 'stored_itemset',
    'stored_rule', 'stored_threshold']
  loop
    execute format('alter table ${schema}.%I set (vacuum_truncate = off, toast.vacuum_truncate = off),
      alter run_id set statistics 10', name);
  end loop;

  -- A view learns its run_id only as it runs. If the planner took each run for a large share of
  -- the table, reading a small job would scan the large ones too.
  foreach name in array array[
    'stored_facet', 'stored_indexed_facet', 'stored_row', 'stored_itemset', 'stored_rule']
  loop
    execute format('alter table ${schema}.%I
      alter run_id set (n_distinct = 100, n_distinct_inherited = 100)', name);
  end loop;
end
$$;
alter table ${schema}.stored_job set (vacuum_truncate = off, toast.vacuum_truncate = off);

create view ${schema}.facet_items as
select f.job, f.facet_id, i.item
from ${schema}.facets f
cross join unnest(f.items) i(item);

create view ${schema}.row_items as
select r.job, w.row_id, i.item, i.role, i.group_no
from ${schema}.stored_run r
join ${schema}.stored_row w on w.run_id = r.run_id
cross join lateral (
  select unnest(w.required), 'required', null::integer
  union all
  select unnest(w.optional), 'optional', null
  union all
  select unnest(w.any_of), 'any_of', unnest(w.group_nos)
) i(item, role, group_no)
where r.age = 0;

create view ${schema}.rule_items as
select u.job, u.rule_id, i.item, i.side
from ${schema}.rules u
cross join lateral (
  select unnest(u.lhs), 'lhs'
  union all
  select unnest(u.rhs), 'rhs'
) i(item, side);

create view ${schema}.flat_rules as
select job, rule_id, array_to_string(lhs, ', ') as lhs, array_to_string(rhs, ', ') as rhs,
  count, support, confidence, coverage, lift, leverage, conviction
from ${schema}.rules;

-- The names are listed because the schema may hold other people's views and functions too.
create procedure ${schema}.grant_reader(reader text)
language plpgsql
set search_path = pg_catalog, pg_temp
as $$
declare
  routine regprocedure;
begin
  execute format('grant usage on schema ${schema} to %I', reader);
  execute format('grant select on
    ${schema}.assoc_rules, ${schema}.closed_itemsets, ${schema}.compressed_rows,
    ${schema}.facet_changes, ${schema}.facet_history, ${schema}.facet_items, ${schema}.facets,
    ${schema}.flat_rules, ${schema}.items, ${schema}.jobs, ${schema}.minimal_keys,
    ${schema}.negative_border, ${schema}.row_items, ${schema}.rule_items, ${schema}.rules,
    ${schema}.runs, ${schema}.size_counts, ${schema}.thresholds, ${schema}.wildset_version
    to %I', reader);
  for routine in
    select oid from pg_proc
    where pronamespace = '${schema}'::regnamespace
      and proname in ('support_count', 'is_frequent', 'count_itemsets', 'itemsets',
        'sample_itemsets', 'transactions_with', 'recommend')
  loop
    execute format('grant execute on function %s to %I', routine, reader);
  end loop;
end
$$;
revoke all on procedure ${schema}.grant_reader(text) from public;
comment on procedure ${schema}.grant_reader(text) is
  'Lets a role read the views and call the functions, and nothing else.';
