package dev.wildset.engine.spark;

import static dev.wildset.core.Failures.limit;
import static dev.wildset.store.layout.StoredLayout.BITMAP_CHUNK;
import static dev.wildset.store.layout.StoredLayout.PIECE;

import dev.wildset.core.findings.Counts;
import dev.wildset.core.patterns.TopK;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.SearchTotals;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.projection.FrequentItems;
import dev.wildset.store.layout.LayoutWriter;
import dev.wildset.store.write.FacetWriter;
import dev.wildset.store.write.PartWriter;
import dev.wildset.store.write.ResultWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** The transactions of one segment, on the executors. */
record SparkTransactions(
    SegmentBlocks blocks, String description, long maxFacets, Consumer<String> onStage)
    implements Transactions {

  @Override
  public EngineName engine(int minCount) {
    return EngineName.SPARK;
  }

  @Override
  public String reason(int minCount) {
    return "";
  }

  @Override
  public int size() {
    return blocks.size();
  }

  @Override
  public int commonestCount() {
    return blocks.counts(1)[0];
  }

  @Override
  public List<String> names(int minCount) {
    return blocks.names(minCount);
  }

  @Override
  public int topCount(long itemsets, Scope scope) {
    return FrequentItems.topCount(
        size(),
        scope,
        blocks::items,
        blocks::counts,
        first -> topCountAmong(first, itemsets, scope));
  }

  private int topCountAmong(FrequentItems first, long itemsets, Scope scope) {
    int items = first.universe();
    try (Cluster cluster = blocks.cluster().nested()) {
      if (blocks.fitInOneTask(items)) {
        return cluster
            .collect(
                blocks.copies(items, 1),
                all -> TopK.threshold(all, itemsets, scope, Cluster.taskBudget()))
            .get(0);
      }
      return TopK.threshold(
          new SparkComplex(cluster, blocks, first), itemsets, scope, cluster.budget());
    }
  }

  @Override
  public void search(int minCount, Scope scope, FacetSink sink) {
    try (Cluster cluster = blocks.cluster().nested()) {
      JavaRDD<FacetStretch> stretches = new SearchRounds(cluster, blocks, minCount, scope).search();
      cluster.fetch(stretches, stretch -> stretch.emit(cluster.budget(), sink));
    }
  }

  @Override
  public Optional<SearchTotals> searchElsewhere(
      int minCount, Scope scope, Optional<ResultWriter> writer) {
    if (writer.isPresent() && !writer.get().takesParts()) {
      return Optional.empty();
    }
    try (Cluster cluster = blocks.cluster().nested()) {
      JavaRDD<FacetStretch> stretches = new SearchRounds(cluster, blocks, minCount, scope).search();
      List<SearchTotals> running = new ArrayList<>(List.of(SearchTotals.NONE));
      for (SearchTotals stretch : FacetStretch.totals(cluster, stretches, maxFacets)) {
        running.add(running.get(running.size() - 1).plus(stretch));
      }
      SearchTotals all = running.get(running.size() - 1);
      cluster.budget().found(all.facets());
      if (writer.isPresent() && all.facets() > 0) {
        onStage.accept("Writing");
        write(cluster, stretches, running, writer.get(), minCount);
      }
      return Optional.of(all);
    }
  }

  /** Writes the stretches, given the totals before each of them and after the last. */
  private void write(
      Cluster cluster,
      JavaRDD<FacetStretch> stretches,
      List<SearchTotals> running,
      ResultWriter writer,
      int minCount) {
    long rows = running.get(running.size() - 1).rows();
    if (rows > Integer.MAX_VALUE) {
      throw limit(
          "The result has %,d rows, and %,d can be stored. Raise the threshold.",
          rows, Integer.MAX_VALUE);
    }
    List<FacetWriter.Totals> before =
        running.stream()
            .map(
                sum -> new FacetWriter.Totals((int) sum.facets(), (int) sum.rows(), sum.itemsets()))
            .toList();
    PartWriter parts = writer.partsOfFacets(before.get(before.size() - 1));
    Broadcast<List<String>> names = cluster.spark().broadcast(List.copyOf(names(minCount)));
    cluster.write(
        Shuffle.withPartition(stretches),
        one ->
            parts.writeFacets(
                one._1(),
                names.value(),
                before.get(one._1()),
                sink -> one._2().emit(Cluster.taskBudget(), sink)));
  }

  @Override
  public Counts counts(int minCount) {
    return new SparkCounts(blocks, minCount);
  }

  @Override
  public SetFamily inMemory(int minCount) {
    throw new UnsupportedOperationException("The options that need this are refused beforehand.");
  }

  @Override
  public void store(ResultWriter writer) {
    writer.source(description);
    int items = blocks.items(1);
    int[] counts = blocks.counts(items);
    writer.writeLayout(
        layout -> layout.writeItems(names(1), item -> counts[item], writer.labels()));
    if (size() == 0) {
      return;
    }
    Cluster cluster = blocks.cluster();
    long fitting = cluster.partSize() / (1 + blocks.occurrences(items) / size());
    int span = (int) Math.max(BITMAP_CHUNK, Math.min(PIECE, fitting / BITMAP_CHUNK * BITMAP_CHUNK));
    int common = blocks.items(LayoutWriter.bitmapFrom(size()));
    JavaRDD<Tuple2<Integer, List<SegmentBlocks.Piece>>> pieces =
        Shuffle.withPartition(
            Shuffle.deliver(blocks.pieces(span), Shuffle.partitionsFor(size(), span)));
    if (writer.takesParts()) {
      long inBitmaps = blocks.occurrences(common);
      PartWriter parts =
          writer.partsOfLayout(size(), inBitmaps, blocks.occurrences(items) - inBitmaps);
      cluster.write(
          pieces, piece -> parts.writeLayout(piece._1(), to -> write(piece, span, common, to)));
    } else {
      cluster.fetch(pieces, piece -> writer.writeLayout(to -> write(piece, span, common, to)));
    }
  }

  @Override
  public void close() {
    blocks.cluster().close();
  }

  private static void write(
      Tuple2<Integer, List<SegmentBlocks.Piece>> piece, int span, int common, LayoutWriter layout) {
    List<SetFamily> sets = piece._2().stream().map(SegmentBlocks.Piece::sets).toList();
    List<String> ids =
        piece._2().stream().flatMap(some -> TransactionShard.unpack(some.ids()).stream()).toList();
    layout.writePiece(
        piece._1(),
        piece._1() * span,
        SegmentBlocks.copy(sets, sets.get(0).universe()),
        ids,
        common);
  }
}
