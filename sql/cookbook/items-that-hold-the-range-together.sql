-- If an item were dropped, what share of the frequent combinations would go with it?
-- Counted from the wildcard rows, so it works on billions of itemsets too. PostgreSQL only.
select i.item, lost, round(100 * lost / j.itemsets) as percent
from (select * from wildset.items where job = 'bakery' order by count desc, item limit 5) i
join wildset.jobs j on j.job = i.job
cross join wildset.count_itemsets(i.job, containing => array[i.item]) lost
order by lost desc, i.item;

/*
   item    | lost | percent
-----------+------+---------
 coffee    |   50 |      27
 jam       |   37 |      20
 sourdough |   28 |      15
 tea       |   28 |      15
 sandwich  |   18 |      10
*/
