package dev.wildset.input.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** One way to save text. */
record Saving(String encoding, boolean hasMark, char separator, String lineEnd) {
  /** Between them, every encoding, separator and line ending. */
  static final List<Saving> EACH_WAY =
      List.of(
          new Saving("UTF-8", true, ';', "\r\n"),
          new Saving("UTF-16LE", true, '\t', "\r\n"),
          new Saving("UTF-16BE", false, '|', "\n"),
          new Saving("windows-1252", false, ',', "\r"));

  /** Something that writes to a stream. */
  interface Writing {
    void to(OutputStream out) throws IOException;
  }

  static Saving random(Random random) {
    String encoding =
        List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252").get(random.nextInt(5));
    return new Saving(
        encoding,
        encoding.startsWith("UTF") && random.nextBoolean(),
        ",;\t|".charAt(random.nextInt(4)),
        List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
  }

  /** A row, with quotes only where its own separator needs them, as spreadsheets write it. */
  String line(List<String> cells) {
    return cells.stream().map(this::cell).collect(Collectors.joining("" + separator));
  }

  byte[] bytes(List<String> lines) {
    return ((hasMark ? "\uFEFF" : "") + String.join(lineEnd, lines))
        .getBytes(Charset.forName(encoding));
  }

  static byte[] gzip(byte[] bytes) {
    return written(
        out -> {
          try (OutputStream gzip = new GZIPOutputStream(out)) {
            gzip.write(bytes);
          }
        });
  }

  static byte[] zip(byte[] bytes, String... names) {
    return written(
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (String name : names) {
              zip.putNextEntry(new ZipEntry(name));
              zip.write(bytes);
            }
          }
        });
  }

  /** A workbook in which whatever looks like a number is one, as if it had been typed in. */
  static byte[] xlsx(List<List<String>> rows, String... sheets) {
    return written(
        out -> {
          try (Workbook book = new Workbook(out, "test", "1.0")) {
            for (String name : sheets) {
              fill(book.newWorksheet(name), rows);
            }
          }
        });
  }

  static byte[] written(Writing writing) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      writing.to(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static void fill(Worksheet sheet, List<List<String>> rows) {
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        String cell = rows.get(row).get(column);
        if (cell.matches("0|[1-9]\\d*")) {
          sheet.value(row, column, Double.valueOf(cell));
        } else if (!cell.isEmpty()) {
          sheet.value(row, column, cell);
        }
      }
    }
  }

  private String cell(String text) {
    boolean needsQuotes =
        text.indexOf(separator) >= 0 || text.contains("\"") || text.contains("\n");
    return needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
