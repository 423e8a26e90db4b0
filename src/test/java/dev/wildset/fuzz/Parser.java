package dev.wildset.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import dev.wildset.db.postgres.login.PasswordFiles;
import dev.wildset.input.Dataset;
import dev.wildset.input.Read;
import dev.wildset.input.file.SetFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The parsers that are fuzzed, each with inputs to start from. None connects to anything. */
enum Parser {
  LISTS(
      "tea;jam\n2 x tea",
      "['th\\xe9', \"a\\u00e9\\n\", None]\n[]",
      "{tea,\"a\\\"b\",NULL}\n{}",
      "c(\"tea\", \"jam\")\nfrozenset({'a'})\n[1 2]",
      "[\"tea\", 1.50, null, [\"jam\"]]"),
  ARFF(
      "@relation r\n@attribute a {x,'y z'}\n@attribute b numeric\n@data\nx,1\n'y z',?\n",
      "% note\n@relation r\n@attribute a {0,1}\n@attribute s string\n@data\n{0 1, 1 \"t\\n\"}\n"),
  SPMF("@CONVERTED_FROM_TEXT\n@ITEM=1=tea\n# note\n1 2\n", "1 2:9:4 5\n3:1:1\n"),
  FIMI("1 2 3\n\n4\t5 \r\n"),
  SETS("tea jam\n{a, b}\n{}\n\"whole milk\" \"5\"\" nail\" (4)\n1 2 #SUP: 4\n"),
  JSON(
      "{\"id\":1,\"items\":[\"a\",2.0]}\n{\"id\":2,\"a\":{\"b\":null}}",
      "{\"a\":{\"b\":[{\"items\":[\"a\"]}]},\"c\":1}",
      "[[\"a\"],[]]",
      "{\"a\":[1],\"b\":[]}"),
  OBJECTS("{\"id\":1,\"a\":[{\"b\":\"x\",\"n\":2},{\"b\":[1,2],\"n\":-1}]}\n{\"id\":2,\"a\":[]}"),
  URLS(
      "postgres://ann:p%40w@a:5432,[::1]/shop?sslmode=require&connect_timeout=3",
      "jdbc:postgresql://db/shop?user=ann&password=pw",
      "jdbc:h2:./shop;PASSWORD=pw;MODE=MySQL",
      "mysql://ann:pw@db:3306/shop?ssl-mode=REQUIRED",
      "jdbc:sqlite:file:shop.db?immutable=1",
      "duckdb:///shop.duckdb",
      "jdbc:sqlserver://db;user=ann;password={p;w}",
      "jdbc:oracle:thin:ann/pw@//db:1521/shop"),
  PASSWORDS("# note\ndb:5432:shop:*:p\\:w\n*:*:*:*:other\n[dw]\n", "[dw]\nhost=db\npassword=pw\n");

  private static final Path FILE = privateFile();

  private final List<String> seeds;

  Parser(String... seeds) {
    this.seeds = List.of(seeds);
  }

  List<String> seeds() {
    return seeds;
  }

  /** Parses the input, and checks what must hold of any result. */
  void parse(byte[] input) throws IOException {
    String text = new String(input, UTF_8);
    switch (this) {
      case LISTS -> {
        String cells = text.replace("\"", "\"\"").replace("\n", "\"\n\"");
        check(Read.text("list\n\"" + cells + "\"\n", "--items=list", "--separator=,").dataset());
      }
      case ARFF, SPMF, FIMI -> check(Read.bytes(input, "--layout=" + this).dataset());
      case SETS -> check(SetFile.read("-", new ByteArrayInputStream(input), Budget.UNLIMITED));
      case JSON -> check(Read.bytes(input).dataset());
      case OBJECTS -> check(Read.bytes(input, "--items=a.b", "--quantity=a.n").dataset());
      case URLS -> parseUrl(text);
      case PASSWORDS -> parsePasswordFiles(input);
    }
  }

  private static void check(Dataset dataset) {
    if (dataset.itemNames().stream().anyMatch(name -> name.isEmpty() || name.contains("\0"))) {
      throw new AssertionError("an item has no name that can be stored");
    }
  }

  /** A URL is stored as it is shown, so that must mean the same when it is read again. */
  private static void parseUrl(String url) {
    Map<String, String> environment = Map.of("HOME", FILE.toString(), "PGHOST", "db");
    String shown = Database.source(url, environment).url();
    String again = Database.source(shown, environment).url();
    if (!again.equals(shown)) {
      throw new AssertionError(shown + " is read back as " + again);
    }
  }

  /** Reads the input as .pgpass, as a file of one password, and as a file of services. */
  private static void parsePasswordFiles(byte[] input) throws IOException {
    String file = Files.write(FILE, input).toString();
    String url = "postgres://ann@db/shop";
    PasswordFiles.find(url, Map.of("PGPASSFILE", file));
    PasswordFiles.find(url, Map.of("WILDSET_DB_PASSWORD_FILE", file));
    Database.source(url + "?service=dw", Map.of("PGSERVICEFILE", file, "HOME", file));
  }

  private static Path privateFile() {
    try {
      Path file = Files.createTempFile("wildset", ".fuzz");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
