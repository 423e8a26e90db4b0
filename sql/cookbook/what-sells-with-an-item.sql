-- What sells with soup?
-- Lift above 1 means more often than chance would have it. PostgreSQL only.
select item, count, round(confidence::numeric, 2) as confidence, round(lift::numeric, 1) as lift
from wildset.recommend('bakery', array['soup'], max_rows => 5);

/*
    item     | count | confidence | lift
-------------+-------+------------+------
 sandwich    |    49 |       0.68 |  4.0
 coffee      |    31 |       0.43 |  1.1
 brownie     |    21 |       0.29 |  2.5
 apple juice |    19 |       0.26 |  3.7
 tea         |     9 |       0.13 |  0.7
*/
