package dev.wildset.store.schema;

import dev.wildset.db.Dialect;
import dev.wildset.store.generated.Wildset;
import java.sql.Connection;
import org.jooq.DSLContext;
import org.jooq.conf.MappedSchema;
import org.jooq.conf.RenderMapping;
import org.jooq.conf.RenderQuotedNames;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;

/** Sets jOOQ up. A class of its own, so that a command that needs no jOOQ loads none. */
final class Jooq {
  static {
    System.getProperties().putIfAbsent("org.jooq.no-logo", "true");
    System.getProperties().putIfAbsent("org.jooq.no-tips", "true");
  }

  private Jooq() {}

  static DSLContext on(Connection connection, Dialect dialect, String schema) {
    MappedSchema mapped =
        new MappedSchema().withInput(Wildset.WILDSET.getName()).withOutput(schema);
    Settings settings =
        new Settings()
            .withRenderMapping(new RenderMapping().withSchemata(mapped))
            // Unquoted names fit an H2 file whichever case it folds to.
            .withRenderQuotedNames(RenderQuotedNames.EXPLICIT_DEFAULT_UNQUOTED)
            .withExecuteLogging(false);
    return DSL.using(connection, dialect.jooq(), settings);
  }
}
