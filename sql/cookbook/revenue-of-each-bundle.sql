-- How much is spent on each bundle, in the orders that hold all of it?
-- Replace `order_lines` with your own table. This one stands in for it, with a few prices.
-- PostgreSQL only.
with order_lines (order_id, product, amount) as (
  select t.tid::integer, price.product, price.amount
  from (values ('tea', 2.80), ('scone', 3.20), ('clotted cream', 1.50), ('sandwich', 6.50),
    ('soup', 5.90), ('coffee', 3.10), ('croissant', 2.40)) price(product, amount)
  cross join wildset.transactions_with('bakery', array[price.product]) t
)
select b.items, b.count as orders, sum(l.amount) as revenue
from wildset.bundles b
cross join wildset.transactions_with(b.job, b.items) t
join order_lines l on l.order_id = t.tid::integer and l.product = any (b.items)
where b.job = 'bakery'
group by b.items, b.count
order by revenue desc;

/*
            items            | orders | revenue
-----------------------------+--------+---------
 {sandwich,soup}             |     49 |  607.60
 {coffee,croissant}          |     85 |  467.50
 {"clotted cream",scone,tea} |     50 |  375.00
*/
