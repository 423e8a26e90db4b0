package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** From the command line, a result mined in the database is the one that memory gives. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WholeResultContract {
  private static final List<String> LINES =
      List.of("--table", "sales", "--tid", "shop,receipt", "--item", "product");

  TestDatabase database;
  private Connection session;
  private Cli cli;

  abstract TestDatabase newDatabase();

  @BeforeAll
  void fill() throws SQLException {
    database = newDatabase();
    session = database.connect();
    cli = Cli.on(database.url());
    database.execute(
        "create table sales (shop varchar(9), receipt int, product varchar(20))",
        """
        insert into sales values
          ('north', 1, 'tea'), ('north', 1, 'tea'), ('north', 1, 'O''Neil'), ('north', 1, '{x}?'),
          ('north', 2, 'tea'), ('north', 2, 'O''Neil'), ('north', 2, '𝄞'), ('north', 2, 'ｆ'),
          ('north', 3, null), ('north', null, 'tea'), (null, 4, 'tea'), ('north', 5, 'Tea'),
          ('south', 1, 'tea'), ('south', 1, '{x}?'), ('south', 1, 'a,"b\\'), ('south', 1, 'NULL'),
          ('south', 2, '{x}?'), ('south', 2, 'a,"b\\'), ('south', 2, 'NULL'), ('south', 2, 'bag')
        """,
        // Enough transactions for PostgreSQL to store the commonest item as a bitmap.
        "insert into sales select 'west', n, 'bag' from generate_series(1, 200) s(n)");
  }

  @AfterEach
  void noWorkTableIsLeft() {
    assertThat(LeftoverTables.in(database)).isEmpty();
  }

  @AfterAll
  void close() throws SQLException {
    session.close();
  }

  @Test
  void orderLinesKeepTheirItemsLayoutAndIdsAndCanBeSwept() {
    Outcome mined = assertAsInMemory("bitmap", LINES, "--min-count", 1);
    assertThat(mined.out() + mined.err()).contains("Left out 2 rows", "--fold");
    for (String item : List.of("bag", "tea", "𝄞")) {
      assertThat(lines("transactions", "bitmap", item))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(lines("transactions", "memory", item));
    }
    for (String job : List.of("bitmap", "memory")) {
      cli.run("sweep", job, "--min-count", "2,3,201,202").succeeded();
    }
    assertThat(view("thresholds", "bitmap")).hasSize(4).isEqualTo(view("thresholds", "memory"));
  }

  @Test
  void segmentsFiltersAndTopWork() {
    assertAsInMemory(
        "tidlist",
        List.of("--table", "sales", "--tid", "receipt", "--item", "product", "--group-by", "shop"),
        List.of("--exclude", "bag", "--top", 2));
  }

  @Test
  void queriesReachTheServerAsTheyWereTyped() {
    String query = "select receipt, array[product, '{0} ?', shop] as things from sales -- why?";
    assertAsInMemory(
        "tidlist",
        "--query",
        query,
        "--items",
        "things",
        "--containing",
        "north",
        "--min-count",
        2);
  }

  @Test
  void categoricalColumnsOfAnotherDatabaseAreStreamedIn() {
    assertAsInMemory(
        "bitmap",
        List.of("--source-db", database.url(), "--table", "sales", "--layout", "categorical"),
        List.of("--where", "shop <> 'west'", "--min-count", 2));
  }

  @Test
  void filesAreStreamedInAndGivePatternsToo(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("few.dat"), "a b c\na b\nb c\nd\na b c\n");
    assertAsInMemory("tidlist", "--file", file, "--min-count", 2, "--also", "closed,rules,border");
    for (String view : List.of("closed_itemsets", "negative_border", "rules")) {
      assertThat(view(view, "tidlist")).isNotEmpty().isEqualTo(view(view, "memory"));
    }
  }

  @Test
  void anEmptySourceHasNoFacets() {
    assertAsInMemory("bitmap", LINES, "--where", "receipt < 0");
  }

  @Test
  void refreshFollowsTheTable() {
    database.execute("create table visits as select * from sales where shop = 'south'");
    mine("tidlist", "--table", "visits", "--tid", "receipt", "--item", "product", "--min-count", 2)
        .succeeded();
    assertThat(cli.run("refresh", "tidlist", "--json").json()).containsEntry("status", "unchanged");
    database.execute("delete from visits where product <> 'NULL'");
    assertThat(cli.run("refresh", "tidlist", "--json").json()).containsEntry("engine", "tidlist");
    assertThat(database.lines("select items from wildset.facets where job = 'tidlist'"))
        .containsExactly("[NULL]");
  }

  @Test
  void whatWouldPullTransactionsOrPassALimitIsRefused() {
    assertThat(mine("bitmap", LINES, "--min-count", 2, "--also", "rules").failedWith(2))
        .contains("--also", "keeps them in the database", "--engine auto");
    assertThat(mine("bitmap", LINES, "--max-transaction-items", 3).failedWith(3))
        .contains("more than 3 items");
    assertThat(mine("bitmap", LINES, "--max-name-length", 5).failedWith(3))
        .contains("longer than 5 characters");
  }

  @Test
  void aDryRunExplainsItselfAndLeavesNotEvenASchema() {
    Outcome dry =
        mine("tidlist", LINES, "--min-count", 1, "--dry-run", "--explain", "--schema", "absent")
            .succeeded();
    assertThat(dry.err())
        .contains("-- intersecting tid-lists", "group by")
        .containsIgnoringCase("index");
    assertThat(database.lines("select lower(schema_name) from information_schema.schemata"))
        .contains("public")
        .doesNotContain("absent");
  }

  Outcome assertAsInMemory(String engine, Object... arguments) {
    mine("memory", arguments).succeeded();
    Outcome outcome = mine(engine, arguments).succeeded();
    assertThat(
            database.lines(
                "select distinct engine from wildset.jobs where job like ?", engine + "%"))
        .containsExactly(engine);
    for (String view : List.of("items", "size_counts")) {
      assertThat(view(view, engine)).as(view).isEqualTo(view(view, "memory"));
    }
    String facets = "select job, items, count, support from wildset.facets";
    assertThat(rows(facets, engine)).isEqualTo(rows(facets, "memory"));
    return outcome;
  }

  /** The job is named after its engine. */
  private Outcome mine(String engine, Object... arguments) {
    Stream<Object> start = Stream.of("mine", "--name", engine, "--engine", engine);
    return cli.run(Stream.concat(start, Stream.of(arguments)).toArray());
  }

  List<String> lines(Object... command) {
    return cli.run(command).succeeded().out().lines().toList();
  }

  private List<String> view(String view, String job) {
    return rows("select * from wildset." + view, job);
  }

  /** The rows of a job and its segments, without the job's name. */
  private List<String> rows(String query, String job) {
    return database.lines(query + " where job like ?", job + "%").stream()
        .map(line -> line.substring(job.length()))
        .sorted()
        .toList();
  }
}
