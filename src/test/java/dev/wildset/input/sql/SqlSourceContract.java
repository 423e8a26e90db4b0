package dev.wildset.input.sql;

import static dev.wildset.input.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import dev.wildset.db.SqlText;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Read;
import dev.wildset.input.Returns;
import dev.wildset.input.Written;
import dev.wildset.input.Written.Way;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a table or a query means, which is the same on every database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SqlSourceContract {
  private static final String[] LINES = {"--tid=order_id", "--item=product"};

  final TestDatabase database;
  private Connection reader;
  private Connection writer;

  SqlSourceContract(TestDatabase database) {
    this.database = database;
  }

  @BeforeAll
  void createOrders() throws SQLException {
    reader = database.connect();
    writer = database.connect();
    execute(writerSettings());
    execute(
        "create table orders (shop varchar(99), order_id int, product varchar(99))",
        "insert into orders values ('A', 1, 'Green  Tea'), ('A', 1, 'bag'), ('B', 1, 'green tea'),"
            + " ('B', 2, 'bag'), ('B', 3, null), ('B', 4, ''), ('B', null, 'lost')");
  }

  @AfterAll
  void disconnect() throws SQLException {
    reader.close();
    writer.close();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BASKETS")
  void everyLayoutIsReadBack(Way way) throws SQLException {
    List<String> names = new ArrayList<>(Written.WESTERN_NAMES);
    names.addAll(List.of("茶", "\\N", "$1"));
    if (way != Way.ONE_HOT) {
      names.add("🍞"); // MariaDB cannot name a column so.
    }
    for (int seed = 0; seed < 5; seed++) {
      Written written = Written.random(RandomData.seeded(seed), way, names);
      store(written, seed % 2 == 0 ? null : "");
      assertThat(read("--table=written", written.options().toArray(String[]::new)).baskets())
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(written.baskets());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"numeric(5, 2)", "real", "varchar(9)"})
  void anItemCountsIfItsQuantitiesAddUpToMoreThanZero(String type) throws SQLException {
    for (int seed = 0; seed < 3; seed++) {
      Returns returns = Returns.random(RandomData.seeded(seed));
      execute(returns.sql("returned", type).toArray(String[]::new));
      Read read =
          read(
              "--table=returned",
              "--tid=shop",
              "--tid=nr",
              "--item=item",
              "--quantity=qty",
              "--fold=true");
      assertThat(read.baskets()).containsExactlyInAnyOrderElementsOf(returns.baskets());
    }
    assertThat(read("--table=returned", "--tid=nr", "--item=item").warnings())
        .containsIgnoringCase("--quantity qty");
  }

  @Test
  void aMissingTextIsNullAndWholeFloatsAreFolded() throws SQLException {
    execute(
        "create table marked (nr int, code varchar(9), bought varchar(30))",
        "insert into marked values (1, '7.0', '2 x pen;1 x ink'), (1, '7', '1 x nil'), (2, 'nil', '3 x pen'), (-9, '7.50', null)");
    assertThat(
            read(
                    "--table=marked",
                    "--tid=nr",
                    "--item=code",
                    "--missing=nil",
                    "--missing=-9",
                    "--fold=true")
                .shown())
        .isEqualTo("[7] []");
    assertThat(read("--table=marked", "--items=bought", "--missing=nil").shown())
        .isEqualTo("[ink, pen] [] [pen] []");
  }

  @Test
  void arraysAreReadBack() throws SQLException {
    assumeTrue(hasArrays(), "the database has no arrays");
    execute("create table carts (id int, products varchar array)");
    Random random = RandomData.seeded(1);
    List<Set<String>> baskets = Written.random(random, Way.LISTS, Written.WESTERN_NAMES).baskets();
    try (PreparedStatement insert = writer.prepareStatement("insert into carts values (?, ?)")) {
      for (int id = 0; id < baskets.size(); id++) {
        List<String> items = new ArrayList<>(baskets.get(id));
        items.addAll(Collections.nCopies(random.nextInt(2), id % 2 == 0 ? null : ""));
        insert.setInt(1, id);
        insert.setArray(
            2,
            id % 2 == 0 && items.isEmpty()
                ? null
                : writer.createArrayOf("varchar", items.toArray()));
        insert.execute();
      }
    }
    assertThat(read("--table=carts", "--items=products", "--tid=id").baskets()).isEqualTo(baskets);
    assertThat(read("--table=carts").baskets()).isEqualTo(baskets);
    assertThat(refusal(() -> read("--table=carts", "--tid=id", "--item=products")))
        .contains("--items");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          bigint        | 9007199254740993                       | 9007199254740993
          numeric(5, 2) | 1.5                                    | 1.50
          boolean       | true                                   | true
          char(5)       | 'ab'                                   | ab
          varchar(9)    | ' ab '                                 | " ab "
          date          | '2026-03-02'                           | 2026-03-02
          timestamp     | '2026-03-02 10:30:00'                  | 2026-03-02 10:30:00
          uuid          | '123e4567-e89b-12d3-a456-426614174000' | 123e4567-e89b-12d3-a456-426614174000
          """)
  void idsAndItemsMayHaveAnyType(String type, String literal, String text) {
    execute(
        "drop table if exists typed",
        "create table typed (o %s, i %1$s)".formatted(type),
        "insert into typed values (%s, %1$s)".formatted(literal));
    Dataset dataset = read("--table=typed", "--tid=o", "--item=i").dataset();
    assertThat(dataset.itemNames()).containsExactly(asStored(text));
    assertThat(dataset.transactionIds()).containsExactly(asStored(text));
  }

  @Test
  void aFieldOfJsonObjectsGivesItems() {
    execute(
        "create table baskets (id int, bought varchar(99), \"a.b\" varchar(9))",
        """
        insert into baskets values (2, '[]', 'x;y'), (3, null, 'x'),
          (1, '[{"sku": "fig", "n": 2}, {"sku": "oat", "n": 1}, {"sku": "fig", "n": -2}]', 'y')
        """);
    assertThat(readAsOpened("--items=bought.sku").shown()).isEqualTo("[] [] [fig, oat]");
    assertThat(readAsOpened("--items=bought.sku", "--quantity=bought.n", "--where=id = 1").shown())
        .isEqualTo("[oat]");
    assertThat(readAsOpened("--items=a.b").shown()).isEqualTo("[x, y] [x] [y]");
  }

  @Test
  void nullsAreNoItemsAndRowsWithoutAnIdAreReported() {
    Read read = read("--table=orders");
    assertThat(read.shown()).isEqualTo("[Green  Tea, bag, green tea] [bag] [] []");
    assertThat(read.warnings()).contains("Left out 1 row", "--fold");
    assertThat(read.description())
        .containsIgnoringCase("(transaction: order_id, item: product), inferred");
  }

  @Test
  void viewsOtherSchemasAndAwkwardNamesAreFound() {
    String view = "\"Order.\"\"Lines`\"";
    if (!defaultSchema().isEmpty()) {
      execute("create schema \"My Shop\"");
      view = "\"My Shop\"." + view;
      assertThat(read("--table=" + defaultSchema() + ".ORDERS", LINES).baskets()).hasSize(4);
    }
    execute(
        "create view %s as select order_id \"Order ?\", product \"select\" from orders"
            .formatted(view));
    assertThat(read("--table=" + view, "--tid=order ?", "--item=SELECT").baskets()).hasSize(4);
  }

  @Test
  void aUsersSqlReachesTheServerAsTyped() {
    assertThat(
            read("--table=orders", "--where=orders.shop = 'A' or product = '{0}?;' -- note")
                .shown())
        .isEqualTo("[Green  Tea, bag]");
    String query = "--query=with b as (select * from orders where shop = 'B') select * from b; ";
    assertThat(read(query, "--where=order_id < 3").shown()).isEqualTo("[green tea] [bag]");
  }

  @Test
  void aFilterThatNamesNoItemIsReported() {
    try (OrderLines source = open("--table=orders", "--exclude=bag", "--only=baag")) {
      assertThat(DatasetLoader.load(source, Budget.UNLIMITED).reading().warnings())
          .anyMatch(warning -> warning.startsWith("--only names \"baag\""))
          .noneMatch(warning -> warning.startsWith("--exclude"));
    }
  }

  @Test
  void filtersAndGroupsMeanWhatTheyDoForFiles() {
    assertThat(read("--table=orders", "--fold=true", "--exclude=BAG").shown())
        .isEqualTo("[green tea] [] [] []");
    assertThat(read("--table=orders", "--only=bag").shown()).isEqualTo("[bag] [bag] [] []");
    try (OrderLines source = open("--table=orders", "--group-by=shop")) {
      Map<String, Dataset> groups = DatasetLoader.loadGroups(source, Budget.UNLIMITED);
      assertThat(groups).containsOnlyKeys("A", "B");
      assertThat(new Read(groups.get("B")).shown()).isEqualTo("[green tea] [bag] [] []");
    }
  }

  @Test
  void aOneHotTableMayHoldBooleansAndQuantities() {
    execute(
        "create table marks (\"a\" int, \"b\" numeric(3, 1), \"c\" boolean, \"d\" varchar(99))",
        "insert into marks values (3, 0.5, null, 'maybe'), (1, 0, false, 'no'), (0, null, true,"
            + " '')");
    assertThat(read("--table=marks", "--layout=one-hot", "--skip-columns=d").shown())
        .isEqualTo("[a, b] [a] [c]");
    assertThat(refusal(() -> read("--table=marks", "--layout=one-hot")))
        .containsPattern("column .?d.? holds .maybe.");
  }

  @Test
  void aTableGetsTheBinsOfTheSameFile() {
    Random random = RandomData.seeded(2);
    List<String> rows =
        random.ints(47, 0, 30).mapToObj(n -> n + "," + n % 3 + "," + n / 4.0).toList();
    execute(
        "create table sizes (\"a\" int, \"b\" int, \"c\" double precision)",
        "insert into sizes values (" + String.join("), (", rows) + ")");
    for (String bins : List.of("--bins=3", "--bins=7")) {
      assertThat(read("--table=sizes", bins, "--bins=c:1:2.5").baskets())
          .isEqualTo(
              Read.text("a,b,c\n" + String.join("\n", rows), bins, "--bins=c:1:2.5").baskets());
    }
  }

  @Test
  void realNumbersAndNaNGetTheBinsOfTheSameFile() {
    execute(
        "create table reals (\"x\" real, \"y\" int)",
        "insert into reals values (0.1, 1), (0.2, 1), (0.3, 1), (0.4, 1), (%s, 1)"
            .formatted(hasNaN() ? "cast('NaN' as real)" : "null"));
    String file = "x,y\n0.1,1\n0.2,1\n0.3,1\n0.4,1\n%s,1".formatted(cellOfNaN());
    for (String bins : List.of("--bins=x:0.1:0.2", "--bins=x=2")) {
      String layout = "--layout=categorical";
      assertThat(read("--table=reals", layout, bins).shown())
          .isEqualTo(Read.text(file, layout, bins).shown())
          .contains("x=(-inf,0.", cellOfNaN().isEmpty() ? "[y=1]" : "x=NaN");
    }
  }

  boolean hasNaN() {
    return true;
  }

  String cellOfNaN() {
    return "NaN";
  }

  @Test
  void everyReadingSeesOneSnapshot() {
    execute("create table busy as select * from orders");
    try (OrderLines source = open("--table=busy", LINES)) {
      String before = source.fingerprint(Budget.UNLIMITED);
      execute("insert into busy values ('C', 9, 'late')", "delete from busy where order_id = 1");
      assertThat(source.fingerprint(Budget.UNLIMITED)).isEqualTo(before);
      assertThat(Read.of(source).baskets()).isEqualTo(read("--table=orders").baskets());
    }
  }

  @Test
  void aSourceCanBeReadAgainAfterALoadGaveUp() {
    execute(
        "create table digits (d int)",
        "insert into digits values (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)");
    String query =
        "--query=select concat('%s', a.d, b.d, c.d, d.d) o, a.d i".formatted("x".repeat(200))
            + " from digits a, digits b, digits c, digits d";
    try (OrderLines source = open(query, "--tid=o", "--item=i")) {
      assertThat(DatasetLoader.tryLoadGroups(source, 10_000, Budget.UNLIMITED)).isEmpty();
      assertThat(Read.of(source).baskets()).hasSize(10_000);
    }
  }

  @Test
  void theFingerprintNoticesEveryChangeOfTheTransactions() {
    execute(
        "create table watched (o bigint, i varchar(99), n int, note varchar(99))",
        "insert into watched values (1, 'a', 1, ''), (1, 'b', 2, ''), (2, 'c', 3, ''), (3, 'd', 4,"
            + " '')");
    Set<String> seen = new HashSet<>(fingerprints());
    for (String change :
        List.of(
            "update watched set o = 3 - o where i in ('b', 'c')",
            "update watched set o = o + 4294967296 where i = 'a'",
            "update watched set o = null where i = 'a'",
            "insert into watched values (2, 'e', 5, ''), (2, 'e', 5, '')",
            "update watched set i = 'E', n = 0 where i = 'e'",
            "update watched set i = null, n = null where i = 'E'",
            "delete from watched where i = 'd'")) {
      execute(change);
      assertThat(fingerprints()).as(change).allMatch(seen::add);
    }
    List<String> before = fingerprints();
    execute("update watched set note = 'unused' where i = 'b'");
    assertThat(fingerprints()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delete from orders",
        "select * from orders; drop table orders",
        "select * from orders) x; delete from orders; select * from (select 1",
        "with gone as (delete from orders returning *) select * from gone",
        "select * from old table (delete from orders)"
      })
  void aSourceIsNeverAltered(String query) {
    assertThat(refusal(() -> read("--query=" + query, LINES))).isNotBlank();
    assertThat(database.number("select count(*) from orders")).isEqualTo(7);
  }

  @Test
  void aMistakeIsNamedWithTheWayOut() throws SQLException {
    assertThat(refusal(() -> read("--table=ordres")))
        .containsIgnoringCase("Did you mean --table orders?");
    assertThat(refusal(() -> read("--table=orders", "--tid=order_id", "--item=prodcut")))
        .containsIgnoringCase("Did you mean --item product?");
    assertThat(refusal(() -> read("--table=orders", "--where=colour = 1")))
        .containsIgnoringCase("colour")
        .doesNotContain("\"s\"");
    assertThat(reader.getAutoCommit()).isTrue();
  }

  /** What makes the database understand the standard SQL with which the tests fill it. */
  String[] writerSettings() {
    return new String[0];
  }

  /** The schema of a table that names none, in any case; empty if there are no schemas. */
  String defaultSchema() {
    return "Public";
  }

  boolean hasArrays() {
    return true;
  }

  /** The text of a value in a database that lacks its type. */
  String asStored(String text) {
    return text;
  }

  /** Connects as the command line does. */
  Connection connect() {
    return Database.source(database.url(), Map.of()).connect();
  }

  /** Opens the source as the command line does. */
  OrderLines openAsUsual(String origin, String... options) {
    return SourceOpener.open(
        Read.source(origin, options),
        InputStream.nullInputStream(),
        this::connect,
        Budget.UNLIMITED);
  }

  OrderLines open(String origin, String... options) {
    return SqlSource.open(reader, Read.source(origin, options), Budget.UNLIMITED);
  }

  Read read(String origin, String... options) {
    return Read.of(open(origin, options));
  }

  void execute(String... statements) {
    try (Statement statement = writer.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private Read readAsOpened(String... options) {
    return Read.of(openAsUsual("--table=baskets", options));
  }

  private List<String> fingerprints() {
    List<String> fingerprints = new ArrayList<>();
    for (String item : List.of("--item=i", "--item=n")) {
      try (OrderLines source = open("--table=watched", "--tid=o", item)) {
        fingerprints.add(source.fingerprint(Budget.UNLIMITED));
      }
    }
    return fingerprints;
  }

  private void store(Written written, String empty) throws SQLException {
    execute(
        "drop table if exists written",
        written.header().stream()
            .map(name -> SqlText.identifier(name) + " varchar(300)")
            .collect(Collectors.joining(", ", "create table written (", ")")));
    String marks = String.join(", ", Collections.nCopies(written.width(), "?"));
    try (var insert = writer.prepareStatement("insert into written values (" + marks + ")")) {
      for (List<String> row : written.rows()) {
        for (int column = 0; column < written.width(); column++) {
          boolean isEmpty = column >= row.size() || row.get(column).isEmpty();
          insert.setString(column + 1, isEmpty ? empty : row.get(column));
        }
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }
}
