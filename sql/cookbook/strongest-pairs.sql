-- Which two items belong next to each other on the shelf?
-- Pairs by lift, which needs no rules to have been mined. PostgreSQL only.
select pair.items, pair.count, round((pair.count / (a.count * b.support))::numeric, 1) as lift
from wildset.itemsets('bakery', min_size => 2, max_size => 2) pair
join wildset.items a on a.job = 'bakery' and a.item = pair.items[1]
join wildset.items b on b.job = 'bakery' and b.item = pair.items[2]
order by lift desc, pair.items
limit 5;

/*
          items           | count | lift
--------------------------+-------+------
 {baguette,brie}          |    31 |  8.5
 {brie,olives}            |    15 |  7.8
 {baguette,olives}        |    22 |  7.2
 {cookie,"hot chocolate"} |    28 |  6.3
 {"clotted cream",scone}  |    55 |  5.7
*/
