-- What do people have in their basket when they also take a scone?
-- Needs `mine --also rules`. flat_rules has each side as text.
select lhs, count, cast(100 * confidence as integer) as percent
from wildset.flat_rules
where job = 'bakery' and rhs = 'scone' and count >= 20
order by confidence desc, count desc, lhs
limit 5;

/*
           lhs           | count | percent
-------------------------+-------+---------
 clotted cream, jam, tea |    29 |      91
 clotted cream, tea      |    50 |      89
 clotted cream, jam      |    30 |      88
 clotted cream           |    55 |      87
 jam, tea                |    45 |      83
*/
