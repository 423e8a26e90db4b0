package dev.wildset.jobs.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFileTest {
  @TempDir Path folder;

  @Test
  void keysBecomeFlagsAndAJobOverridesTheDefaults() throws IOException {
    Map<String, Job> jobs =
        read(
            """
            [defaults]
            min-support = 0.07
            also = "closed,keys"

            [jobs.zebra]
            file = "data/in.csv"
            header = false
            exclude = ["a,b", 7]

            [jobs."a.b"]
            table = "orders"
            min-count = 1_000
            also = []
            """);
    assertThat(jobs.keySet()).containsExactly("zebra", "a.b");
    assertThat(words(jobs.get("zebra")))
        .containsExactly(
            "mine",
            "--file=" + folder.resolve("data/in.csv"),
            "--exclude=a,b",
            "--exclude=7",
            "--header=false",
            "--min-support=0.07",
            "--also=closed",
            "--also=keys");
    assertThat(words(jobs.get("a.b")))
        .containsExactly("mine", "--table=orders", "--min-count=1000");
  }

  @Test
  void aFileSavedOnWindowsIsRead() throws IOException {
    assertThat(read("\uFEFF[jobs.a]\r\ntable = 't'\r\n")).containsOnlyKeys("a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [jobs.a];table = 't';min_support = 0.1      | line 3 | Did you mean min-support?
          database = 'x';[jobs.a];table = 't'         | line 1 | The keys are db, schema
          [defaults];;treads = 1;[jobs.a];table = 't' | line 3 | Did you mean threads?
          [jobs.a];table = 't';min-support = 2        | line 3 | 2%
          [defaults];top = 0;[jobs.a];table = 't'     | line 2 | job a
          [jobs.a];table = 't';top = [1, 2]           | line 3 | one value
          [jobs.a];table = 't';top = { k = 1 }        | line 3 | takes a text
          ;[jobs.a];top = 1                           | line 2 | No source
          [jobs.a];table = 't';table = 'u'            | line 3 | not valid TOML
          [jobs];table = 't'                          | line 2 | must be a table
          [jobs."a/b"];table = 't'                    | line 1 | slash
          db = s3cret;[jobs.a];table = 't'            | line 1 | not valid TOML
          [jobs.a];password = 's3cret'                | line 2 | password-file
          db = 'jdbc:h2:./x'                          | jobs   | defines no job
          """)
  void aMistakeIsRefusedWithItsLine(String lines, String place, String problem) throws IOException {
    Path file = Files.writeString(folder.resolve("jobs.toml"), lines.replace(';', '\n'));
    assertThat(Cli.bare().run("refresh", "--config", file).failedWith(2))
        .contains("jobs.toml", place, problem)
        .doesNotContain("s3cret");
  }

  private Map<String, Job> read(String text) throws IOException {
    return JobFile.read(Files.writeString(folder.resolve("jobs.toml"), text), Map.of()).jobs();
  }

  private static List<String> words(Job job) {
    return Definition.words(job.definition().text());
  }
}
