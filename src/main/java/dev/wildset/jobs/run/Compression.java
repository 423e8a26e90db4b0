package dev.wildset.jobs.run;

import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Sieve;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.file.SetFile;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.store.publish.Run;
import dev.wildset.store.write.ResultWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Facets-To-Faces on facets that the user brings. */
final class Compression implements JobWork {
  private static final String ENGINE = "compress";

  private final RunContext attempt;
  private final OrderLines lines;

  Compression(RunContext attempt) {
    this.attempt = attempt;
    Source source = Objects.requireNonNull(attempt.job().definition().source());
    lines =
        source.isFile()
            ? SetFile.open(source, attempt.job().standardInput(), attempt.guard())
            : attempt.open(source);
  }

  @Override
  public String fingerprint() {
    return lines.fingerprint(attempt.guard());
  }

  @Override
  public Done compute(@Nullable Supplier<Run> run) {
    String job = attempt.job().name();
    Dataset given =
        attempt.clock().get(Phase.LOAD, () -> DatasetLoader.load(lines, attempt.guard()));
    List<String> names = given.itemNames();
    Optional<ResultWriter> writer = Optional.ofNullable(run).map(begun -> begun.get().result(job));
    writer.ifPresent(
        to -> {
          to.source(given.reading().description());
          to.writeItems(names);
          to.start(ENGINE, null, null, ItemSet.EMPTY, names);
        });
    CountingSink tally =
        new CountingSink(attempt.guard(), writer.isPresent() ? writer.get() : CountingSink.DISCARD);
    attempt.progress().stage("Compressing");
    attempt.clock().run(Phase.MINE, () -> compress(given.transactions(), tally));
    List<String> notes = notes(given.transactions().size(), tally.totals().facets());
    writer.ifPresent(to -> attempt.clock().run(Phase.WRITE, () -> tally.finish(to, notes)));
    return new Done(given.reading(), List.of(tally.findings(job, null, names, Map.of(), notes)), 0);
  }

  @Override
  public void close() {
    lines.close();
  }

  private void compress(SetFamily sets, CountingSink tally) {
    int[] maximal = Sieve.maximal(sets, attempt.guard());
    SetFamily facets =
        maximal.length == sets.size()
            ? sets
            : SetFamily.of(sets.universe(), Arrays.stream(maximal).mapToObj(sets::get).toList());
    FacetsToFaces.compress(facets, attempt.settings().threads(), attempt.guard(), tally);
  }

  private static List<String> notes(int sets, long facets) {
    List<String> notes = new ArrayList<>();
    if (sets == 0) {
      notes.add("The source holds no sets, so there are no facets.");
    } else if (facets < sets) {
      notes.add(
          String.format(
              Locale.ROOT,
              "Dropped %,d of the %,d sets, for lying inside another or repeating it.",
              sets - facets,
              sets));
    }
    return notes;
  }
}
