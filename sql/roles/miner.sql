-- Makes the role that Wildset runs as: it reads the source and owns one schema.
-- Set the three values, run this as an administrator in the database that gets the results, and
-- give the role a password (in psql: \password wildset_miner). It can be run again.
do $$
declare
  results_schema text := 'wildset';
  source_schema text := 'public';
  -- The tables and views to mine, as in '{order_lines}'. Empty: all that are in source_schema now.
  source_tables text[] := '{}';

  miner text := results_schema || '_miner';
  source_table text;
begin
  if not exists (select from pg_roles where rolname = miner) then
    execute format('create role %I login', miner);
  end if;
  execute format('grant connect on database %I to %I', current_database(), miner);

  if exists (
    select from pg_namespace where nspname = results_schema and pg_get_userbyid(nspowner) <> miner
  ) then
    raise 'Schema % belongs to another role. Set results_schema to a new name.', results_schema;
  end if;
  -- To give a schema away, an administrator who is no superuser must belong to its new owner.
  if not (select rolsuper from pg_roles where rolname = current_user) then
    execute format('grant %I to %I', miner, current_user);
  end if;
  execute format('create schema if not exists %I authorization %I', results_schema, miner);

  execute format('grant usage on schema %I to %I', source_schema, miner);
  if cardinality(source_tables) = 0 then
    execute format('grant select on all tables in schema %I to %I', source_schema, miner);
  end if;
  foreach source_table in array source_tables loop
    execute format('grant select on %I.%I to %I', source_schema, source_table, miner);
  end loop;
end
$$;
