-- What sells with soup?
-- Lift above 1 means more often than chance would have it.
select other, count, cast(confidence as numeric(3, 2)) as confidence,
  cast(lift as numeric(9, 1)) as lift
from wildset.pairs
where job = 'bakery' and item = 'soup'
order by count desc, other
limit 5;

/*
    other    | count | confidence | lift
-------------+-------+------------+------
 sandwich    |    49 |       0.68 |  4.0
 coffee      |    31 |       0.43 |  1.1
 brownie     |    21 |       0.29 |  2.5
 apple juice |    19 |       0.26 |  3.7
 tea         |     9 |       0.13 |  0.7
*/
