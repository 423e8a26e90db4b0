-- Which orders had tea, a scone and jam, but no clotted cream?
-- PostgreSQL only.
select tid from wildset.transactions_with('bakery', array['tea', 'scone', 'jam'])
except
select tid from wildset.transactions_with('bakery', array['clotted cream'])
order by tid
limit 5;

/*
 tid
------
 1009
 1034
 1094
 1162
 1195
*/
