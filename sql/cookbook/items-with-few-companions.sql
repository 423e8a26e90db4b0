-- Which items are in the fewest bundles, and so sell mostly on their own?
select i.item, i.count, count(f.facet_id) as bundles
from wildset.items i
left join wildset.facet_items f on f.job = i.job and f.item = i.item
where i.job = 'bakery'
group by i.item, i.count
order by bundles, i.count desc, i.item
limit 5;
