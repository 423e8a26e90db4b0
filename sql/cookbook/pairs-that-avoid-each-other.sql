-- Which common items are rarely bought together, and may be substitutes?
-- support_count also answers for sets that are not frequent. PostgreSQL only.
with common as (select * from wildset.items where job = 'bakery' and support >= 0.1)
select a.item, b.item as other, together, round(a.count * b.support) as by_chance
from common a
join common b on a.item < b.item
cross join wildset.support_count(a.job, array[a.item, b.item]) together
where together < a.count * b.support
order by together / (a.count * b.support), a.item, b.item
limit 5;

/*
     item      |   other   | together | by_chance
---------------+-----------+----------+-----------
 scone         | sourdough |        2 |        16
 butter        | scone     |        2 |        12
 clotted cream | sandwich  |        2 |        11
 jam           | sandwich  |        4 |        17
 soup          | sourdough |        3 |        12
*/
