-- Which items of different departments sell together?
-- Replace `products` with your own table.
with products (product, category) as (
  values ('tea', 'drinks'), ('coffee', 'drinks'), ('hot chocolate', 'drinks'),
    ('scone', 'cakes'), ('cookie', 'cakes'), ('baguette', 'bread'), ('sourdough', 'bread'),
    ('brie', 'dairy'), ('butter', 'dairy'), ('clotted cream', 'dairy')
)
select a.category, p.item, b.category as other_category, p.other, p.count,
  cast(p.lift as numeric(9, 1)) as lift
from wildset.pairs p
join products a on a.product = p.item
join products b on b.product = p.other
where p.job = 'bakery' and a.category < b.category and p.p_value < 0.001
order by p.lift desc, p.item, p.other
limit 5;

/*
 category |     item      | other_category |     other     | count | lift
----------+---------------+----------------+---------------+-------+------
 bread    | baguette      | dairy          | brie          |    31 |  8.5
 cakes    | cookie        | drinks         | hot chocolate |    28 |  6.3
 cakes    | scone         | dairy          | clotted cream |    55 |  5.7
 dairy    | clotted cream | drinks         | tea           |    56 |  4.7
 cakes    | scone         | drinks         | tea           |    76 |  4.3
*/
