package dev.wildset.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.Scope;
import dev.wildset.input.Dataset;
import dev.wildset.input.Read;
import dev.wildset.testing.SharedData;
import dev.wildset.testing.SharedData.Expected;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class PublicFilesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> publicCsvFilesGiveTheKnownAnswersHoweverTheyAreSaved() {
    return DynamicTest.stream(
        SharedData.expected().stream().filter(entry -> entry.file().contains(".csv")),
        Expected::file,
        this::check);
  }

  private void check(Expected expected) throws IOException {
    Path original = SharedData.file(expected.file());
    String[] options =
        IntStream.range(0, expected.options().size() / 2)
            .mapToObj(i -> expected.options().get(2 * i) + "=" + expected.options().get(2 * i + 1))
            .toArray(String[]::new);
    Dataset clean = Read.file(original, options).dataset();
    assertMinesTo(clean, expected);
    for (Saving saving : Saving.EACH_WAY) {
      Dataset saved = Read.file(saveAgain(original, saving), options).dataset();
      assertThat(saved.itemNames()).as("%s", saving).isEqualTo(clean.itemNames());
      assertThat(saved.transactions().asList()).isEqualTo(clean.transactions().asList());
    }
  }

  private static void assertMinesTo(Dataset dataset, Expected expected) {
    List<String> facets = new ArrayList<>();
    Totals totals = new Totals();
    FindAllFacets.search(
        dataset.transactions(),
        (int) expected.minCount(),
        Scope.ALL,
        1,
        Budget.UNLIMITED,
        (facet, count, rows) -> {
          totals.accept(facet, count, rows);
          List<String> names =
              IntStream.range(0, facet.size())
                  .mapToObj(i -> dataset.itemNames().get(facet.get(i)))
                  .sorted(Names.ORDER)
                  .toList();
          facets.add(SharedData.facetLine(names, count));
        });
    assertThat(dataset.transactions().size()).isEqualTo(expected.transactions());
    assertThat(SharedData.digest(facets)).isEqualTo(expected.facetsSha256());
    assertThat(totals.itemsets()).hasToString(expected.itemsets());
    assertThat(totals.sizeCounts()).map(String::valueOf).isEqualTo(expected.sizeCounts());
  }

  private Path saveAgain(Path original, Saving saving) throws IOException {
    Path file = folder.resolve("saved.csv");
    try (var in = new GZIPInputStream(Files.newInputStream(original), 1 << 16);
        Writer out = new OutputStreamWriter(Files.newOutputStream(file), saving.encoding());
        CsvWriter csv =
            CsvWriter.builder()
                .fieldSeparator(saving.separator())
                .lineDelimiter(LineDelimiter.of(saving.lineEnd()))
                .build(out)) {
      out.write(saving.hasMark() ? "\uFEFF" : "");
      CsvReader.builder()
          .allowExtraFields(true)
          .allowMissingFields(true)
          .ofCsvRecord(in, UTF_8)
          .forEach(row -> csv.writeRecord(row.getFields()));
    }
    return file;
  }
}
