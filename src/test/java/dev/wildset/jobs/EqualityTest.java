package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.PostgresServer;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ids and items are equal where the database says so, whatever its types, encoding and mode. */
class EqualityTest {
  private static final List<String> ENGINES = List.of("memory", "tidlist");
  private static final String FACETS = "select items, count from wildset.facets order by count";

  private static TestDatabase postgres;

  @BeforeAll
  static void createTypes() {
    postgres = TestDatabase.postgres();
    postgres.execute(
        "create extension citext",
        "create domain code as citext",
        "create collation caseless"
            + " (provider = icu, locale = '@colStrength=secondary', deterministic = false)");
  }

  @ParameterizedTest
  @CsvSource({
    "numeric, 1, 1.0, 2",
    "code, TEA, Tea, jam",
    "text collate caseless, TEA, Tea, jam",
    "interval, 1 day, 24:00:00, 3 days",
    "real, 0, -0, 2"
  })
  void equalValuesAreOneIdAndOneItem(String type, String first, String same, String other) {
    postgres.execute(
        "drop table if exists t",
        "create table t (o %s, i %1$s)".formatted(type),
        "insert into t values ('%s', '%3$s'), ('%2$s', '%2$s'), ('%3$s', '%1$s'), ('%3$s', '%3$s')"
            .formatted(first, same, other));
    for (String engine : ENGINES) {
      assertThat(mine(postgres, engine, "--table=t", "--tid=o", "--item=i"))
          .containsExactly(List.of(first, other) + " | 2");
    }
  }

  @Test
  void membersOfArraysAndGroupsAreComparedAsTheirType() {
    postgres.execute(
        "create table carts (shop citext, items citext[])",
        "insert into carts values ('b', '{tea,Jam}'), ('B', '{Tea,jam}')");
    List<String> source = List.of("--table=carts", "--items=items", "--group-by=shop");
    for (String engine : ENGINES) {
      Cli.on(postgres.url())
          .run("mine", "--name=carts", "--min-count=2", "--engine=" + engine, source)
          .succeeded();
      assertThat(postgres.lines("select items, count from wildset.facets where job = 'carts/B'"))
          .containsExactly("[Jam, Tea] | 2");
    }
    Cli.on(postgres.url()).run("drop", "carts").succeeded();
  }

  @Test
  void rowsWithoutAnIdKeepTheirPositions() {
    String query = "--query=select i::citext from unnest('{tea,jam,Tea}'::text[]) i";
    mine(postgres, "memory", query, "--layout=categorical");
    assertThat(postgres.lines("select * from wildset.transactions_with('job', '{i=Tea}')"))
        .containsExactly("1", "3");
  }

  @ParameterizedTest
  @CsvSource({"EUC_JP, 茶, ' '", "SQL_ASCII, voilà, '\u00A0'"})
  void listsAreSplitInAnyEncoding(String encoding, String name, String space) {
    TestDatabase.postgres(PostgresServer.port(), "postgres")
        .execute(
            "create database \"%s\" encoding '%1$s' locale 'C' template template0"
                .formatted(encoding));
    TestDatabase database = TestDatabase.postgres(PostgresServer.port(), encoding);
    database.execute(
        "create table t (l) as values ('a;%s%s'), ('%2$s%1$s;a')".formatted(space, name));
    for (String engine : ENGINES) {
      assertThat(mine(database, engine, "--table=t", "--items=l", "--item-separator=;", "--fold"))
          .containsExactly("[a, " + name + "] | 2");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "tidlist"})
  void anH2ThatIgnoresCaseDoesSoForItsTablesAndNotForFiles(String engine, @TempDir Path folder) {
    TestDatabase database = h2("caseless" + engine, "IGNORECASE=TRUE");
    database.execute(
        "create table t (o varchar, i varchar)",
        "insert into t values ('a', 'Tea'), ('A', 'jam'), ('b', 'tea'), ('b', 'jam')");
    assertThat(mine(database, engine, "--table=t", "--tid=o", "--item=i"))
        .containsExactly("[Tea, jam] | 2");
    Path file = Baskets.write(folder, ".csv", "o,i\na,Tea\nb,Tea\nA,tea\nB,tea\nc,tea\n");
    assertThat(mine(database, engine, "--file=" + file, "--tid=o", "--item=i"))
        .containsExactly("[Tea] | 2", "[tea] | 3");
    assertThat(Cli.on(database.url()).run("support", "job", "Tea", "--json").succeeded().json())
        .containsEntry("count", 2L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Oracle", "MySQL"})
  void everyEngineWorksInH2sModes(String mode) {
    TestDatabase database = h2(mode, "MODE=" + mode);
    database.execute(
        "create table t (o int, i varchar(9))",
        "insert into t values (1, 'a'), (1, 'b'), (1, 'c'), (2, 'a'), (2, 'b'), (2, 'c'), (3, null)");
    for (String engine : List.of("memory", "bitmap", "tidlist")) {
      assertThat(mine(database, engine, "--table=t", "--tid=o", "--item=i"))
          .containsExactly("[a, b, c] | 2");
    }
    database.execute(
        "create table u (x varchar(9), y varchar(9))",
        "insert into u values ('a ; b', null), ('a ; b', null), (null, null), (null, null)");
    assertThat(mine(database, "memory", "--table=u", "--layout=categorical"))
        .containsExactly("[X=a ; b] | 2");
    assertThat(mine(database, "memory", "--table=u", "--items=x", "--item-separator=;"))
        .containsExactly("[a, b] | 2");
    assertThat(
            mine(
                database,
                "memory",
                "--query=select o, i from t where o = 1 or i is null",
                "--tid=o",
                "--item=i"))
        .containsExactly("[] | 2");
  }

  @Test
  void aRepeatedItemCountsOnceTowardsTheLimit(@TempDir Path folder) {
    String limit = "--max-transaction-items=2";
    assertThat(mine(postgres, "bitmap", "--file=" + Baskets.of(folder, "aaa*2"), limit))
        .containsExactly("[a] | 2");
    Path tooMany = Baskets.of(folder, "abc");
    assertThat(
            Cli.on(postgres.url())
                .run("mine", "--name=job", "--engine=bitmap", "--file=" + tooMany, limit)
                .failedWith(3))
        .contains("more than 2 items");
  }

  private static TestDatabase h2(String name, String setting) {
    return new TestDatabase("jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;" + setting);
  }

  private static List<String> mine(TestDatabase database, String engine, String... source) {
    Cli.on(database.url())
        .run("mine", "--name=job", "--min-count=2", "--engine=" + engine, List.of(source))
        .succeeded();
    return database.lines(FACETS);
  }
}
