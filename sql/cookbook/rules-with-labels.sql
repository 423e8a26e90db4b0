-- Which rules lead to a scone or a baguette, with the names that `--label` found?
-- Rules hold the items' keys, so the labels come from `items`. An item without one shows its key,
-- as all do in the bakery. Needs `mine --also rules`. PostgreSQL only.
with names as (
  select item, coalesce(label, item) as name from wildset.items where job = 'bakery'
)
select
  (select string_agg(name, ', ' order by name) from names where item = any (r.lhs)) as bought,
  (select string_agg(name, ', ' order by name) from names where item = any (r.rhs)) as leads_to,
  r.count
from wildset.rules r
where r.job = 'bakery' and r.rhs && array['scone', 'baguette'] and r.count > 30
order by r.count desc, bought;

/*
       bought       | leads_to | count
--------------------+----------+-------
 clotted cream      | scone    |    55
 clotted cream, tea | scone    |    50
 jam, tea           | scone    |    45
 brie               | baguette |    31
*/
