-- Makes the role for dashboards and analysts: it reads the views and calls the functions.
-- Run this as an administrator, after miner.sql or the first mine. Then give the role a password
-- (in psql: \password wildset_reader), or pass it on: grant wildset_reader to analyst.
do $$
declare
  results_schema text := 'wildset';

  -- Wildset grants to a role of this name whenever it makes or upgrades the views.
  reader text := results_schema || '_reader';
begin
  if not exists (select from pg_roles where rolname = reader) then
    execute format('create role %I login', reader);
  end if;
  execute format('grant connect on database %I to %I', current_database(), reader);
  execute format('grant usage on schema %I to %I', results_schema, reader);
  if to_regprocedure(format('%I.grant_reader(text)', results_schema)) is not null then
    execute format('call %I.grant_reader(%L)', results_schema, reader);
  end if;
end
$$;
