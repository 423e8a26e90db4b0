-- Which items are tied to the fewest bundles, and so depend on a single occasion?
select i.item, i.count, count(f.facet_id) as bundles
from wildset.items i
left join wildset.facet_items f on f.job = i.job and f.item = i.item
where i.job = 'bakery'
group by i.item, i.count
order by bundles, i.count desc, i.item
limit 5;

/*
       item       | count | bundles
------------------+-------+---------
 clotted cream    |    63 |       1
 pain au chocolat |    43 |       1
 orange juice     |    42 |       1
 honey            |    34 |       2
 crème brûlée     |    27 |       2
*/
