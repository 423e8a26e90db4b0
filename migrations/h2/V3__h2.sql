-- A job is locked by inserting its name here and not committing.
create table if not exists ${schema}.stored_lock (
  job ${text} primary key
);

create index if not exists stored_item_by_name on ${schema}.stored_item (run_id, item);

-- H2 cannot unnest a column, so the flat views count through each array. The outer join keeps the
-- range innermost, where its upper bound is known.

create or replace view ${schema}.facet_items as
select r.job, f.facet_id, f.items[n."X"] as item
from ${schema}.stored_run r
join ${schema}.stored_facet f on f.run_id = r.run_id
left join system_range(1, 65536) n on n."X" <= cardinality(f.items)
where r.age = 0 and n."X" is not null;

create or replace view ${schema}.row_items as
select r.job, w.row_id,
  case
    when n."X" <= cardinality(w.required) then w.required[n."X"]
    when n."X" <= cardinality(w.required) + cardinality(w.optional)
      then w.optional[n."X" - cardinality(w.required)]
    else w.any_of[n."X" - cardinality(w.required) - cardinality(w.optional)]
  end as item,
  case
    when n."X" <= cardinality(w.required) then 'required'
    when n."X" <= cardinality(w.required) + cardinality(w.optional) then 'optional'
    else 'any_of'
  end as role,
  case when n."X" > cardinality(w.required) + cardinality(w.optional)
    then w.group_nos[n."X" - cardinality(w.required) - cardinality(w.optional)]
  end as group_no
from ${schema}.stored_run r
join ${schema}.stored_row w on w.run_id = r.run_id
left join system_range(1, 65536) n
  on n."X" <= cardinality(w.required) + cardinality(w.optional) + coalesce(cardinality(w.any_of), 0)
where r.age = 0 and n."X" is not null;

create or replace view ${schema}.rule_items as
select r.job, u.rule_id,
  case when n."X" <= cardinality(u.lhs) then u.lhs[n."X"] else u.rhs[n."X" - cardinality(u.lhs)] end
    as item,
  case when n."X" <= cardinality(u.lhs) then 'lhs' else 'rhs' end as side
from ${schema}.stored_run r
join ${schema}.stored_rule u on u.run_id = r.run_id
left join system_range(1, 65536) n on n."X" <= cardinality(u.lhs) + cardinality(u.rhs)
where r.age = 0 and n."X" is not null;

create or replace view ${schema}.flat_rules as
select u.job, u.rule_id,
  (select listagg(u.lhs[n."X"], ', ') within group (order by n."X")
    from system_range(1, 65536) n where n."X" <= cardinality(u.lhs)) as lhs,
  (select listagg(u.rhs[n."X"], ', ') within group (order by n."X")
    from system_range(1, 65536) n where n."X" <= cardinality(u.rhs)) as rhs,
  u.count, u.support, u.confidence, u.coverage, u.lift, u.leverage, u.conviction
from ${schema}.rules u;
