package dev.wildset.store.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.db.Jdbc;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * Runs the migrations on a new schema, and records them as Flyway would. Starting Flyway and
 * letting it parse them takes longer than most first runs do. Flyway checks this record at each
 * upgrade, and finishes an install that was cut short.
 *
 * @param folders where the scripts lie on the class path
 */
record FirstInstall(List<String> folders, Map<String, String> placeholders) {
  /** In their order. Each database has some of them. */
  private static final List<String> MIGRATIONS =
      List.of(
          "V1__tables",
          "V2__views",
          "V3__h2",
          "V3__postgresql",
          "V4__functions",
          "V5__column_comments",
          "V6__view_comments",
          "V7__storage",
          "V8__findings");

  private static final String CREATE_HISTORY =
      """
      create table ${schema}.${history} (
        "installed_rank" integer primary key, "version" varchar(50),
        "description" varchar(200) not null, "type" varchar(20) not null,
        "script" varchar(1000) not null, "checksum" integer, "installed_by" varchar(100) not null,
        "installed_on" timestamp default localtimestamp not null,
        "execution_time" integer not null, "success" boolean not null)
      """;

  private static final String RECORD =
      "insert into ${schema}.${history} values (?, ?, ?, 'SQL', ?, ?, coalesce(current_user, '?'), default, 0, true)";

  void run(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      statement.execute(filledIn(CREATE_HISTORY));
      int rank = 0;
      for (String name : MIGRATIONS) {
        String script = read(name).orElse(null);
        if (script != null) {
          statement.execute(filledIn(script));
          String[] parts = name.substring(1).split("__", -1);
          Jdbc.execute(
              connection,
              filledIn(RECORD),
              ++rank,
              parts[0],
              parts[1].replace('_', ' '),
              name + ".sql",
              checksum(script));
        }
      }
      for (String script : read("afterMigrate").stream().toList()) {
        statement.execute(filledIn(script));
      }
    }
  }

  private String filledIn(String script) {
    String sql = script;
    for (var placeholder : placeholders.entrySet()) {
      sql = sql.replace("${" + placeholder.getKey() + "}", placeholder.getValue());
    }
    return sql;
  }

  private Optional<String> read(String name) {
    for (String folder : folders) {
      try (InputStream file =
          FirstInstall.class.getResourceAsStream("/" + folder + "/" + name + ".sql")) {
        if (file != null) {
          return Optional.of(new String(file.readAllBytes(), UTF_8));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return Optional.empty();
  }

  private static int checksum(String script) {
    CRC32 sum = new CRC32();
    script.lines().forEach(line -> sum.update(line.getBytes(UTF_8)));
    return (int) sum.getValue();
  }
}
