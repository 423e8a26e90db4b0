package dev.wildset.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.wildset.core.Budget;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.file.FileSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "reading",
    description = "Reading OnlineRetail.csv into transactions, against its parser alone.")
final class ReadingBenchmark implements Benchmark {
  private static final int TIMES = 10;

  @Mixin private final Datasets data = new Datasets();

  @Option(names = "--repeats", paramLabel = "N", description = "Runs of each. Default: 7.")
  private int repeats = 7;

  @Override
  public void run() throws Exception {
    Path file = data.file("OnlineRetail.csv");
    Path larger = Files.createTempFile("wildset-bench", ".csv");
    try {
      enlarge(file, larger);
      long lines = parse(file);
      int transactions = read(file);
      if (read(larger) != TIMES * transactions) {
        throw new IllegalStateException("The larger file has the wrong number of transactions.");
      }
      double[] seconds =
          Timing.medians(repeats, () -> parse(file), () -> read(file), () -> read(larger));
      Table table = new Table("What", "Lines", "Seconds", "Ratio", "Must be at most");
      table.row("FastCSV alone", lines, seconds[0], "", "");
      table.row(
          "Wildset", lines, seconds[1], Table.times(seconds[1] / seconds[0]), "2× the parser");
      table.row(
          "Wildset, ten times the orders",
          TIMES * lines,
          seconds[2],
          Table.times(seconds[2] / seconds[1]),
          "12× the row above");
    } finally {
      Files.delete(larger);
    }
  }

  /** The lines below the header, counted by the parser with its default settings. */
  private static long parse(Path file) throws IOException {
    try (CsvReader<CsvRecord> records = CsvReader.builder().ofCsvRecord(file)) {
      long lines = -1;
      for (CsvRecord record : records) {
        lines += Integer.signum(record.getFieldCount());
      }
      return lines;
    }
  }

  private static int read(Path file) {
    Source source = Source.parse(List.of("--file=" + file, "--tid=InvoiceNo", "--item=StockCode"));
    try (OrderLines lines =
        FileSource.open(source, InputStream.nullInputStream(), Budget.UNLIMITED)) {
      return DatasetLoader.load(lines, Budget.UNLIMITED).transactions().size();
    }
  }

  /** Each copy of a line gets a digit before its invoice number, so that its order is a new one. */
  private static void enlarge(Path file, Path larger) throws IOException {
    List<String> lines = Files.readAllLines(file);
    try (Writer out = Files.newBufferedWriter(larger)) {
      out.write(lines.get(0) + "\n");
      for (int copy = 0; copy < TIMES; copy++) {
        for (String line : lines.subList(1, lines.size())) {
          out.write(copy + line + "\n");
        }
      }
    }
  }
}
