package dev.wildset.store.write;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.db.Batch;
import dev.wildset.db.Database;
import dev.wildset.db.Jdbc;
import dev.wildset.db.Login;
import dev.wildset.db.SortedNames;
import dev.wildset.db.StorageDialect;
import dev.wildset.store.layout.LayoutWriter;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.TableWriter;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Lets other processes write parts of a result straight to the database. A part is one transaction
 * that also records its number, so it is there whole and once, however often it is tried.
 *
 * @param tables where the rows go; any other table's go to the one that small results share
 */
public record PartWriter(Login login, String schema, int runId, Map<DataTable, String> tables)
    implements Serializable {
  /** Writes the stretch of facets with this number, given the totals of those before it. */
  public void writeFacets(
      int stretch, List<String> names, FacetWriter.Totals before, Consumer<FacetSink> facets) {
    write(stretch, to -> facets.accept(new FacetWriter(to, new SortedNames(names), before)));
  }

  /** Writes the piece of the layout that has this number. */
  public void writeLayout(int piece, Consumer<LayoutWriter> layout) {
    write(-1 - piece, to -> layout.accept(new LayoutWriter(to)));
  }

  private void write(int part, Consumer<TableWriter> rows) {
    Database database = login.database();
    StorageDialect storage = database.dialect().storage(schema);
    try (Connection connection = database.connect()) {
      BiConsumer<DataTable, Batch> sender =
          (table, batch) -> {
            String name = tables.getOrDefault(table, storage.sharedTable(table.tableName()));
            try {
              batch.send(connection, schema + "." + name);
            } catch (SQLException e) {
              throw database.explain(e, "writing the result");
            }
          };
      Jdbc.inTransaction(
          connection,
          open -> {
            if (storage.claimPart(open, runId, part)) {
              TableWriter writer = new TableWriter(database.dialect(), schema, runId, sender);
              rows.accept(writer);
              writer.flush();
            }
          });
    } catch (SQLException e) {
      throw database.explain(e, "writing the result");
    }
  }
}
