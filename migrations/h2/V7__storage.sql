-- Packs facets and rows into blocks of 64, since H2 spends far more on each row than on its values.
--
-- H2 commits after each statement. So the blocks are filled first, then each view moves to them and
-- shows what it showed before, and the old tables go last. Every statement can be repeated.

-- Facet n is the member n - 64 * block of each array, in the block (n - 1) / 64.
create table if not exists ${schema}.stored_facet_block (
  run_id integer not null,
  block integer not null,
  count integer array not null,
  items character varying array array not null,
  primary key (run_id, block)
);

-- The rows, likewise.
create table if not exists ${schema}.stored_row_block (
  run_id integer not null,
  block integer not null,
  facet_id integer array not null,
  required character varying array array not null,
  optional character varying array array not null,
  -- The groups one after another, and the group of each of those items: {a,b,c,d} and {1,1,2,2}.
  -- Both NULL for a row without groups.
  any_of character varying array array not null,
  group_nos integer array array not null,
  itemsets numeric(100000) array not null,
  -- NULL where the view compressed_rows can make it from the arrays.
  pattern character varying array not null,
  primary key (run_id, block)
);

-- For the rows 1, 65, 129 and so on, the itemsets in all earlier rows. Bisecting them finds the 64
-- rows among which the n-th itemset is.
create table if not exists ${schema}.stored_row_mark (
  run_id integer not null,
  mark integer not null,
  itemsets_before numeric(100000) not null,
  primary key (run_id, mark)
);

-- The numbers from 0 up to the last id in any block. The views take their ids from here, because
-- only a condition on a real column uses an index, and that of SYSTEM_RANGE would need a cast.
create table if not exists ${schema}.stored_number (
  n integer primary key
);

-- These are missing only if an earlier attempt got as far as dropping them.
create table if not exists ${schema}.stored_facet (
  run_id integer, facet_id integer, count integer, items character varying array);
create table if not exists ${schema}.stored_row (
  run_id integer, row_id integer, facet_id integer, required character varying array,
  optional character varying array, any_of character varying array, group_nos integer array,
  itemsets numeric(100000), itemsets_before numeric(100000), pattern character varying);

----------------------------------------------------------------------------------------- The copy

-- DIRECT inserts each block as it is made, so the heap never holds a whole result.
insert into ${schema}.stored_row_block direct
select r.run_id, k."X",
  array(select w.facet_id from ${schema}.stored_row w
    where w.run_id = r.run_id and w.row_id between 64 * k."X" + 1 and 64 * k."X" + 64 order by w.row_id),
  array(select w.required from ${schema}.stored_row w
    where w.run_id = r.run_id and w.row_id between 64 * k."X" + 1 and 64 * k."X" + 64 order by w.row_id),
  array(select w.optional from ${schema}.stored_row w
    where w.run_id = r.run_id and w.row_id between 64 * k."X" + 1 and 64 * k."X" + 64 order by w.row_id),
  array(select w.any_of from ${schema}.stored_row w
    where w.run_id = r.run_id and w.row_id between 64 * k."X" + 1 and 64 * k."X" + 64 order by w.row_id),
  array(select w.group_nos from ${schema}.stored_row w
    where w.run_id = r.run_id and w.row_id between 64 * k."X" + 1 and 64 * k."X" + 64 order by w.row_id),
  array(select w.itemsets from ${schema}.stored_row w
    where w.run_id = r.run_id and w.row_id between 64 * k."X" + 1 and 64 * k."X" + 64 order by w.row_id),
  array(
    select nullif(w.pattern, concat_ws(' + ',
      case when cardinality(w.required) > 0
        then replace(btrim(cast(w.required as character varying), '[]'), ', ', ' + ') end,
      case when cardinality(w.optional) > 0
        then 'optionally (' || btrim(cast(w.optional as character varying), '[]') || ')' end))
    from ${schema}.stored_row w
    where w.run_id = r.run_id and w.row_id between 64 * k."X" + 1 and 64 * k."X" + 64 order by w.row_id)
from (
  select run_id, (compressed_rows - 1) / 64 as last_block from ${schema}.stored_run
  where age is not null and compressed_rows > 0
    and run_id not in (select run_id from ${schema}.stored_row_block where block = 0)
) r
left join system_range(0, 33554431) k on k."X" <= r.last_block;

insert into ${schema}.stored_facet_block direct
select r.run_id, k."X",
  array(select f.count from ${schema}.stored_facet f
    where f.run_id = r.run_id and f.facet_id between 64 * k."X" + 1 and 64 * k."X" + 64
    order by f.facet_id),
  array(select f.items from ${schema}.stored_facet f
    where f.run_id = r.run_id and f.facet_id between 64 * k."X" + 1 and 64 * k."X" + 64
    order by f.facet_id)
from (
  select run_id, (facets - 1) / 64 as last_block from ${schema}.stored_run
  where age is not null and facets > 0
    and run_id not in (select run_id from ${schema}.stored_facet_block where block = 0)
) r
left join system_range(0, 33554431) k on k."X" <= r.last_block;

merge into ${schema}.stored_row_mark key (run_id, mark)
select b.run_id, b.block, w.itemsets_before
from ${schema}.stored_row_block b
join ${schema}.stored_row w on w.run_id = b.run_id and w.row_id = 64 * b.block + 1;

insert into ${schema}.stored_number direct
select "X" from system_range(
  (select coalesce(max(n) + 1, 0) from ${schema}.stored_number),
  (select coalesce(max(greatest(facets, compressed_rows)), 0) from ${schema}.stored_run
    where age is not null));

---------------------------------------------------------------------------------------- The views

-- In each of them the outer join names both tables before it, which fixes the order of the three.

create or replace view ${schema}.facets as
select r.job, n.n as facet_id, b.items[n.n - 64 * b.block] as items,
  cardinality(b.items[n.n - 64 * b.block]) as size, b.count[n.n - 64 * b.block] as count,
  cast(b.count[n.n - 64 * b.block] as double precision)
    / cast(nullif(r.transactions, 0) as double precision) as support
from ${schema}.stored_run r
join ${schema}.stored_number n on n.n between 1 and r.facets
left join ${schema}.stored_facet_block b on b.run_id = r.run_id and b.block = (n.n - 1) / 64
where r.age = 0;

create or replace view ${schema}.facet_history as
select r.job, r.run_id, r.finished_at, n.n as facet_id, b.items[n.n - 64 * b.block] as items,
  cardinality(b.items[n.n - 64 * b.block]) as size, b.count[n.n - 64 * b.block] as count,
  cast(b.count[n.n - 64 * b.block] as double precision)
    / cast(nullif(r.transactions, 0) as double precision) as support
from ${schema}.stored_run r
join ${schema}.stored_number n on n.n between 1 and r.facets
left join ${schema}.stored_facet_block b on b.run_id = r.run_id and b.block = (n.n - 1) / 64
where r.age >= 0;

-- Grouping stands in for a full join, which H2 lacks.
create or replace view ${schema}.facet_changes as
select job, items,
  cast(case when oldest = 0 then 'appeared' when newest = 1 then 'vanished' else 'count_changed' end
    as character varying) as change,
  previous_count, current_count as count
from (
  select r.job, b.items[n.n - 64 * b.block] as items, min(r.age) as newest, max(r.age) as oldest,
    max(case when r.age = 1 then b.count[n.n - 64 * b.block] end) as previous_count,
    max(case when r.age = 0 then b.count[n.n - 64 * b.block] end) as current_count
  from ${schema}.stored_run r
  join ${schema}.stored_number n on n.n between 1 and r.facets
  left join ${schema}.stored_facet_block b on b.run_id = r.run_id and b.block = (n.n - 1) / 64
  where r.age <= 1 and r.job in (select job from ${schema}.stored_run where age = 1)
  group by r.job, b.items[n.n - 64 * b.block]
) compared
where newest = oldest or previous_count is distinct from current_count;

create or replace view ${schema}.facet_items as
select r.job, n.n as facet_id, b.items[n.n - 64 * b.block][k."X"] as item
from ${schema}.stored_run r
join ${schema}.stored_number n on n.n between 1 and r.facets
left join ${schema}.stored_facet_block b on b.run_id = r.run_id and b.block = (n.n - 1) / 64
left join system_range(1, 65536) k on k."X" <= cardinality(b.items[n.n - 64 * b.block])
where r.age = 0 and k."X" is not null;

-- An array as text is '[a, b]', which is the only quick way to join its members.
create or replace view ${schema}.compressed_rows as
select r.job, n.n as row_id, b.facet_id[n.n - 64 * b.block] as facet_id,
  b.required[n.n - 64 * b.block] as required, b.optional[n.n - 64 * b.block] as optional,
  b.itemsets[n.n - 64 * b.block] as itemsets,
  coalesce(b.pattern[n.n - 64 * b.block], concat_ws(' + ',
    case when cardinality(b.required[n.n - 64 * b.block]) > 0 then
      replace(btrim(cast(b.required[n.n - 64 * b.block] as character varying), '[]'), ', ', ' + ')
    end,
    case when cardinality(b.optional[n.n - 64 * b.block]) > 0 then
      'optionally (' || btrim(cast(b.optional[n.n - 64 * b.block] as character varying), '[]') || ')'
    end)) as pattern
from ${schema}.stored_run r
join ${schema}.stored_number n on n.n between 1 and r.compressed_rows
left join ${schema}.stored_row_block b on b.run_id = r.run_id and b.block = (n.n - 1) / 64
where r.age = 0;

create or replace view ${schema}.row_items as
select w.job, w.row_id, w.items[k."X"] as item,
  case
    when k."X" <= w.ones then 'required'
    when k."X" <= w.ones + w.twos then 'optional'
    else 'any_of'
  end as role,
  case when k."X" > w.ones + w.twos
    then w.group_nos[k."X" - w.ones - w.twos]
  end as group_no
from (
  select r.job, n.n as row_id,
    b.required[n.n - 64 * b.block] || b.optional[n.n - 64 * b.block]
      || coalesce(b.any_of[n.n - 64 * b.block], array[]) as items,
    cardinality(b.required[n.n - 64 * b.block]) as ones,
    cardinality(b.optional[n.n - 64 * b.block]) as twos,
    b.group_nos[n.n - 64 * b.block] as group_nos
  from ${schema}.stored_run r
  join ${schema}.stored_number n on n.n between 1 and r.compressed_rows
  left join ${schema}.stored_row_block b on b.run_id = r.run_id and b.block = (n.n - 1) / 64
  where r.age = 0
) w
left join system_range(1, 65536) k on k."X" <= cardinality(w.items)
where k."X" is not null;

drop table ${schema}.stored_facet, ${schema}.stored_row;
