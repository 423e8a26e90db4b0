-- Questions to a stored result: first the private helpers, named stored_*, then the functions.
--
-- The functions run as their owner, so that a reader needs no right on the private tables, and fix
-- the search path for themselves and the helpers. All reading is done in STABLE functions: they see
-- one snapshot, and so one whole result, even while a refresh replaces it.

---------------------------------------------------------------------------------------- Arguments

create function ${schema}.stored_result(job text, needs_transactions boolean)
returns ${schema}.stored_run
language plpgsql stable
as $$
declare
  result ${schema}.stored_run;
begin
  select * into result
  from ${schema}.stored_run r
  where r.job = stored_result.job collate "default" and r.age = 0;
  if not found then
    raise undefined_object using
      message = format('There is no job %L.', job),
      hint = 'The view ${schema}.jobs lists the jobs.';
  elsif needs_transactions and result.transactions is null then
    raise object_not_in_prerequisite_state using
      message = format('Job %L was compressed from given facets and has no transactions.', job),
      hint = 'It can answer is_frequent, count_itemsets, itemsets and sample_itemsets.';
  end if;
  return result;
end
$$;

create function ${schema}.stored_check_not_negative(argument text, value bigint)
returns void
language plpgsql stable
as $$
begin
  if value < 0 then
    raise invalid_parameter_value using
      message = format('%s is %s, but must be 0 or more.', argument, value);
  end if;
end
$$;

create function ${schema}.stored_check_listable(itemsets numeric, way_out text)
returns void
language plpgsql stable
as $$
begin
  if itemsets > 1000000 then
    raise program_limit_exceeded using
      message = format('That would list %s itemsets, and the limit is 1000000.', itemsets),
      hint = way_out;
  end if;
end
$$;

-- A list of names as a set. NULL and the empty string are not items.
create function ${schema}.stored_set(names text[])
returns text[]
language plpgsql immutable
as $$
begin
  return array(
    select distinct name collate "C" from unnest(names) name where name <> '' order by 1);
end
$$;

------------------------------------------------------------------------------ The vertical layout

-- The ids of the names, in their order. An unknown name gets -1, which no transaction holds.
create function ${schema}.stored_ids(run integer, names text[])
returns integer[]
language plpgsql stable
as $$
begin
  return array(
    select coalesce(
      (select i.item_id from ${schema}.stored_item i
        where i.run_id = run and i.item = name collate "default"),
      -1)
    from unnest(names) name);
end
$$;

-- The transactions that hold some distinct items, one at least, in chunks as in stored_bitmap.
create function ${schema}.stored_holders(run integer, ids integer[])
returns table (chunk integer, bits bit)
language sql stable
as $$
  select c.chunk, bit_and(c.bits)
  from (
    select b.chunk, b.bits
    from ${schema}.stored_bitmap b
    where b.run_id = run and b.item_id = any (ids)
    union all
    select tid / 8192, bit_or(set_bit(0::bit(8192), tid % 8192, 1))
    from ${schema}.stored_tid_list l
    cross join unnest(l.tids) tid
    where l.run_id = run and l.item_id = any (ids)
    group by l.item_id, tid / 8192
  ) c
  group by c.chunk
  having count(*) = cardinality(ids)
$$;

create function ${schema}.stored_support(result ${schema}.stored_run, ids integer[])
returns bigint
language plpgsql stable
as $$
begin
  if cardinality(ids) = 0 or result.transactions is null then
    return result.transactions;
  end if;
  return (
    select coalesce(sum(bit_count(h.bits)), 0) from ${schema}.stored_holders(result.run_id, ids) h);
end
$$;

-- An item's transactions as one bit string, given one of zeros that is a whole number of chunks long.
create function ${schema}.stored_column(run integer, id integer, zeros varbit)
returns varbit
language plpgsql stable
as $$
declare
  bits varbit;
  tid integer;
begin
  -- Setting a bit copies the string, which is the quicker way only while that is short.
  if length(zeros) <= 16 * 8192 then
    foreach tid in array array(
      select unnest(l.tids) from ${schema}.stored_tid_list l where l.run_id = run and l.item_id = id)
    loop
      bits := set_bit(coalesce(bits, zeros), tid, 1);
    end loop;
  end if;
  if bits is not null then
    return bits;
  end if;
  -- Nothing aggregates bit strings, so the chunks go by way of hex.
  return (
    select ('x' || encode(string_agg(
      substr(bit_send(coalesce(h.bits, 0::bit(8192))), 5), '' order by c.chunk), 'hex'))::varbit
    from generate_series(0, length(zeros) / 8192 - 1) c(chunk)
    left join ${schema}.stored_holders(run, array[id]) h on h.chunk = c.chunk);
end
$$;

-- For each candidate, the number of transactions that hold it and the basket. Zeros may be missing.
create function ${schema}.stored_joint_counts(run integer, basket integer[], candidates integer[])
returns table (item_id integer, count bigint)
language sql stable
as $$
  with held as materialized (select * from ${schema}.stored_holders(run, basket))
  select b.item_id, sum(bit_count(b.bits & held.bits))::bigint
  from ${schema}.stored_bitmap b
  join held on held.chunk = b.chunk
  where b.run_id = run and b.item_id = any (candidates)
  group by b.item_id
  union all
  select l.item_id, sum(get_bit(held.bits, l.tid % 8192))
  from (
    select t.item_id, unnest(t.tids) as tid
    from ${schema}.stored_tid_list t
    where t.run_id = run and t.item_id = any (candidates)
  ) l
  join held on held.chunk = l.tid / 8192
  group by l.item_id
  union all
  select i.item_id, i.count
  from ${schema}.stored_item i
  where basket = '{}' and i.run_id = run and i.item_id = any (candidates)
$$;

------------------------------------------------------------------------------------ Counting rows

-- The number of subsets of n items that have from `fewest` to `most` members.
create function ${schema}.stored_subsets(n integer, fewest integer, most integer)
returns numeric
language plpgsql immutable parallel safe
as $$
declare
  binomial numeric := 1;
  total numeric := 0;
begin
  if fewest <= 0 and most >= n then
    return round(2::numeric ^ n);
  end if;
  for k in 0 .. least(most, n) loop
    total := total + case when k >= fewest then binomial else 0 end;
    binomial := div(binomial * (n - k), k + 1);
  end loop;
  return total;
end
$$;

-- SQL expressions for the parts of row w that the names lie in: -1 is required, 0 optional, and the
-- rest are groups. A few names are tested one by one, since a subquery costs several times more.
create function ${schema}.stored_parts_sql(names text[])
returns text
language sql stable
as $$
  select case
    when cardinality(names) = 0 then 'null::integer'
    when cardinality(names) <= 12 then (
      select string_agg(format(
        'case when %1$L = any (w.optional) then 0 when %1$L = any (w.required) then -1
          else w.group_nos[array_position(w.any_of, %1$L)] end', name), ', ')
      from unnest(names) name)
    else format(
      'array(select part from (
          select unnest(w.required), -1 union all
          select unnest(w.optional), 0 union all
          select unnest(w.any_of), unnest(w.group_nos)) parts(item, part)
        where item = any (%L::text[]))', names)
  end
$$;

-- Rows are grouped by shape, and each shape is restricted once. By size, its sets are the
-- coefficients of x^ones * y^twos * the product of (y^group - 1), where y = 1 + x. Multiplied out,
-- that is a signed sum of shapes without groups, which binomials count. The planner cannot know
-- how few the shapes are, and would sort all rows to find them.
create function ${schema}.stored_count(
  run integer, containing text[], excluding text[], min_size integer, max_size integer)
returns numeric
language plpgsql stable
set enable_sort = off
as $$
declare
  total numeric;
begin
  if containing && excluding then
    return 0;
  elsif containing = '{}' and excluding = '{}' then
    return (
      select coalesce(sum(s.itemsets), 0)
      from ${schema}.stored_size_count s
      where s.run_id = run and s.size between min_size and max_size);
  end if;
  execute format($query$
    with recursive shapes as materialized (
      select cardinality(w.required) as ones, cardinality(w.optional) as twos, w.group_nos,
        array[%1$s] as wanted, array[%2$s] as unwanted, count(*) as weight
      from ${schema}.stored_row w
      where w.run_id = $1 and ($4 = 2147483647 or cardinality(w.required) <= $4)
      group by 1, 2, 3, %1$s, %2$s
    ),
    terms (ones, twos, groups, weight) as (
      select s.ones + restricted.new_ones, restricted.twos, restricted.groups, sum(s.weight)
      from shapes s
      cross join lateral (
        select sum(taken) filter (where part >= 0)::integer,
          sum(allowed - taken) filter (where part = 0 or part > 0 and taken > 0)::integer,
          array_agg(allowed order by allowed) filter (where part > 0 and taken = 0)
        from (
          select part, sum(allowed)::integer, sum(taken)
          from (
            select 0, s.twos, 0 union all
            select unnest(s.group_nos), 1, 0 union all
            select unnest(s.unwanted), -1, 0 union all
            select unnest(s.wanted), 0, 1
          ) changes(part, allowed, taken)
          where part is not null
          group by part
        ) parts(part, allowed, taken)
        having sum(taken) = cardinality($2) and min(allowed) >= 0
      ) restricted(new_ones, twos, groups)
      group by 1, 2, 3
      union all (
        with unfinished as (select * from terms where groups is not null)
        select t.ones, t.twos + factor.power, nullif(t.groups[2:], '{}'),
          sum(t.weight * factor.sign)
        from unfinished t
        cross join lateral (values (t.groups[1], 1), (0, -1)) factor(power, sign)
        group by 1, 2, 3
      )
    )
    select coalesce(sum(weight * ${schema}.stored_subsets(twos, $3 - ones, $4 - ones)), 0)
    from (select ones, twos, sum(weight) as weight from terms where groups is null group by 1, 2) t
    $query$, ${schema}.stored_parts_sql(containing), ${schema}.stored_parts_sql(excluding))
    into total using run, containing, min_size, max_size;
  return total;
end
$$;

------------------------------------------------------------------------- Listing and drawing rows

-- The rows that may hold selected sets, restricted. A set needs an item from each of the parts 1 to
-- `needed`, which are the required items and the groups. The optional items come last, as one more.
create function ${schema}.stored_selected_rows(
  run integer, containing text[], excluding text[], min_size integer, max_size integer)
returns table (items text[], parts integer[], needed integer)
language sql stable
as $$
  select allowed.items, allowed.parts, cardinality(u.ones) + cardinality(u.unmet)
  from ${schema}.stored_row w
  cross join lateral (
    select ${schema}.stored_set(w.required || containing), array(
      select g.group_no from unnest(w.any_of, w.group_nos) g(item, group_no)
      group by 1 having not bool_or(g.item = any (containing)) order by 1)
    offset 0
  ) u(ones, unmet)
  cross join lateral (
    select coalesce(array_agg(p.item order by p.part, p.item collate "C"), '{}'),
      coalesce(array_agg(p.part order by p.part), '{}'), count(distinct p.group_no)
    from (
      select o.item, o.part::integer, null from unnest(u.ones) with ordinality o(item, part)
      union all
      select g.item,
        cardinality(u.ones)
          + coalesce(array_position(u.unmet, g.group_no), cardinality(u.unmet) + 1),
        array_position(u.unmet, g.group_no)
      from unnest(w.any_of || w.optional, w.group_nos) g(item, group_no)
      where g.item <> all (containing || excluding)
    ) p(item, part, group_no)
  ) allowed(items, parts, groups)
  where w.run_id = run
    and cardinality(w.required) + coalesce(w.group_nos[cardinality(w.group_nos)], 0)
      + (not (w.required || w.any_of) @> containing)::integer <= max_size
    and cardinality(w.required || w.optional || w.any_of) >= min_size
    and (w.required || w.optional || w.any_of) @> containing and not w.required && excluding
    and allowed.groups = cardinality(u.unmet)
  order by w.row_id
$$;

-- A depth-first search through one such row, up to its first `room` sets of a fitting size. A step
-- makes the item at `pick` the last of `size` items. Every step leads to a set.
create function ${schema}.stored_steps(
  parts integer[], needed integer, min_size integer, max_size integer, room bigint)
returns table (size integer, pick integer, is_selected boolean)
language plpgsql immutable
as $$
declare
  picks integer[] := '{}';
begin
  size := 0;
  pick := 0;
  is_selected := needed = 0 and min_size = 0;
  if is_selected then
    return next;
    room := room - 1;
  end if;
  while room > 0 loop
    pick := pick + 1;
    if size = max_size or pick > cardinality(parts)
      or parts[pick] > coalesce(parts[picks[size]], 0) + 1
      or size + 1 + cardinality(parts) - pick < min_size
    then
      exit when size = 0;
      pick := picks[size];
      size := size - 1;
    elsif size + 1 + needed - parts[pick] <= max_size then
      size := size + 1;
      picks[size] := pick;
      is_selected := parts[pick] >= needed and size >= min_size;
      return next;
      room := room - is_selected::integer;
    end if;
  end loop;
end
$$;

-- The sets share their prefixes, so each count costs one AND. Columns are kept for later rows.
-- Without a sort the rows come in the order of their index, and only as many as are needed.
create function ${schema}.stored_list(result ${schema}.stored_run,
  containing text[], excluding text[], min_size integer, max_size integer, room bigint)
returns table (items text[], size integer, count integer)
language plpgsql stable
set enable_sort = off
as $$
declare
  w record;
  step record;
  ids integer[];
  id integer;
  names text[] := '{}';
  held varbit[] := '{}';
  columns varbit[] := '{}';
  bytes_kept bigint := 0;
  zeros varbit := ('x' || repeat('0', (result.transactions / 8192 + 1) * 2048))::varbit;
begin
  for w in
    execute 'select * from ${schema}.stored_selected_rows($1, $2, $3, $4, $5)'
    using result.run_id, containing, excluding, min_size, max_size
  loop
    ids := null;
    for step in
      select * from ${schema}.stored_steps(w.parts, w.needed, min_size, max_size, room)
    loop
      size := step.size;
      if size > 0 then
        names[size] := w.items[step.pick];
      end if;
      if size > 0 and result.transactions is not null then
        ids := coalesce(ids, ${schema}.stored_ids(result.run_id, w.items));
        id := ids[step.pick];
        if columns[id] is null then
          if bytes_kept > 64 << 20 then
            columns := '{}';
            bytes_kept := 0;
          end if;
          columns[id] := ${schema}.stored_column(result.run_id, id, zeros);
          bytes_kept := bytes_kept + octet_length(columns[id]);
        end if;
        held[size] := coalesce(held[size - 1] & columns[id], columns[id]);
      end if;
      if step.is_selected then
        items := ${schema}.stored_set(names[:size]);
        count := coalesce(bit_count(held[size]), result.transactions);
        return next;
        room := room - 1;
      end if;
    end loop;
    exit when room = 0;
  end loop;
end
$$;

-- A whole number below the bound, each equally likely, however large it is.
create function ${schema}.stored_random_below(bound numeric)
returns numeric
language plpgsql volatile
as $$
declare
  drawn numeric;
  span numeric;
begin
  loop
    drawn := 0;
    span := 1;
    while span < bound loop
      drawn := drawn * 4294967296 + floor(random() * 4294967296)::bigint;
      span := span * 4294967296;
    end loop;
    if drawn < span - span % bound then
      return drawn % bound;
    end if;
  end loop;
end
$$;

-- A rank picks the row, by bisection, and fair coins pick the set.
create function ${schema}.stored_sample(job text, n bigint)
returns setof text[]
language plpgsql stable
as $$
declare
  result ${schema}.stored_run := ${schema}.stored_result(job, false);
  rank numeric;
  low integer;
  high integer;
  before numeric;
  w record;
  items text[];
  members text[];
begin
  if n is null then
    raise null_value_not_allowed using message = 'n is NULL, but must be the number to draw.';
  end if;
  perform ${schema}.stored_check_not_negative('n', n),
    ${schema}.stored_check_listable(n, 'Draw fewer.');
  for draw in 1 .. case when result.itemsets > 0 then n else 0 end loop
    rank := ${schema}.stored_random_below(result.itemsets);
    low := 1;
    high := result.compressed_rows;
    while low < high loop
      select r.itemsets_before into before
      from ${schema}.stored_row r
      where r.run_id = result.run_id and r.row_id = (low + high + 1) / 2;
      if before <= rank then
        low := (low + high + 1) / 2;
      else
        high := (low + high + 1) / 2 - 1;
      end if;
    end loop;
    select r.required, r.optional, r.any_of, r.group_nos into w
    from ${schema}.stored_row r
    where r.run_id = result.run_id and r.row_id = low;
    items := w.required || array(select item from unnest(w.optional) item where random() < 0.5);
    for part in 1 .. coalesce(w.group_nos[cardinality(w.group_nos)], 0) loop
      loop
        members := array(
          select w.any_of[i] from unnest(array_positions(w.group_nos, part)) i
          where random() < 0.5);
        exit when members <> '{}';
      end loop;
      items := items || members;
    end loop;
    return next ${schema}.stored_set(items);
  end loop;
end
$$;

---------------------------------------------------------------------------------------- Functions

create function ${schema}.support_count(job text, items text[])
returns bigint
language plpgsql stable
as $$
declare
  result ${schema}.stored_run := ${schema}.stored_result(job, true);
begin
  return ${schema}.stored_support(
    result, ${schema}.stored_ids(result.run_id, ${schema}.stored_set(items)));
end
$$;
comment on function ${schema}.support_count(text, text[]) is
  'The number of transactions that hold all the items, frequent or not.';

create function ${schema}.is_frequent(job text, items text[])
returns boolean
language plpgsql stable
as $$
declare
  result ${schema}.stored_run := ${schema}.stored_result(job, false);
  names text[] := ${schema}.stored_set(items);
  inside_a_facet boolean;
begin
  if result.transactions is not null then
    return ${schema}.stored_support(result, ${schema}.stored_ids(result.run_id, names))
      >= result.min_count;
  end if;
  execute 'select exists (select from ${schema}.stored_facet where run_id = $1 and items @> $2)'
    into inside_a_facet using result.run_id, names;
  return inside_a_facet;
end
$$;
comment on function ${schema}.is_frequent(text, text[]) is
  'Whether the items reach the job''s min_count together, or lie inside one of its given facets.';

create function ${schema}.count_itemsets(
  job text, containing text[] default '{}', excluding text[] default '{}',
  size integer default null, min_size integer default null, max_size integer default null)
returns numeric
language plpgsql stable
as $$
begin
  perform ${schema}.stored_check_not_negative('size', size),
    ${schema}.stored_check_not_negative('min_size', min_size),
    ${schema}.stored_check_not_negative('max_size', max_size);
  return ${schema}.stored_count(
    (${schema}.stored_result(job, false)).run_id,
    ${schema}.stored_set(containing), ${schema}.stored_set(excluding),
    greatest(size, min_size, 0), least(size, max_size, 2147483647));
end
$$;
comment on function ${schema}.count_itemsets(text, text[], text[], integer, integer, integer) is
  'The exact number of the job''s frequent itemsets that match, the empty set included.';

create function ${schema}.itemsets(
  job text, containing text[] default '{}', excluding text[] default '{}',
  min_size integer default null, max_size integer default null, max_rows bigint default null)
returns table (items text[], size integer, count integer)
language plpgsql stable
as $$
declare
  result ${schema}.stored_run := ${schema}.stored_result(job, false);
  room numeric := max_rows;
begin
  perform ${schema}.stored_check_not_negative('min_size', min_size),
    ${schema}.stored_check_not_negative('max_size', max_size),
    ${schema}.stored_check_not_negative('max_rows', max_rows);
  containing := ${schema}.stored_set(containing);
  excluding := ${schema}.stored_set(excluding);
  min_size := coalesce(min_size, 0);
  max_size := coalesce(max_size, 2147483647);
  if max_rows is null or max_rows > 1000000 then
    room := least(max_rows,
      ${schema}.stored_count(result.run_id, containing, excluding, min_size, max_size));
    perform ${schema}.stored_check_listable(room,
      'Narrow it with containing, excluding, min_size or max_size, or take some with max_rows.');
  end if;
  if room > 0 and min_size <= max_size and not containing && excluding then
    return query
      select * from ${schema}.stored_list(
        result, containing, excluding, min_size, max_size, room::bigint);
  end if;
end
$$;
comment on function ${schema}.itemsets(text, text[], text[], integer, integer, bigint) is
  'The job''s frequent itemsets that match, or max_rows of them. More than a million are refused.';

create function ${schema}.sample_itemsets(job text, n bigint)
returns table (items text[])
language sql volatile
as $$
  select * from ${schema}.stored_sample(job, n)
$$;
comment on function ${schema}.sample_itemsets(text, bigint) is
  'n frequent itemsets, drawn uniformly and with replacement. setseed() makes them repeatable.';

create function ${schema}.transactions_with(job text, items text[])
returns table (tid text)
language plpgsql stable
as $$
declare
  result ${schema}.stored_run := ${schema}.stored_result(job, true);
  ids integer[] := ${schema}.stored_ids(result.run_id, ${schema}.stored_set(items));
begin
  return query
    select coalesce(
      (select s.source_ids[held.t % 128 + 1] from ${schema}.stored_source_id s
        where s.run_id = result.run_id and s.chunk = held.t / 128),
      (held.t + 1)::text)
    from (
      select h.chunk * 8192 + unnest(array_positions(string_to_array(h.bits::text, null), '1')) - 1
      from ${schema}.stored_holders(result.run_id, ids) h
      union all
      select generate_series(0, result.transactions - 1) where ids = '{}'
      order by 1
    ) held(t);
end
$$;
comment on function ${schema}.transactions_with(text, text[]) is
  'The source''s ids of the transactions that hold all the items; from 1 up if it has none.';

create function ${schema}.recommend(job text, basket text[], max_rows bigint default 10)
returns table (item text, count integer, confidence double precision, lift double precision)
language plpgsql stable
as $$
declare
  result ${schema}.stored_run := ${schema}.stored_result(job, true);
  names text[] := ${schema}.stored_set(basket);
  ids integer[] := ${schema}.stored_ids(result.run_id, names);
  basket_count bigint := ${schema}.stored_support(result, ids);
  candidates integer[];
  cutoff bigint := result.min_count;
begin
  perform ${schema}.stored_check_not_negative('max_rows', max_rows);
  if basket_count < result.min_count or max_rows = 0 then
    return;
  end if;

  -- A rare basket is in few facets, and only their items can be frequent with it.
  if names @> coalesce(result.containing, '{}') then
    with around as materialized (
      select f.items from ${schema}.stored_facet f
      where f.run_id = result.run_id and f.items @> names limit 1000)
    select ${schema}.stored_ids(result.run_id, array(select distinct unnest(a.items) from around a))
    into candidates
    where (select count(*) from around) < 1000;
  end if;
  candidates := array(
    select i.item_id from ${schema}.stored_item i
    where i.run_id = result.run_id and i.count >= cutoff and i.item_id <> all (ids)
      and (candidates is null or i.item_id = any (candidates))
    order by 1);

  -- A common basket goes well with the commonest items, and an item rarer than those pairs is out.
  if max_rows < cardinality(candidates) then
    select greatest(cutoff, min(j.count)) into cutoff
    from ${schema}.stored_joint_counts(result.run_id, ids, candidates[:max_rows]) j
    having count(*) = max_rows;
    cutoff := coalesce(cutoff, result.min_count);
    candidates := array(
      select i.item_id from ${schema}.stored_item i
      where i.run_id = result.run_id and i.count >= cutoff and i.item_id = any (candidates));
  end if;

  return query
    select i.item, j.count::integer, j.count / basket_count::double precision,
      j.count::double precision * result.transactions / (basket_count::double precision * i.count)
    from ${schema}.stored_joint_counts(result.run_id, ids, candidates) j
    join ${schema}.stored_item i on i.run_id = result.run_id and i.item_id = j.item_id
    where j.count >= cutoff
    order by j.count desc, i.item collate "C"
    limit max_rows;
end
$$;
comment on function ${schema}.recommend(text, text[], bigint) is
  'The items that are frequent together with the whole basket, highest confidence first.';

-- New functions are executable by everyone. The names are listed because the schema may hold other
-- people's functions too.
do $$
declare
  routine regprocedure;
begin
  revoke all on function
    ${schema}.stored_result, ${schema}.stored_check_not_negative, ${schema}.stored_check_listable,
    ${schema}.stored_set, ${schema}.stored_ids, ${schema}.stored_holders, ${schema}.stored_support,
    ${schema}.stored_joint_counts, ${schema}.stored_subsets, ${schema}.stored_parts_sql,
    ${schema}.stored_column, ${schema}.stored_count, ${schema}.stored_selected_rows,
    ${schema}.stored_steps, ${schema}.stored_list, ${schema}.stored_random_below,
    ${schema}.stored_sample
  from public;
  foreach routine in array array[
    '${schema}.support_count(text, text[])',
    '${schema}.is_frequent(text, text[])',
    '${schema}.count_itemsets(text, text[], text[], integer, integer, integer)',
    '${schema}.itemsets(text, text[], text[], integer, integer, bigint)',
    '${schema}.sample_itemsets(text, bigint)',
    '${schema}.transactions_with(text, text[])',
    '${schema}.recommend(text, text[], bigint)']
  loop
    execute format('revoke all on function %s from public', routine);
    -- Compiling a query takes longer than any of these runs.
    execute format(
      'alter function %s security definer set search_path = pg_catalog, pg_temp set jit = off',
      routine);
  end loop;
end
$$;

-- These repeat small look-ups, which planning anew would slow several times over.
alter function ${schema}.support_count(text, text[]) set plan_cache_mode = force_generic_plan;
alter function ${schema}.is_frequent(text, text[]) set plan_cache_mode = force_generic_plan;
alter function ${schema}.itemsets(text, text[], text[], integer, integer, bigint)
  set plan_cache_mode = force_generic_plan;
alter function ${schema}.sample_itemsets(text, bigint) set plan_cache_mode = force_generic_plan;
alter function ${schema}.recommend(text, text[], bigint) set plan_cache_mode = force_custom_plan;
