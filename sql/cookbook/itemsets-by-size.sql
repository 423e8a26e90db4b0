-- How many frequent combinations are there of each size, and how many of them cannot be extended?
select s.size, s.itemsets, count(f.facet_id) as maximal
from wildset.size_counts s
left join wildset.facets f on f.job = s.job and f.size = s.size
where s.job = 'bakery' and s.size > 0
group by s.size, s.itemsets
order by s.size;
