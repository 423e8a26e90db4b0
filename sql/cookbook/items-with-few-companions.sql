-- Which items draw the fewest others along, and so depend on a single occasion?
select i.item, i.count, count(p.other) as companions
from wildset.items i
left join wildset.pairs p on p.job = i.job and p.item = i.item and p.p_value < 0.001
where i.job = 'bakery'
group by i.item, i.count
order by companions, i.count desc, i.item
limit 5;

/*
     item      | count | companions
---------------+-------+------------
 crème brûlée  |    27 |          1
 brownie       |    69 |          2
 hot chocolate |    59 |          2
 muffin        |    50 |          2
 carrot cake   |    47 |          2
*/
