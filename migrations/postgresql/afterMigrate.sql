-- The role of sql/roles/reader.sql gets the new views and functions. Roles are shared by all
-- databases of a server, so it must have been let into this schema by name.
do $$
declare
  reader text;
begin
  for reader in
    select r.rolname
    from pg_namespace s
    cross join aclexplode(s.nspacl) granted
    join pg_roles r on r.oid = granted.grantee
    where s.nspname = '${schema}' and r.rolname = '${schema}_reader'
  loop
    call ${schema}.grant_reader(reader);
  end loop;
end
$$;
