package dev.wildset.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.api.Wildset;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job that was mined with {@code --fold} answers to any spelling of its items. */
class FoldedQuestionsTest {
  private static final TestDatabase POSTGRES = TestDatabase.postgres();
  private static final TestDatabase H2 = new TestDatabase("jdbc:h2:mem:folded;DB_CLOSE_DELAY=-1");
  private static final String BASKETS =
      "CAFÉ Noir,85123A,7.0\nCafé  noir,85123a,7\ncafé noir,85123a,jam\n85123A,jam\n";

  /** Other spellings of "café noir", with a no-break space and a separate accent, and of 85123a. */
  private static final List<String> TYPED = List.of(" CAFE\u0301\u00a0 NOIR", "85123A");

  private static final List<String> FOLDED = List.of("café noir", "85123a");

  @BeforeAll
  static void mine() {
    for (TestDatabase database : List.of(POSTGRES, H2)) {
      Cli cli = Cli.on(database.url()).reading(BASKETS.getBytes(UTF_8));
      List<String> mine =
          List.of("mine", "--file=-", "--layout=baskets", "--no-header", "--min-count=2");
      cli.run(mine, "--name=folded", "--fold").succeeded();
      cli.run(mine, "--name=plain").succeeded();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "support_count('folded', array[?, ?, '85123a'])",
        "is_frequent('folded', array[?, ?])",
        "count_itemsets('folded', array[?], array[?])",
        "count_itemsets('folded', array[?, ?])",
        "itemsets('folded', array[?, ?])",
        "transactions_with('folded', array[?, ?])",
        "recommend('folded', array[?, ?])",
        "suggest('folded', array[?, ?])",
      })
  void eachFunctionFoldsItsArguments(String call) {
    String query = "select * from wildset." + call;
    assertThat(POSTGRES.rows(query, TYPED.toArray()))
        .isNotEmpty()
        .isEqualTo(POSTGRES.rows(query, FOLDED.toArray()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "support folded #0 #1 --json",
        "count folded --containing #0 --containing #1",
        "list folded --containing #1 --excluding #0",
        "export folded itemsets --containing #0",
        "transactions folded #0 #1",
        "recommend folded #0 #1",
        "suggest folded #0 #1",
        "pairs folded #0",
      })
  void eachCommandFoldsItsArguments(String command) {
    for (TestDatabase database : List.of(POSTGRES, H2)) {
      Cli cli = Cli.on(database.url());
      Cli.Outcome outcome = cli.run(filled(command, TYPED)).succeeded();
      assertThat(outcome).isEqualTo(cli.run(filled(command, FOLDED)));
      assertThat(outcome.err()).isEmpty();
    }
  }

  @Test
  void onlyAJobThatFoldedIgnoresTheSpelling() {
    for (TestDatabase database : List.of(POSTGRES, H2)) {
      try (Wildset wildset = Wildset.open(database.url(), "wildset")) {
        assertThat(wildset.result("folded").supportCount(TYPED)).isEqualTo(3);
        assertThat(wildset.result("folded").supportCount(List.of("7.00"))).isEqualTo(2);
        assertThat(wildset.result("plain").supportCount(List.of("JAM"))).isZero();
      }
    }
    assertThat(POSTGRES.number("select wildset.support_count('folded', '{7.00}')")).isEqualTo(2);
    assertThat(POSTGRES.number("select wildset.support_count('plain', '{JAM}')")).isZero();
  }

  @Test
  void lettersThatTheSourceDidNotFoldStayApart() {
    POSTGRES.execute(
        "create table accents (id integer, item text collate \"C\")",
        "insert into accents values (1, 'ÉCLAIR'), (2, 'Éclair'), (3, 'éclair')");
    Cli cli = Cli.on(POSTGRES.url());
    cli.run("mine", "--name=accents", "--table=accents", "--tid=id", "--item=item", "--fold")
        .succeeded();
    long count = POSTGRES.number("select max(count) from wildset.items where job = 'accents'");
    assertThat(POSTGRES.number("select wildset.support_count('accents', '{ÉCLair}')"))
        .isEqualTo(count);
    assertThat(cli.run("support", "accents", "ÉCLair").succeeded().out()).isEqualTo(count + "\n");
  }

  private static List<String> filled(String command, List<String> names) {
    return Stream.of(command.split(" ", -1))
        .map(word -> word.startsWith("#") ? names.get(word.charAt(1) - '0') : word)
        .toList();
  }
}
