-- Which are the largest frequent combinations that brie is part of?
-- facet_items has one item a row, for a reporting tool that cannot read arrays.
select string_agg(other.item, ' + ' order by other.item) as combination, f.count
from wildset.facet_items chosen
join wildset.facet_items other on other.job = chosen.job and other.facet_id = chosen.facet_id
join wildset.facets f on f.job = chosen.job and f.facet_id = chosen.facet_id
where chosen.job = 'bakery' and chosen.item = 'brie'
group by f.facet_id, f.count
order by f.count desc, combination
limit 5;

/*
       combination        | count
--------------------------+-------
 baguette + brie + olives |    13
 baguette + brie + butter |    11
 brie + butter + olives   |     6
*/
