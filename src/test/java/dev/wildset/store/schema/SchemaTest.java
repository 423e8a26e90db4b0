package dev.wildset.store.schema;

import static dev.wildset.store.Results.publish;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.db.Database;
import dev.wildset.store.Results;
import dev.wildset.store.Store;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemaTest {
  private static TestDatabase postgres;
  private static TestDatabase h2;
  private static Connection keepsH2Open;

  @BeforeAll
  static void migrate() throws SQLException {
    postgres = TestDatabase.postgres();
    h2 = TestDatabase.h2();
    for (TestDatabase database : List.of(postgres, h2)) {
      try (Store store = Results.open(database, "wildset")) {
        store.prepare();
      }
    }
    keepsH2Open = h2.connect();
  }

  @AfterAll
  static void close() throws SQLException {
    keepsH2Open.close();
  }

  static Stream<TestDatabase> databases() {
    return Stream.of(postgres, h2);
  }

  @ParameterizedTest
  @MethodSource("databases")
  void programKnowsTheLastMigration(TestDatabase database) {
    assertThat(database.number("select version from wildset.wildset_version"))
        .isEqualTo(ResultSchema.VERSION);
  }

  @ParameterizedTest
  @MethodSource("databases")
  void flywayAcceptsTheRecordOfAFirstInstallAndAddsNothing(TestDatabase database) {
    String history = "select * from wildset.\"wildset_schema_history\" order by 1";
    List<String> before = database.lines(history);
    new Migrations(Database.results(database.url(), Results.IMPATIENT), "wildset").apply();
    assertThat(database.lines(history)).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("databases")
  void manualListsExactlyTheViewsAndTheirColumns(TestDatabase database) throws IOException {
    Map<String, String> documented = new TreeMap<>();
    Pattern.compile("(?m)^\\| `(\\w+)` \\| `(job, .*?|version)` \\|")
        .matcher(Files.readString(Path.of("docs/views.md")))
        .results()
        .forEach(row -> documented.put(row.group(1), row.group(2)));
    Map<String, String> real = new TreeMap<>();
    for (List<Object> column :
        database.rows(
            """
            select lower(table_name), lower(column_name)
            from information_schema.columns c
            where lower(table_schema) = 'wildset' and table_name in
              (select table_name from information_schema.views v where v.table_schema = c.table_schema)
            order by ordinal_position
            """)) {
      real.merge((String) column.get(0), (String) column.get(1), (a, b) -> a + ", " + b);
    }
    assertThat(documented).isNotEmpty().isEqualTo(real);
  }

  @Test
  void everyViewAndEveryColumnOnPostgresHasAComment() {
    assertThat(
            postgres.rows(
                """
                select relname, attname, obj_description(c.oid), col_description(c.oid, attnum)
                from pg_class c join pg_attribute on attrelid = c.oid
                where relnamespace = 'wildset'::regnamespace and relkind = 'v'
                """))
        .isNotEmpty()
        .allSatisfy(column -> assertThat(column).doesNotContainNull());
    assertThat(
            h2.rows(
                "select table_name, remarks from information_schema.views where table_schema ="
                    + " 'WILDSET'"))
        .isNotEmpty()
        .allSatisfy(view -> assertThat(view).doesNotContainNull());
  }

  @ParameterizedTest
  @MethodSource("databases")
  void twoProgramsShareANewSchemaWithSomeoneElsesTables(TestDatabase database) {
    database.execute(
        "create schema shared",
        "create table shared.schema_version (version varchar(9))",
        "insert into shared.schema_version values ('99')");
    List<CompletableFuture<Void>> programs =
        Stream.of("a", "b")
            .map(
                job ->
                    CompletableFuture.runAsync(
                        () -> openAndPublish(database, job), work -> new Thread(work).start()))
            .toList();
    programs.forEach(CompletableFuture::join);
    assertThat(database.lines("select job from shared.jobs order by 1")).containsExactly("a", "b");
    assertThat(database.lines("select * from shared.schema_version")).containsExactly("99");

    database.execute(
        "update shared.\"wildset_schema_history\" set \"version\" = '999' where \"version\" = '"
            + ResultSchema.VERSION
            + "'");
    assertThatThrownBy(() -> openAndPublish(database, "c"))
        .hasMessageContainingAll("version 999", "Upgrade Wildset");
    assertThat(database.number("select count(*) from shared.runs")).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("databases")
  void someoneElsesTableOfOurNameIsNeverTouched(TestDatabase database) {
    database.execute(
        "create schema taken",
        "create table taken.items (n integer)",
        "insert into taken.items values (7)");
    try (Store store = Results.open(database, "taken")) {
      assertThatThrownBy(store::prepare).hasMessageContainingAll("already holds items", "--schema");
    }
    assertThat(database.lines("select * from taken.items")).containsExactly("7");
    assertThat(
            database.number(
                "select count(*) from information_schema.tables where lower(table_schema) ="
                    + " 'taken'"))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("databases")
  void schemaNameThatIsNotPlainIsRefused(TestDatabase database) {
    for (String name : List.of("", "a b", "x;drop table y", "pg_x", "select", "a".repeat(64))) {
      assertThatThrownBy(() -> Results.open(database, name))
          .hasMessageContaining('"' + name.toLowerCase(Locale.ROOT) + '"');
    }
  }

  @Test
  void postgresMigrationThatFailsLeavesNoTrace() {
    postgres.execute(
        "create schema clash", "create function clash.grant_reader(text) returns integer return 1");
    try (Store store = Results.open(postgres, "clash")) {
      assertThatThrownBy(store::prepare).hasMessageContainingAll("grant_reader", "already exists");
    }
    assertThat(
            postgres.lines(
                "select relname from pg_class where relnamespace = 'clash'::regnamespace"))
        .isEmpty();
    assertThat(postgres.number("select clash.grant_reader('')")).isEqualTo(1);
  }

  @Test
  void h2MigrationThatWasCutShortIsFinished() {
    try (Store store = Results.open(h2, "cut")) {
      publish(store, "job", 2);
    }
    h2.execute(
        "drop view cut.wildset_version",
        "drop view cut.flat_rules",
        "delete from cut.\"wildset_schema_history\" where \"version\" > '1'",
        "update cut.\"wildset_schema_history\" set \"success\" = false where \"version\" = '1'");
    try (Store store = Results.open(h2, "cut")) {
      store.prepare();
      assertThat(store.catalog().result("job").facets()).isEqualTo(2);
    }
  }

  private static void openAndPublish(TestDatabase database, String job) {
    try (Store store = Results.open(database, "shared")) {
      publish(store, job, 1);
    }
  }
}
