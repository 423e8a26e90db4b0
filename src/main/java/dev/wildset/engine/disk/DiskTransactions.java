package dev.wildset.engine.disk;

import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.findings.Counts;
import dev.wildset.core.patterns.TopK;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.projection.FrequentItems;
import dev.wildset.input.disk.DiskDataset;
import dev.wildset.store.layout.LayoutWriter;
import dev.wildset.store.write.ResultWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The transactions of one segment, in a temporary file. */
record DiskTransactions(DiskDataset data, DiskEngine owner) implements Transactions {
  /**
   * Each piece is indexed with bitmaps and tid-lists. This names the layout that does most of the
   * counting.
   */
  @Override
  public EngineName engine(int minCount) {
    return frequent(minCount).suitedEngine();
  }

  @Override
  public String reason(int minCount) {
    return frequent(minCount).whyNotInMemory(owner.request().heap())
        + " It is kept in temporary files, and parts that fit are mined in memory.";
  }

  @Override
  public int size() {
    return data.size();
  }

  @Override
  public int commonestCount() {
    return data.itemNames().isEmpty() ? 0 : data.itemCounts(1)[0];
  }

  @Override
  public List<String> names(int minCount) {
    return data.itemNames().subList(0, data.items(minCount));
  }

  @Override
  public int topCount(long itemsets, Scope scope) {
    return FrequentItems.topCount(
        size(),
        scope,
        data::items,
        data::itemCounts,
        first -> TopK.threshold(counting(first), itemsets, scope, owner.request().budget()));
  }

  @Override
  public void search(int minCount, Scope scope, FacetSink sink) {
    EngineRequest request = owner.request();
    DiskComplex complex = counting(frequent(minCount)).projecting(scope, request.threads());
    FindAllFacets.search(complex, scope, request.threads(), request.budget(), sink);
  }

  @Override
  public Counts counts(int minCount) {
    return new DiskCounts(data, counting(frequent(minCount)), owner.spareHeap());
  }

  @Override
  public void checkFitsInMemory(int minCount) {
    frequent(minCount).checkFitsIn(owner.request().heap());
  }

  @Override
  public SetFamily inMemory(int minCount) {
    checkFitsInMemory(minCount);
    FrequentItems frequent = frequent(minCount);
    SetFamily.Builder all = new SetFamily.Builder(size(), (int) frequent.occurrences());
    data.pieces(frequent.universe()).forEach(all::addAll);
    return all.build(frequent.universe());
  }

  @Override
  public Optional<Iterable<SetFamily>> pieces(int minCount) {
    return Optional.of(data.pieces(data.items(minCount)));
  }

  @Override
  public void store(ResultWriter writer) {
    writer.source(owner.reading().description());
    writer.writeLayoutInBackground(layout -> write(layout, writer.labels()));
  }

  @Override
  public void close() {
    data.close();
  }

  private void write(LayoutWriter layout, Map<String, String> labels) {
    int[] counts = data.itemCounts(Integer.MAX_VALUE);
    layout.writeItems(data.itemNames(), item -> counts[item], labels);
    int commonItems = data.items(LayoutWriter.bitmapFrom(size()));
    Supplier<String> ids = data.ids();
    int firstTid = 0;
    for (SetFamily piece : data.pieces(counts.length)) {
      List<String> pieceIds = Stream.generate(ids).limit(piece.size()).toList();
      layout.writePiece(firstTid / DiskDataset.PIECE_UNIT, firstTid, piece, pieceIds, commonItems);
      firstTid += piece.size();
    }
  }

  private FrequentItems frequent(int minCount) {
    return new FrequentItems(size(), minCount, data.itemCounts(data.items(minCount)));
  }

  private DiskComplex counting(FrequentItems frequent) {
    return new DiskComplex(data, frequent, owner.spareHeap(), owner.request().budget());
  }
}
