-- What sells far more this month than last, or for the first time?
-- The job is mined once a month, on that month's orders, and compared with its previous result.
-- The example has only four weeks, so fortnights stand in for months. PostgreSQL only.
--   ./wildset mine --name monthly --file examples/bakery.csv --tid order_id --item product --min-count 3 --where "ordered_on < '2026-03-16'"
--   ./wildset mine --name monthly --file examples/bakery.csv --tid order_id --item product --min-count 3 --where "ordered_on >= '2026-03-16'"
-- growth is NULL for what did not occur before. p-values as large as those below can be luck.
select items, count, other_count as before, round(growth::numeric, 1) as growth,
  round(p_value::numeric, 2) as p_value
from wildset.compare('monthly') c
where support > 1.5 * other_support
order by c.p_value, count desc, items
limit 5;

/*
           items            | count | before | growth | p_value
----------------------------+-------+--------+--------+---------
 {baguette}                 |    36 |     23 |    1.6 |    0.10
 {olives}                   |    20 |     11 |    1.8 |    0.14
 {brie}                     |    23 |     14 |    1.6 |    0.17
 {baguette,"hot chocolate"} |     3 |      0 |        |    0.25
 {baguette,muffin}          |     3 |      0 |        |    0.25
*/
