package dev.wildset.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowOptionsEverywhereTest {
  @Test
  void theApiImportAndJobFilesNetFilterAndFillAlike(@TempDir Path folder) throws IOException {
    String text = "order,item,qty\n1,a,1\n,b,1\n,b,-1\n,nil,1\n,c,99\n,d,2\n";
    Path file = Files.writeString(folder.resolve("lines.csv"), text);
    Mining mining =
        Mining.ofFile(file)
            .set("quantity", "qty")
            .set("where", "qty < 10")
            .set("missing", "nil")
            .set("fill-down", "true");
    assertThat(mining.minCount(1).search().faces().facets()).containsExactly(Set.of("a", "d"));

    TestDatabase database = new TestDatabase("jdbc:h2:mem:rowoptions;DB_CLOSE_DELAY=-1");
    List<String> flags =
        List.of("--quantity=qty", "--where=qty < 10", "--missing=nil", "--fill-down");
    Cli.on(database.url()).run("import", file, "--into=lines", flags).succeeded();
    assertThat(database.lines("select item from lines where item is not null"))
        .containsExactlyInAnyOrder("a", "d");

    String job =
        """
        [jobs.net]
        file = 'lines.csv'
        quantity = 'qty'
        where = 'qty < 10'
        missing = ['nil']
        fill-down = true
        min-count = 1
        """;
    Path config = Files.writeString(folder.resolve("jobs.toml"), job);
    Cli.on(database.url()).run("refresh", "--config", config).succeeded();
    assertThat(database.lines("select items from wildset.facets")).containsExactly("[a, d]");
  }
}
