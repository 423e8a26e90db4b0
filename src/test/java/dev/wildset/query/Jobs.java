package dev.wildset.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.SharedData;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The jobs that this package's tests ask about, mined once on each database. */
final class Jobs {
  /** Not the default, so that a name left unqualified is found out. */
  static final String SCHEMA = "mined";

  /** The segments of the job {@code random}, by the name of their shop. */
  static final Map<String, Orders> RANDOM = random();

  /** The job {@code large}: three chunks of transactions, in bitmaps and in lists. */
  static final Orders LARGE = large();

  /** The job {@code table4}. Of it, {@code holding} has only the sets that hold {@link #HELD}. */
  static final Orders TABLE_4 = new Orders(Paper.TABLE_4, 2);

  static final String HELD = Orders.NAMES.get(4);

  private static TestDatabase h2;
  private static TestDatabase postgres;

  private Jobs() {}

  static synchronized TestDatabase h2() {
    if (h2 == null) {
      h2 = fill(new TestDatabase("jdbc:h2:mem:questions;DB_CLOSE_DELAY=-1"));
    }
    return h2;
  }

  static synchronized TestDatabase postgres() {
    if (postgres == null) {
      postgres = fill(TestDatabase.postgres());
      postgres.execute(
          "create role analyst login",
          "alter role analyst set default_transaction_read_only = on",
          "call " + SCHEMA + ".grant_reader('analyst')");
    }
    return postgres;
  }

  /** The PostgreSQL database, as a role that has nothing but what {@code grant_reader} gives. */
  static TestDatabase reader() {
    return new TestDatabase(postgres().url().replace("user=postgres", "user=analyst"));
  }

  /** Adds the job {@code groceries}, or skips the test. */
  static void mineGroceries(TestDatabase database) {
    Path file = SharedData.file("groceries.csv.gz");
    if (database.rows("select 1 from " + SCHEMA + ".jobs where job = 'groceries'").isEmpty()) {
      run(
              database,
              "mine",
              "--name=groceries",
              "--file",
              file,
              "--layout=baskets",
              "--min-count=10")
          .succeeded();
    }
  }

  static Cli.Outcome run(TestDatabase database, Object... arguments) {
    return run(Cli.on(database.url()), arguments);
  }

  private static Cli.Outcome run(Cli cli, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.add(1, "--schema=" + SCHEMA);
    return cli.run(all.toArray());
  }

  private static TestDatabase fill(TestDatabase database) {
    Orders.insert(database, "shops", RANDOM);
    Orders.insert(database, "large", Map.of("", LARGE));
    Orders.insert(database, "table4", Map.of("", TABLE_4));
    mineTable(database, "random", "shops", "--group-by=shop", "--min-count=2");
    mineTable(database, "large", "large", "--min-count=8");
    mineTable(database, "table4", "table4", "--min-count=2");
    mineTable(database, "holding", "table4", "--min-count=2", "--containing=" + HELD);
    mineTable(database, "short", "table4", "--min-count=2", "--max-size=2");
    mineTable(database, "nothing", "table4", "--min-count=7");
    database.execute("drop table shops", "drop table large", "drop table table4");

    List<ItemSet> table1 = Paper.TABLE_1.asList();
    List<ItemSet> twoLong = List.of(between(1, 40), between(21, 60));
    fromLines(database, "mine", "paper2", table1, "--min-count=2");
    fromLines(database, "mine", "paper3", table1, "--min-count=3");
    fromLines(database, "mine", "long", twoLong, "--min-count=1");
    fromLines(database, "compress", "given", Paper.sets("123 2345"));
    // Two rows of about 2^100 faces, and one of twice as many.
    List<ItemSet> huge = List.of(between(1, 100), between(91, 190), between(181, 280).with(1));
    fromLines(database, "compress", "huge", huge);
    return database;
  }

  private static void mineTable(TestDatabase database, String job, String table, String... more) {
    run(database, "mine", "--name", job, "--table", table, "--tid=id", "--item=item", List.of(more))
        .succeeded();
  }

  static void fromLines(
      TestDatabase database, String command, String job, List<ItemSet> sets, String... more) {
    String lines =
        sets.stream()
            .map(set -> set.stream().mapToObj(Integer::toString).collect(joining(" ", "", "\n")))
            .collect(joining());
    Cli cli = Cli.on(database.url()).reading(lines.getBytes(UTF_8));
    run(cli, command, "--name", job, "--file=-", "--layout=fimi", List.of(more)).succeeded();
  }

  private static ItemSet between(int first, int last) {
    return ItemSet.range(last + 1).minus(ItemSet.range(first));
  }

  private static Map<String, Orders> random() {
    Map<String, Orders> shops = new TreeMap<>();
    for (int seed = 0; seed < 24; seed++) {
      int shift = seed;
      int names = Orders.NAMES.size();
      SetFamily family = RandomData.transactions(RandomData.seeded(seed), 9, 20);
      shops.put("s" + seed, new Orders(family.map(names, item -> (item + shift) % names), 2));
    }
    return shops;
  }

  private static Orders large() {
    Random random = RandomData.seeded(1);
    double[] chance = {0.5, 0.3, 0.1, 0.02, 0.003, 0.002, 0.001, 0.0002};
    List<ItemSet> sets =
        IntStream.range(0, 16_500)
            .mapToObj(
                t -> {
                  boolean atBorder = t % 8192 == 0 || t % 8192 == 8191 || t % 4096 == 127;
                  ItemSet set =
                      ItemSet.range(chance.length)
                          .filter(item -> atBorder || random.nextDouble() < chance[item]);
                  return t / 8192 == 1 ? set.without(1) : set;
                })
            .toList();
    return new Orders(SetFamily.of(chance.length, sets), 8);
  }
}
