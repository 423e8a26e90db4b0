-- What sells with soup?
-- Lift above 1 means more often than chance would have it. PostgreSQL only.
select item, count, round(confidence::numeric, 2) as confidence, round(lift::numeric, 1) as lift
from wildset.recommend('bakery', array['soup'], max_rows => 5);
