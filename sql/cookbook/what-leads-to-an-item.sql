-- What do people have in their basket when they also take jam?
-- Needs `mine --also rules`. flat_rules has each side as text.
select lhs, count, cast(100 * confidence as integer) as percent
from wildset.flat_rules
where job = 'bakery' and rhs = 'jam' and count >= 20
order by confidence desc, count desc, lhs
limit 5;
