-- Which two items belong next to each other on the shelf?
-- The view has each pair both ways round. The p-value keeps out pairs whose lift is luck.
select item, other, count, cast(lift as numeric(9, 1)) as lift
from wildset.pairs p
where job = 'bakery' and item < other and p_value < 0.001
order by p.lift desc, item, other
limit 5;

/*
     item      |     other     | count | lift
---------------+---------------+-------+------
 baguette      | brie          |    31 |  8.5
 brie          | olives        |    15 |  7.8
 baguette      | olives        |    22 |  7.2
 cookie        | hot chocolate |    28 |  6.3
 clotted cream | scone         |    55 |  5.7
*/
