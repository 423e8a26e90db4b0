-- Which are the largest bundles that people buy often?
select items, size, count
from wildset.facets
where job = 'bakery'
order by size desc, count desc, items
limit 5;
