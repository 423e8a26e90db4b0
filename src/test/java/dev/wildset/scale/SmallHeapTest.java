package dev.wildset.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Program;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs in a heap that their data or their cache of counts outgrows. */
class SmallHeapTest {
  @Test
  void bitmapsFindTheWholeResultThoughEarlierAnswersAreEvicted(@TempDir Path folder)
      throws Exception {
    TestDatabase database = TestDatabase.postgres();
    List<String> mine = new ArrayList<>(GeneratedData.DENSE.load(database, folder));
    mine.addAll(List.of("--engine=bitmap", "--db=" + database.url()));
    List<String> java = List.of("-Xmx48m", "-XX:+UseSerialGC");
    Program.start(folder, java, mine.toArray()).outcome().succeeded();
    GeneratedData.DENSE.assertStoredIn(database);
  }

  @Test
  void tableGatheredOnDiskIsStoredWithItsIds(@TempDir Path folder) throws Exception {
    TestDatabase database = TestDatabase.postgres();
    database.execute(
        "create table sales as select id, 'a' || id % 7 as item from generate_series(1, 220000) id"
            + " union all select id, 'b' || id % 300 from generate_series(1, 220000) id");
    String mine =
        "mine --name=big --table=sales --tid=id --item=item --min-count=100 --no-findings";
    List<String> java = List.of("-Xmx48m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
    Object[] arguments = (mine + " --db=" + database.url()).split(" ");
    assertThat(Program.start(folder, java, arguments).outcome().succeeded().out())
        .contains("temporary files", "2,100 facets");
    assertThat(
            database.number(
                "select sum(id::int) from wildset.transactions_with('big', '{a3,b5}') t(id)"))
        .isEqualTo(database.number("select sum(id) from sales where item = 'a3' and id % 300 = 5"));
  }
}
