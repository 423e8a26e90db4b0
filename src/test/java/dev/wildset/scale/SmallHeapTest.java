package dev.wildset.scale;

import dev.wildset.testing.Program;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cache of counts takes a share of the heap. In a small one it evicts. */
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
}
