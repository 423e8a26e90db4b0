-- Which are the largest bundles that people buy often?
select items, size, count
from wildset.facets
where job = 'bakery'
order by size desc, count desc, items
limit 5;

/*
                        items                         | size | count
------------------------------------------------------+------+-------
 {butter,eggs,honey,jam,sourdough}                    |    5 |     6
 {"clotted cream",coffee,jam,scone,tea}               |    5 |     6
 {coffee,croissant,"orange juice","pain au chocolat"} |    4 |    10
 {"apple juice",coffee,sandwich,soup}                 |    4 |     8
 {"apple juice",brownie,coffee,sandwich}              |    4 |     7
*/
