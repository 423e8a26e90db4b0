-- Which orders hold the largest bundle?
-- The ids are the source's own, as text: cast them to join with your orders. PostgreSQL only.
select bundle.items, array_agg(t.tid::integer order by t.tid::integer) as orders
from (
  select job, items from wildset.facets
  where job = 'bakery'
  order by size desc, count desc, items
  limit 1
) bundle
cross join wildset.transactions_with(bundle.job, bundle.items) t
group by bundle.items;

/*
               items               |             orders
-----------------------------------+---------------------------------
 {butter,eggs,honey,jam,sourdough} | {1109,1140,1150,1240,1297,1378}
*/
