-- Which items go together far more often than chance would have it?
select rank, items, count, cast(lift as numeric(9, 1)) as lift
from wildset.bundles
where job = 'bakery'
order by rank
limit 5;

/*
 rank |            items            | count | lift
------+-----------------------------+-------+------
    1 | {"clotted cream",scone,tea} |    50 |  4.8
    2 | {sandwich,soup}             |    49 |  4.0
    3 | {coffee,croissant}          |    85 |  2.2
    4 | {baguette,brie}             |    31 |  8.5
    5 | {butter,sourdough}          |    50 |  3.7
*/
