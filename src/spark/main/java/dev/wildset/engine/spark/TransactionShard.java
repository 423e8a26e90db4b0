package dev.wildset.engine.spark;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetBuilder;
import dev.wildset.input.InputLimits;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TransactionSink;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Some whole transactions of one segment, whose items are numbered for this shard alone. Lists of
 * names are kept as one text, with a NUL after each, since no name can hold that.
 *
 * @param dropped the transactions that were left out for their size
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TransactionShard(
    String segment, SetFamily sets, String names, int[] counts, String ids, int dropped)
    implements Serializable {
  /** The source's limits on transactions and names, in a form that can be sent to executors. */
  record Limits(String sourceName, int transactionItems, int nameLength, int maxBasketSize)
      implements Serializable {
    Limits(String sourceName, InputLimits limits, int maxBasketSize) {
      this(sourceName, limits.transactionItems(), limits.nameLength(), maxBasketSize);
    }
  }

  static List<String> unpack(String texts) {
    return texts.isEmpty() ? List.of() : List.of(texts.split("\0"));
  }

  static String pack(List<String> texts) {
    StringBuilder packed = new StringBuilder();
    texts.forEach(text -> packed.append(text).append('\0'));
    return packed.toString();
  }

  /** The transactions with the segment's numbers for their items. */
  SetFamily numbered(Map<String, Integer> numbers) {
    int[] byLocal =
        unpack(names).stream()
            .mapToInt(name -> Objects.requireNonNull(numbers.get(name)))
            .toArray();
    return sets.map(numbers.size(), item -> byLocal[item]);
  }

  /** Makes a shard for each segment of a batch, which must hold all lines of its transactions. */
  static final class Builder implements Batcher<LineChunk, TransactionShard>, TransactionSink {
    private final Limits source;
    private final InputLimits limits;
    private final Map<String, DatasetBuilder> segments = new TreeMap<>();
    private @Nullable DatasetBuilder current;
    private int position;

    /** Starts after this many transactions of the source, in case they are known by position. */
    Builder(Limits source, int position) {
      this.source = source;
      this.position = position;
      limits =
          new InputLimits(
              InputLimits.DEFAULT.lineLength(),
              source.transactionItems(),
              source.nameLength(),
              OptionalLong.empty());
    }

    @Override
    public void add(LineChunk chunk) {
      Cluster.taskBudget().check();
      try {
        chunk.replay(this);
      } catch (BadDataException e) {
        throw e.at(source.sourceName());
      }
    }

    @Override
    public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
      if (group != null) {
        limits.checkName(group);
      }
      current =
          segments.computeIfAbsent(
              group == null ? "" : group.toString(), name -> new DatasetBuilder(limits));
      if (id == null) {
        current.transaction(++position);
      } else {
        current.transaction(id);
      }
    }

    @Override
    public void item(CharSlice name) {
      Objects.requireNonNull(current).item(name);
    }

    @Override
    public long bytes() {
      return segments.values().stream().mapToLong(DatasetBuilder::peakBytes).sum();
    }

    @Override
    public List<TransactionShard> drain() {
      try {
        return segments.entrySet().stream()
            .map(one -> build(one.getKey(), one.getValue()))
            .toList();
      } catch (BadDataException e) {
        throw e.at(source.sourceName());
      } finally {
        segments.clear();
      }
    }

    private TransactionShard build(String segment, DatasetBuilder builder) {
      Dataset data =
          builder.build(ReadSummary.of(""), source.maxBasketSize(), Cluster.taskBudget());
      return new TransactionShard(
          segment,
          data.transactions(),
          pack(data.itemNames()),
          data.itemCounts().stream().mapToInt(Integer::intValue).toArray(),
          pack(data.transactionIds()),
          builder.dropped());
    }
  }
}
