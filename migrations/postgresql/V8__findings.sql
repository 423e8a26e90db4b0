-- The findings that come with every run: pairs, bundles and suggestions.

------------------------------------------------------------------------------------------- Tables

alter table ${schema}.stored_item add column label text;
alter table ${schema}.stored_run add column has_labels boolean default false not null;

-- Whether findings were looked for, whether all frequent pairs are stored, and what is missing.
alter table ${schema}.stored_run add column has_findings boolean default false not null;
alter table ${schema}.stored_run add column has_pairs boolean default false not null;
alter table ${schema}.stored_run add column findings_note text;

-- Why a run failed, in words that hold no value of the source.
alter table ${schema}.stored_run add column failure_kind text;

-- Without its fingerprint, an older job is mined again by the next refresh.
update ${schema}.stored_run
set findings_note = 'This result is from release 1.0, which found no pairs, bundles or suggestions.'
  || ' Refresh the job, or mine it again.'
where age is not null and transactions is not null;
update ${schema}.stored_job set fingerprint = null
where job in (select root_job from ${schema}.stored_run where age = 0 and transactions is not null);

-- For the rules of release 1.0, the program fills this in after the migration.
alter table ${schema}.stored_rule add column p_value double precision;

-- Whether the items were folded by --fold, as the arguments of questions must then be.
alter table ${schema}.stored_run add column folds boolean default false not null;
update ${schema}.stored_run set folds = true
where root_job in (select job from ${schema}.stored_job where definition like '%,"--fold=true"%');

-- The --max-size of the job, if it has one.
alter table ${schema}.stored_run add column max_size integer;

-- An item's frequent pairs, in pieces of at most 65,536. Each pair is here for both of its items.
-- The other item's name and count are repeated, because joining them for each pair is far slower.
create table ${schema}.stored_pair (
  run_id integer not null,
  item_id integer not null,
  piece integer not null,
  other_ids integer array not null,
  counts integer array not null,
  p_values double precision array not null,
  other_items text array not null,
  other_counts integer array not null,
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

-- Compressing the arrays would take longer than writing them.
alter table ${schema}.stored_pair
  alter other_ids set storage external,
  alter counts set storage external,
  alter p_values set storage external,
  alter other_items set storage external,
  alter other_counts set storage external;

call ${schema}.stored_partition('stored_pair');
call ${schema}.stored_partition('stored_bundle');
call ${schema}.stored_partition('stored_suggestion');

-- The parts of a result that other processes have written. A part records itself in its own
-- transaction, so one that is tried again is not written twice.
create table ${schema}.stored_written_part (
  run_id integer not null,
  part integer not null,
  primary key (run_id, part)
);
call ${schema}.stored_partition('stored_written_part');

-------------------------------------------------------------------------------------------- Views

create or replace view ${schema}.jobs as
select r.job, r.run_id, r.finished_at, r.transactions, r.min_count, r.facets, r.compressed_rows,
  r.itemsets, r.engine, r.source, r.containing, j.confirmed_at, r.findings_note, r.folds,
  r.max_size
from ${schema}.stored_run r
join ${schema}.stored_job j on j.job = r.root_job
where r.age = 0;

-- A failure's message can quote the source, which a reader may not be allowed to see.
create or replace view ${schema}.runs as
select job, run_id, status, engine, started_at, finished_at, transactions, min_count,
  case when status <> 'failed' or has_table_privilege('${schema}.stored_run'::regclass, 'select')
    then message else coalesce(failure_kind, 'The run failed.') end as message
from ${schema}.stored_run;
comment on column ${schema}.runs.message is
  'Why the run failed, or a remark on its result. A reader sees only the kind of a failure.';

create or replace view ${schema}.items as
select r.job, i.item, i.count,
  cast(i.count as double precision) / cast(nullif(r.transactions, 0) as double precision) as support,
  coalesce(i.count >= r.min_count, true) as frequent, i.label
from ${schema}.stored_run r
join ${schema}.stored_item i on i.run_id = r.run_id
where r.age = 0;

create view ${schema}.pairs as
select r.job, i.item, u.other, u.count,
  u.count::float8 / r.transactions as support,
  u.count::float8 / i.count as confidence,
  u.count::float8 * r.transactions / (i.count::float8 * u.other_count) as lift,
  (u.count::float8 * r.transactions - i.count::float8 * u.other_count)
    / (r.transactions::float8 * r.transactions) as leverage,
  u.p_value, i.label,
  (select o.label from ${schema}.stored_item o
    where r.has_labels and o.run_id = r.run_id and o.item = u.other) as other_label
from ${schema}.stored_run r
join ${schema}.stored_item i on i.run_id = r.run_id
join ${schema}.stored_pair p on p.run_id = r.run_id and p.item_id = i.item_id
cross join lateral (
  select unnest(p.counts), unnest(p.p_values), unnest(p.other_items), unnest(p.other_counts)
) u(count, p_value, other, other_count)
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
select job, rule_id, array_to_string(lhs, ', ') as lhs, array_to_string(rhs, ', ') as rhs,
  count, support, confidence, coverage, lift, leverage, conviction,
  jaccard, kulczynski, imbalance, zhang, p_value
from ${schema}.rules;

---------------------------------------------------------------------------------------- Functions

-- The item that a name stands for in a result that was mined with --fold. Which letters lost their
-- case depends on the source: ASCII under the C locale, what the database knows, or all in a file.
-- The first spelling that is an item is taken.
create function ${schema}.stored_folded(run integer, name text)
returns text
language plpgsql stable
as $$
declare
  is_unicode constant boolean := getdatabaseencoding() = 'UTF8';
  spellings text[] := array[name];
begin
  if is_unicode then
    name := regexp_replace(normalize(name),
      '[\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]', ' ', 'g');
  end if;
  name := btrim(regexp_replace(name, '\s+', ' ', 'g'));
  spellings := spellings || lower(name collate "C");
  spellings := spellings || lower(name collate "default");
  spellings := spellings || regexp_replace(name, '^(-?[0-9]+)[.]0+$', '\1');
  if is_unicode and to_regcollation('"und-x-icu"') is not null then
    spellings := spellings || lower(name collate "und-x-icu");
  end if;
  foreach name in array spellings loop
    exit when ${schema}.stored_ids(run, array[name]) <> '{-1}';
  end loop;
  return name;
end
$$;

-- The names that a question to a job gives, as a set of that job's items.
create function ${schema}.stored_names(job text, names text[])
returns text[]
language plpgsql stable
as $$
declare
  run integer;
begin
  select r.run_id into run
  from ${schema}.stored_run r
  where r.job = stored_names.job collate "default" and r.age = 0 and r.folds;
  if found then
    names := array(select ${schema}.stored_folded(run, name) from unnest(names) name);
  end if;
  return ${schema}.stored_set(names);
end
$$;
revoke all on function ${schema}.stored_folded, ${schema}.stored_names from public;

-- The functions of V4 now pass their arguments to stored_names where they called stored_set.
-- Nothing else in them changes.
do $$
declare
  routine regprocedure;
begin
  foreach routine in array array[
    '${schema}.support_count(text, text[])',
    '${schema}.is_frequent(text, text[])',
    '${schema}.count_itemsets(text, text[], text[], integer, integer, integer)',
    '${schema}.itemsets(text, text[], text[], integer, integer, bigint)',
    '${schema}.transactions_with(text, text[])',
    '${schema}.recommend(text, text[], bigint)']
  loop
    execute replace(pg_get_functiondef(routine), '.stored_set(', '.stored_names(job, ');
  end loop;
end
$$;

-- A set with more items than max_size is not frequent. Each of these functions gains that test.
do $$
begin
  execute replace(pg_get_functiondef('${schema}.is_frequent'::regproc),
    '>= result.min_count;',
    '>= result.min_count and coalesce(cardinality(names) <= result.max_size, true);');
  execute replace(pg_get_functiondef('${schema}.recommend'::regproc),
    'or max_rows = 0 then',
    'or max_rows = 0 or cardinality(names) >= result.max_size then');
end
$$;

-- Fisher's exact test, two-sided, of two shares. It weighs each way to divide the holders between
-- the sides, outwards from the likeliest, until the weights no longer matter.
create function ${schema}.stored_fisher(
  count bigint, transactions bigint, other_count bigint, other_transactions bigint)
returns double precision
language plpgsql immutable
as $$
declare
  holders constant float8 := count + other_count;
  likeliest constant bigint := div(
    (count + other_count + 1)::numeric * (transactions + 1), transactions + other_transactions + 2);
  -- So large that a weight cannot underflow, which is an error here, before the p-value does.
  peak constant float8 := 1e200;
  observed float8;
  total float8 := peak;
  tail float8 := 0;
  weight float8;
  k float8;
  step integer;
begin
  if count = likeliest then
    return 1;
  end if;
  foreach step in array case when count > likeliest then array[1, -1] else array[-1, 1] end loop
    k := likeliest;
    weight := peak;
    while weight > coalesce(observed * 1e-17, 1e-130) loop
      weight := weight * case step
        when 1 then (holders - k) * (transactions - k)
          / ((k + 1) * (other_transactions - holders + k + 1))
        else k * (other_transactions - holders + k) / ((holders - k + 1) * (transactions - k + 1))
      end;
      k := k + step;
      total := total + weight;
      if k = count then
        -- Rounding must not separate outcomes that are equally likely.
        observed := weight * (1 + 1e-7);
      end if;
      if weight <= observed then
        tail := tail + weight;
      end if;
    end loop;
    if observed is null then
      return 0;
    elsif observed >= peak then
      return 1;
    end if;
  end loop;
  return case when ln(tail) - ln(total) > -744 then tail / total else 0 end;
end
$$;

-- A result's frequent items, frequent pairs and bundles, each once.
create function ${schema}.stored_compared_sets(result ${schema}.stored_run)
returns table (items text[], count integer)
language plpgsql stable
as $$
begin
  return query
    select array[i.item], i.count from ${schema}.stored_item i
    where i.run_id = result.run_id and i.count >= result.min_count
    union all
    select b.items, b.count from ${schema}.stored_bundle b
    where b.run_id = result.run_id and cardinality(b.items) > 2;
  if result.has_pairs then
    return query
      select array[i.item, o.item], p.count
      from (
        select s.item_id, unnest(s.other_ids), unnest(s.counts)
        from ${schema}.stored_pair s where s.run_id = result.run_id
      ) p(item_id, other_id, count)
      join ${schema}.stored_item i on i.run_id = result.run_id and i.item_id = p.item_id
      join ${schema}.stored_item o on o.run_id = result.run_id and o.item_id = p.other_id
      where i.item < o.item collate "C";
  else
    return query
      select l.items, l.count from ${schema}.stored_list(result, '{}', '{}', 2, 2, 2147483647) l;
  end if;
end
$$;

-- The result to compare with, if it can give true counts of the same items.
create function ${schema}.stored_other_result(one ${schema}.stored_run, other_job text)
returns ${schema}.stored_run
language plpgsql stable
as $$
declare
  other ${schema}.stored_run;
begin
  if other_job is not null then
    other := ${schema}.stored_result(other_job, true);
  else
    select * into other from ${schema}.stored_run r where r.job = one.job and r.age = 1;
    if not found then
      raise object_not_in_prerequisite_state using
        message = format('No previous result of job %L is kept.', one.job),
        hint = 'Name another job, or mine this one again with --keep 1 or more.';
    elsif other.transactions is null then
      raise object_not_in_prerequisite_state using
        message = format(
          'The previous result of job %L was compressed from given facets and has no transactions.',
          one.job),
        hint = 'Name another job, or mine this one again.';
    end if;
  end if;
  if one.folds <> other.folds then
    raise object_not_in_prerequisite_state using
      message = 'Only one of the two results was mined with --fold, so their items differ.',
      hint = 'Mine both with --fold, or both without.';
  end if;
  return other;
end
$$;

-- What only one side lists is counted in the other side's vertical layout. Each item's column is
-- fetched once for all its pairs. The planner cannot know how many rows its joins will meet.
create function ${schema}.compare(job text, other_job text default null)
returns table (
  items text[], size integer, count integer, support double precision, other_count integer,
  other_support double precision, growth double precision, p_value double precision)
language plpgsql stable
security definer set search_path = pg_catalog, pg_temp set jit = off
set enable_nestloop = off set enable_mergejoin = off set work_mem = '64MB'
as $$
#variable_conflict use_column
declare
  one ${schema}.stored_run := ${schema}.stored_result(job, true);
  other ${schema}.stored_run := ${schema}.stored_other_result(one, other_job);
begin
  return query
    with listed as materialized (
      select items, a.count, b.count as other_count
      from ${schema}.stored_compared_sets(one) a
      full join ${schema}.stored_compared_sets(other) b using (items)
    ),
    missing as materialized (
      select items, case when count is null then one.run_id else other.run_id end as run_id
      from listed where count is null or other_count is null
    ),
    known as materialized (
      select run_id, item, item_id, count from ${schema}.stored_item
      where run_id in (one.run_id, other.run_id)
        and (run_id, item) in (select run_id, unnest(items) from missing)
    ),
    columns as materialized (
      select run_id, k.item, b.chunk, b.bits
      from known k join ${schema}.stored_bitmap b using (run_id, item_id)
      where b.run_id in (one.run_id, other.run_id)
      union all
      select run_id, item, tid / 8192, bit_or(set_bit(0::bit(8192), tid % 8192, 1))
      from (
        select run_id, k.item, unnest(l.tids) as tid
        from known k join ${schema}.stored_tid_list l using (run_id, item_id)
        where l.run_id in (one.run_id, other.run_id)
      ) listed_tids
      group by 1, 2, 3
    ),
    -- Counted before they are grouped, so that no sort carries the bits along.
    shared as materialized (
      select m.items, bit_count(a.bits & b.bits) as count from missing m
      join columns a on a.run_id = m.run_id and a.item = m.items[1]
      join columns b on b.run_id = m.run_id and b.item = m.items[2] and b.chunk = a.chunk
      where cardinality(m.items) = 2
    ),
    looked_up as (
      select m.items, k.count from missing m
      join known k on k.run_id = m.run_id and k.item = m.items[1]
      where cardinality(m.items) = 1
      union all
      select items, sum(count)::integer from shared group by items
      union all
      select items, ${schema}.stored_support(
        case when run_id = one.run_id then one else other end,
        ${schema}.stored_ids(run_id, items))::integer
      from missing where cardinality(items) > 2
    ),
    counted as materialized (
      select items, coalesce(l.count, u.count, 0) as count,
        coalesce(l.other_count, u.count, 0) as other_count
      from listed l left join looked_up u using (items)
    ),
    tested as materialized (
      select count, other_count,
        count::float8 / nullif(one.transactions, 0) as support,
        other_count::float8 / nullif(other.transactions, 0) as other_support,
        count::float8 * other.transactions / nullif(other_count::float8 * one.transactions, 0)
          as growth,
        ${schema}.stored_fisher(count, one.transactions, other_count, other.transactions) as p_value
      from counted group by count, other_count
    )
    select items, cardinality(items), count, support, other_count, other_support, growth, p_value
    from counted join tested using (count, other_count)
    order by p_value, count + other_count::bigint desc, items collate "C";
end
$$;
comment on function ${schema}.compare(text, text) is
  'The true counts in two results of each item, pair and bundle that is frequent in either, the '
  'clearest differences first. Without other_job, the other result is the job''s previous one.';
revoke all on function ${schema}.stored_fisher, ${schema}.stored_compared_sets,
  ${schema}.stored_other_result, ${schema}.compare from public;

-- Each item of the basket adds its weights to the scores of others. The commoner item wins a tie.
-- Among a few hundred items, the planner would scan them all for each name, at four times the cost.
create function ${schema}.suggest(job text, basket text[], max_rows bigint default 10)
returns table (item text, score double precision, because text)
language plpgsql stable
security definer set search_path = pg_catalog, pg_temp set jit = off
set plan_cache_mode = force_generic_plan set enable_seqscan = off
as $$
declare
  result ${schema}.stored_run := ${schema}.stored_result(job, true);
  ids integer[];
  own_partition integer;
  scored bigint;
begin
  if max_rows < 0 then
    perform ${schema}.stored_check_not_negative('max_rows', max_rows);
  elsif not result.has_findings then
    raise warning using message = result.findings_note;
    return;
  end if;
  max_rows := least(max_rows, 2147483647);
  ids := ${schema}.stored_ids(
    result.run_id, case when result.folds then ${schema}.stored_names(job, basket) else basket end);
  -- Unless the partition is named, each item of the basket is looked up in those of all results.
  own_partition := (
    select coalesce(max(p.partition_id), 0) from ${schema}.stored_run_partition p
    where p.shared_name = 'stored_suggestion_shared' and result.run_id = any (p.run_ids));

  -- The strongest weight carries its item in the low bits, so that max() finds both.
  return query
    select
      (select i.item from ${schema}.stored_item i
        where i.run_id = result.run_id and i.item_id = best.other_id),
      best.total / 1e6::float8,
      (select i.item from ${schema}.stored_item i
        where i.run_id = result.run_id and i.item_id = (~best.strongest & 2147483647)::integer)
    from (
      select w.other_id, sum(w.weight) as total, max(w.weight * 2147483648 + w.reason) as strongest
      from (
        select 2147483647 - s.item_id, unnest(s.other_ids), unnest(s.weights)
        from ${schema}.stored_suggestion s
        where s.partition_id in (0, own_partition)
          and s.run_id = result.run_id and s.item_id = any (ids)
      ) w(reason, other_id, weight)
      group by w.other_id
      order by total desc, w.other_id
      limit max_rows + cardinality(ids)
    ) best
    where best.other_id <> all (ids)
    order by best.total desc, best.other_id
    limit max_rows;

  get diagnostics scored = row_count;
  if scored < max_rows then
    return query
      select i.item, 0::float8, null::text
      from ${schema}.stored_item i
      where i.run_id = result.run_id and i.item_id < max_rows + cardinality(ids)
        and i.item_id <> all (ids)
        and i.item_id not in (
          select unnest(s.other_ids) from ${schema}.stored_suggestion s
          where s.partition_id in (0, own_partition)
            and s.run_id = result.run_id and s.item_id = any (ids))
      order by i.item_id
      limit max_rows - scored;
  end if;
end
$$;
comment on function ${schema}.suggest(text, text[], bigint) is
  'The best items to offer with any basket, each with the item of the basket that counted most.';
revoke all on function ${schema}.suggest from public;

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
comment on column ${schema}.jobs.max_size is
  'The most items that a frequent itemset may have; NULL without --max-size.';
comment on column ${schema}.jobs.folds is
  'Whether the job was mined with --fold, so that questions ignore case and spacing.';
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

comment on view ${schema}.facet_changes is
  'How the facets differ from the previous result''s. A facet has vanished if it is no longer a '
  'facet, even if it only grew into a larger one. For true counts, use compare.';
comment on column ${schema}.facet_changes.change is
  'appeared, vanished or count_changed. vanished means no longer frequent, or now inside a larger '
  'facet; compare tells which.';

comment on column ${schema}.rules.jaccard is
  'Of the transactions that hold either side, the share that hold both.';
comment on column ${schema}.rules.kulczynski is
  'The mean of the confidences of the rule and of its reverse.';
comment on column ${schema}.rules.imbalance is
  'How unequal the counts of the two sides are, from 0 for equal to nearly 1.';
comment on column ${schema}.rules.zhang is
  'From -1 if the sides avoid each other, through 0 if independent, to 1.';
comment on column ${schema}.rules.p_value is
  'The chance of so high a count if the sides were independent (Fisher''s exact test).';

comment on column ${schema}.flat_rules.jaccard is
  'Of the transactions that hold either side, the share that hold both.';
comment on column ${schema}.flat_rules.kulczynski is
  'The mean of the confidences of the rule and of its reverse.';
comment on column ${schema}.flat_rules.imbalance is
  'How unequal the counts of the two sides are, from 0 for equal to nearly 1.';
comment on column ${schema}.flat_rules.zhang is
  'From -1 if the sides avoid each other, through 0 if independent, to 1.';
comment on column ${schema}.flat_rules.p_value is
  'The chance of so high a count if the sides were independent (Fisher''s exact test).';
