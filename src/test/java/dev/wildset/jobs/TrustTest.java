package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.api.StoredResult;
import dev.wildset.api.Wildset;
import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import dev.wildset.query.Questions;
import dev.wildset.store.Store;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.TestDatabase;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What one role, or one user of a session, can do to another or learn of it. */
class TrustTest {
  private static final TestDatabase ADMIN = TestDatabase.postgres();
  private static final TestDatabase MINER = as("trust_miner");
  private static final String QUERY = "select id, cast(item as integer) as item from lines";

  @BeforeAll
  static void mineAsTheOwner() {
    ADMIN.execute(
        "create role trust_miner login",
        "create role trust_reader login",
        "create schema wildset authorization trust_miner",
        "create table lines as select 1 as id, '7' as item",
        "grant select on lines to trust_miner");
    assertThat(mine("kept", "select * from lines").succeeded().err()).isEmpty();
    ADMIN.execute("call wildset.grant_reader('trust_reader')");
  }

  @Test
  void aLoginThatDoesNotOwnTheSchemaIsWarnedEvenWhenQuiet() {
    assertThat(Cli.on(MINER.url()).run("refresh", "kept", "--quiet").succeeded().err()).isEmpty();
    assertThat(Cli.on(ADMIN.url()).run("refresh", "kept", "--quiet").succeeded().err())
        .contains("warning: kept: Schema wildset belongs to the role trust_miner");
  }

  @Test
  void aParameterWithoutEffectIsWarnedOfOnceByEveryKindOfCommand() {
    Cli cli = Cli.on(MINER.url() + "&colour=red");
    Outcome refresh = cli.run("refresh", "kept", "--quiet", "--json").succeeded();
    assertThat(refresh.err()).containsOnlyOnce("\"colour\" is unknown");
    assertThat(refresh.json().get("warnings").toString()).containsOnlyOnce("colour");
    assertThat(cli.run("jobs").succeeded().err()).containsOnlyOnce("colour");
  }

  @Test
  void aReaderSeesTheKindOfAFailureAndOnlyTheOwnerItsMessage() {
    ADMIN.execute("insert into lines values (2, 'confidential')");
    assertThat(mine("cast", QUERY).failedWith(2)).contains("confidential");
    String message = "select message from wildset.runs where job = 'cast'";
    assertThat(MINER.lines(message).get(0)).contains("confidential");
    assertThat(as("trust_reader").lines(message).get(0)).contains("22P02").doesNotContain("confid");

    // This is how release 1.0 left a failure.
    MINER.execute("update wildset.stored_run set failure_kind = null");
    assertThat(as("trust_reader").lines(message)).containsExactly("The run failed.");
  }

  @Test
  void theSeedOfASampleDoesNotOutliveIt() {
    Set<Object> numbers = new HashSet<>();
    try (Store store = Store.open(Database.results(MINER.url(), Map.of()), "wildset")) {
      for (int turn = 0; turn < 2; turn++) {
        Questions.ask(
            store,
            "kept",
            Budget.UNLIMITED,
            questions -> {
              questions.sample(3, new Random(1), set -> {});
              return true;
            });
        numbers.add(store.read(sql -> sql.fetchValue("select random()")));
      }
    }
    assertThat(numbers).hasSize(2);
  }

  @Test
  void aResultAnswersNothingOnceItsWildsetIsClosed() {
    StoredResult result;
    try (Wildset wildset = Wildset.open(MINER.url(), "wildset")) {
      result = wildset.result("kept");
      assertThat(result.supportCount(List.of("7"))).isOne();
    }
    assertThatThrownBy(() -> result.supportCount(List.of("7"))).hasMessageContaining("closed");
  }

  private static Outcome mine(String job, String query) {
    return Cli.on(MINER.url())
        .run(
            "mine",
            "--name",
            job,
            "--query",
            query,
            "--tid",
            "id",
            "--item",
            "item",
            "--min-count",
            1);
  }

  private static TestDatabase as(String role) {
    return new TestDatabase(ADMIN.url().replace("user=postgres", "user=" + role));
  }
}
