-- How many frequent combinations are there of each size, and how many of them cannot be extended?
select s.size, s.itemsets, count(f.facet_id) as maximal
from wildset.size_counts s
left join wildset.facets f on f.job = s.job and f.size = s.size
where s.job = 'bakery' and s.size > 0
group by s.size, s.itemsets
order by s.size;

/*
 size | itemsets | maximal
------+----------+---------
    1 |       25 |       0
    2 |       85 |      18
    3 |       55 |      19
    4 |       15 |       5
    5 |        2 |       2
*/
