-- What should each customer be offered, given what they have bought?
-- Replace `purchases` with your own table. PostgreSQL only.
with purchases (customer, product) as (
  values ('Ann', 'tea'), ('Ann', 'scone'), ('Ben', 'soup'), ('Cat', 'brie'), ('Cat', 'olives')
)
select c.customer, s.item, s.because
from (select customer, array_agg(product) as basket from purchases group by customer) c
cross join wildset.suggest('bakery', c.basket, max_rows => 1) s
order by c.customer, s.score desc;

/*
 customer |     item      | because
----------+---------------+---------
 Ann      | clotted cream | scone
 Ben      | sandwich      | soup
 Cat      | baguette      | brie
*/
