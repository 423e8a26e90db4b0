package dev.wildset.release;

import dev.wildset.api.Mining;
import dev.wildset.api.Wildset;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;

/** Describes what scripts read, the exit codes and the JSON, by running commands on the bakery. */
final class OutputSurface {
  private static final String BAKERY = " --file examples/bakery.csv --tid order_id --item product";
  private static final String EXTRAS = " --also closed,keys,border,rules --min-confidence 0.3";

  private final TestDatabase database = TestDatabase.postgres();
  private final Cli cli = Cli.on(database.url());
  private final Set<String> lines = new TreeSet<>();

  private OutputSurface() {}

  static Set<String> exitCodes() {
    OutputSurface surface = new OutputSurface();
    surface.exit("done", "mine --name bakery --min-count 20" + BAKERY);
    surface.exit("help", "--help");
    surface.exit("version", "--version");
    surface.exit("no job is fresh", "jobs --schema empty --stale-after 1h");
    surface.exit("no command", "--");
    surface.exit("unknown flag", "mine --no-such-flag");
    surface.exit("unknown job", "show nothing");
    surface.exit("missing file", "mine --dry-run --file missing.csv");
    surface.exit("too many facets", "mine --dry-run --max-facets 1" + BAKERY);
    surface.exit("too many results", "list bakery --max-results 1");
    surface.lines.add("the job is running: " + surface.exitCodeWhileRunning());
    return surface.lines;
  }

  static Set<String> jsonFields(Path folder) throws IOException {
    OutputSurface surface = new OutputSurface();
    surface.makeResults(folder);
    surface.askQuestions(folder);
    surface.export();
    return surface.lines;
  }

  private void makeResults(Path folder) throws IOException {
    json("import", "import --into sales" + BAKERY);
    json("mine", "mine --name bakery --min-count 12 --exclude soup" + BAKERY);
    database.execute("delete from sales where tid::text like '%7'");
    String sales = "mine --name bakery --table sales --tid tid --item item";
    json("mine in the database", sales + " --min-count 12 --engine bitmap");
    json("mine with extras", "mine --name bakery --min-count 10" + BAKERY + EXTRAS);
    json("mine a table", "mine --dry-run --table sales --tid tid --item item --top 20");
    json("mine without facets", "mine --dry-run --min-count 100000" + BAKERY);
    json("mine segments", "mine --name shops --min-count 10 --group-by shop" + BAKERY + EXTRAS);
    Path facets = Files.writeString(folder.resolve("facets.dat"), "1 2 3\n3 4\n");
    json("compress", "compress --name faces --file", facets);
    json("refresh unchanged", "refresh bakery");
    json("refresh unchanged segments", "refresh shops");
    Files.writeString(facets, "1 2 3\n3 4 5\n");
    json("refresh changed", "refresh faces");
    Files.delete(facets);
    addFields("refresh failed", cli.run("refresh", "faces", "--json").json());
    cli.reading(new byte[] {'1', ' ', '2', '\n'})
        .run(words("mine --name piped --file - --layout fimi --min-count 1"))
        .succeeded();
    cli.run("refresh", "--json").jsonLines().stream()
        .filter(job -> job.get("job").equals("piped"))
        .forEach(job -> addFields("refresh skipped", job));
    json("sweep", "sweep bakery --min-count 10,20");
  }

  private void askQuestions(Path folder) {
    json("jobs", "jobs");
    json("show", "show bakery");
    json("show segments", "show shops");
    json("show failed", "show faces");
    json("support", "support bakery coffee croissant");
    json("count", "count bakery --size 2");
    json("list", "list bakery --size 2");
    json("sample", "sample bakery 20 --seed 1");
    json("transactions", "transactions bakery soup");
    json("recommend", "recommend bakery soup");
    json("inspect", "inspect" + BAKERY);
    json("inspect segments", "inspect --group-by shop" + BAKERY);
    json("keys", "keys --table sales");
    json("report", "report bakery --output", folder.resolve("report.html"));
    json("drop", "drop piped");
  }

  private void export() {
    List<String> views = new ArrayList<>(SqlSurface.viewNames(database));
    views.remove("wildset_version");
    views.add("itemsets");
    for (String view : views) {
      String array = cli.run("export", "bakery", view, "--format", "json").succeeded().out();
      addFields("export " + view, Cli.parseObject("{\"all\":" + array + "}").get("all"));
    }
  }

  private void json(String situation, String command, Object... paths) {
    addFields(situation, cli.run(words(command), List.of(paths), "--json").succeeded().json());
  }

  private void addFields(String situation, Object json) {
    addTypes(situation + ": $", json);
  }

  private void addTypes(String path, Object value) {
    String type;
    if (value instanceof Map<?, ?> object) {
      type = "object";
      object.forEach((name, member) -> addTypes(path + "." + name, member));
    } else if (value instanceof List<?> array) {
      type = "array";
      array.forEach(element -> addTypes(path + "[]", element));
    } else if (value instanceof String text) {
      type = path.endsWith(".status") ? '"' + text + '"' : "string";
    } else if (value instanceof Number) {
      type = value instanceof Long ? "integer" : "real";
    } else {
      type = value == null ? "null" : "boolean";
    }
    lines.add(path + " " + type);
  }

  private void exit(String situation, String command) {
    lines.add(situation + ": " + cli.run(words(command)).exitCode());
  }

  /**
   * A run keeps asking whether it is cancelled, and holds its job while it waits for the answer.
   */
  private int exitCodeWhileRunning() {
    AtomicInteger exitCode = new AtomicInteger(-1);
    String running = "select count(*) from wildset.runs where status = 'running'";
    Mining mining = Mining.of(List.of(List.of("tea", "jam"))).minCount(1).set("threads", "1");
    mining.cancelWhen(
        () -> {
          if (exitCode.get() < 0 && database.number(running) > 0) {
            exitCode.set(cli.run(words("mine --name bakery" + BAKERY)).exitCode());
          }
          return false;
        });
    try (Wildset wildset = Wildset.open(database.url(), "wildset")) {
      wildset.mine("bakery", mining);
    }
    return exitCode.get();
  }

  private static List<String> words(String command) {
    return List.of(command.split(" "));
  }
}
