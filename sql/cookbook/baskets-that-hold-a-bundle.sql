-- Which are the first orders that hold the best bundle?
-- The ids are the source's own, as text: cast them to join with your orders. PostgreSQL only.
select b.items, t.tid::integer as order_id
from wildset.bundles b
cross join wildset.transactions_with(b.job, b.items) t
where b.job = 'bakery' and b.rank = 1
order by order_id
limit 5;

/*
            items            | order_id
-----------------------------+----------
 {"clotted cream",scone,tea} |     1015
 {"clotted cream",scone,tea} |     1020
 {"clotted cream",scone,tea} |     1052
 {"clotted cream",scone,tea} |     1053
 {"clotted cream",scone,tea} |     1067
*/
