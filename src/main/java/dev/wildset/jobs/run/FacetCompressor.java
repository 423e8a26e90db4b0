package dev.wildset.jobs.run;

import dev.wildset.core.rows.FacetsToFaces;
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
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Facets-To-Faces on facets that the user brings. */
final class FacetCompressor implements Computation {
  private final RunContext context;
  private final OrderLines lines;

  FacetCompressor(RunContext context) {
    this.context = context;
    Source source = Objects.requireNonNull(context.job().definition().source());
    lines =
        source.isFile()
            ? SetFile.open(source, context.job().standardInput(), context.limits())
            : context.open(source);
  }

  @Override
  public String fingerprint() {
    return lines.fingerprint(context.limits());
  }

  @Override
  public Output compute(@Nullable Supplier<Run> run) {
    String job = context.job().name();
    Dataset given =
        context.clock().get(Phase.LOAD, () -> DatasetLoader.load(lines, context.limits()));
    List<String> names = given.itemNames();
    Optional<ResultWriter> writer = context.writer(run, job);
    writer.ifPresent(
        to -> {
          to.source(given.reading().description());
          to.writeItems(names);
          to.start("compress", null, null, List.of(), names);
        });
    CountingSink counter =
        new CountingSink(
            context.limits(), writer.isPresent() ? writer.get() : CountingSink.DISCARD);
    context.progress().stage("Compressing");
    context.clock().run(Phase.MINE, () -> compress(given.transactions(), counter));
    List<String> notes = notes(given.transactions().size(), counter.totals().facets());
    writer.ifPresent(to -> context.clock().run(Phase.WRITE, () -> counter.finish(to, notes)));
    return new Output(
        given.reading(),
        !names.isEmpty(),
        List.of(counter.summary(job, null, names, Map.of(), notes)),
        0);
  }

  @Override
  public void close() {
    lines.close();
  }

  private void compress(SetFamily sets, CountingSink counter) {
    int[] maximal = Sieve.maximal(sets, context.limits());
    SetFamily facets =
        maximal.length == sets.size()
            ? sets
            : SetFamily.of(sets.universe(), Arrays.stream(maximal).mapToObj(sets::get).toList());
    FacetsToFaces.compress(facets, context.settings().threads(), context.limits(), counter);
  }

  private static List<String> notes(int sets, long facets) {
    if (sets == 0) {
      return List.of("The source holds no sets, so there are no facets.");
    }
    return facets == sets
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "Dropped %,d of the %,d sets, for lying inside another or repeating it.",
                sets - facets,
                sets));
  }
}
