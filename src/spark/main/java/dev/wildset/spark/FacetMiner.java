package dev.wildset.spark;

import static dev.wildset.core.Failures.badInput;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.wildset.core.sets.Scope;
import dev.wildset.engine.spark.FrameMining;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frequent itemsets of a DataFrame. Where MLlib's {@code FPGrowth} has a parameter, it
 * has the same name and default here. Each setter returns this miner, and a wrong value is refused
 * with a {@link dev.wildset.error.WildsetException}.
 */
public final class FacetMiner {
  private String itemsCol = "items";
  private @Nullable String transactionCol;
  private IntUnaryOperator threshold = bySupport(0.3);
  private int maxSize = Scope.ANY_SIZE;
  private int numPartitions;

  /** Creates a miner for the column {@code items}, at a support of 0.3. */
  public FacetMiner() {}

  /** Names the column of items: arrays, or single items if there is a transaction column. */
  public FacetMiner setItemsCol(String name) {
    itemsCol = name;
    return this;
  }

  /** Reads the frame as order lines, whose transaction is named by this column. */
  public FacetMiner setTransactionCol(String name) {
    transactionCol = name;
    return this;
  }

  /** Sets the threshold as a share of the transactions, from 0 to 1. */
  public FacetMiner setMinSupport(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw badInput("minSupport is a share from 0 to 1, not %s.", share);
    }
    threshold = bySupport(share);
    return this;
  }

  /** Sets the threshold as a number of transactions, in place of a share. */
  public FacetMiner setMinCount(int count) {
    checkPositive("minCount", count);
    threshold = transactions -> count;
    return this;
  }

  /** Finds only the itemsets of up to this many items, and searches no deeper. */
  public FacetMiner setMaxSize(int items) {
    maxSize = checkPositive("maxSize", items);
    return this;
  }

  /** Sets the number of tasks that search at one time. The default is one for each core. */
  public FacetMiner setNumPartitions(int partitions) {
    numPartitions = checkPositive("numPartitions", partitions);
    return this;
  }

  /**
   * Searches the frame. A repeated item counts once, and null and empty values are no items. The
   * frame must give the same rows if Spark has to compute it again.
   */
  public FacetModel fit(Dataset<?> frame) {
    Column items = column(frame, itemsCol);
    DataType type = frame.select(items).schema().fields()[0].dataType();
    Dataset<Row> text;
    if (transactionCol != null) {
      text = frame.select(column(frame, transactionCol).cast(StringType), items.cast(StringType));
    } else if (type instanceof ArrayType array) {
      type = array.elementType();
      text = frame.select(items.cast(DataTypes.createArrayType(StringType)));
    } else {
      throw badInput(
          "Column %s holds no arrays. For order lines, name their id with setTransactionCol.",
          itemsCol);
    }
    if (type instanceof ArrayType || type instanceof StructType || type instanceof MapType) {
      throw badInput(
          "The items in column %s are of type %s. Use text or numbers.",
          itemsCol, type.simpleString());
    }
    return new FacetModel(new FrameMining(text, threshold, maxSize, numPartitions), type);
  }

  private static Column column(Dataset<?> frame, String name) {
    if (Stream.of(frame.columns()).noneMatch(name::equalsIgnoreCase)) {
      throw badInput(
          "The frame has no column \"%s\". Its columns are %s.",
          name, String.join(", ", frame.columns()));
    }
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  private static IntUnaryOperator bySupport(double share) {
    return transactions ->
        Math.max(
            1,
            BigDecimal.valueOf(share)
                .multiply(BigDecimal.valueOf(transactions))
                .setScale(0, RoundingMode.CEILING)
                .intValueExact());
  }

  private static int checkPositive(String name, int value) {
    if (value < 1) {
      throw badInput("%s must be 1 or more, not %d.", name, value);
    }
    return value;
  }
}
