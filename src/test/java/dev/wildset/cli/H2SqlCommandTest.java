package dev.wildset.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class H2SqlCommandTest extends SqlCommandContract {
  H2SqlCommandTest() {
    super(TestDatabase.h2());
  }

  @Override
  String numbersUpTo(long last) {
    return "select x as n from system_range(1, " + last + ")";
  }

  @Test
  void aMissingFileIsNotMade(@TempDir Path folder) {
    assertThat(Cli.on("jdbc:h2:" + folder.resolve("new")).run("sql", "select 1").failedWith(2))
        .contains("Mine a job first");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMissingFunctionPointsToTheCommands() {
    assertThat(cli.run("sql", "select * from suggest('a', array['b'])").failedWith(2))
        .contains("use its commands");
  }

  @Test
  void aLinkWithTheNameOfTheDatabaseDoesNotHideIt(@TempDir Path folder) throws IOException {
    Path link =
        Files.createSymbolicLink(
            folder.resolve("wildset"), Files.createFile(folder.resolve("launcher")));
    Cli linked = Cli.on("jdbc:h2:" + link);
    linked
        .run(
            "mine",
            "--name=linked",
            "--file=examples/bakery.csv",
            "--tid=order_id",
            "--item=product")
        .succeeded();
    assertThat(linked.run("sql", "select job from wildset.jobs").succeeded().out())
        .contains("linked");
  }

  @Test
  void aViewThatIsReadTwiceGivesEachUseItsOwnRows() {
    TestDatabase own = TestDatabase.h2();
    own.execute(
        "create table sold (shop int, item varchar, primary key (shop, item))",
        "insert into sold values (1, 'jam'), (1, 'tea'), (1, 'yam'), (2, 'jam'), (2, 'pie')",
        "create view shown as select shop, item from sold");
    String query =
        "select item from shown where shop = 1 and item not in (select item from shown where shop = 2)";
    assertThat(Cli.on(own.url()).run("sql", query).succeeded().out())
        .contains("tea", "yam")
        .doesNotContain("jam", "pie");
  }
}
