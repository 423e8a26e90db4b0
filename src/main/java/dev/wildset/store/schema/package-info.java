/**
 * The schema that holds the results: its name, version, migrations and tables. Internal.
 *
 * <p>Opening a store reads one number, the schema's version. Only if that is old is Flyway loaded,
 * to apply the migrations under a lock; a new schema is made without it. A schema of a later
 * release is refused. The rows of a result lie in the {@link dev.wildset.store.schema.DataTable}s,
 * each keyed first by the run's id: the view {@code facets} shows the stored facets whose run is
 * current.
 */
@NullMarked
package dev.wildset.store.schema;

import org.jspecify.annotations.NullMarked;
