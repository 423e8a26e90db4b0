package dev.wildset.spark;

import static org.apache.spark.sql.types.DataTypes.createArrayType;

import dev.wildset.engine.spark.FrameMining;
import java.math.BigInteger;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;

/**
 * All frequent itemsets of a frame, kept on the executors. Items that went in as numbers come back
 * as such, and all others as text.
 */
public final class FacetModel implements AutoCloseable {
  /** The most digits that a decimal has in Spark. */
  private static final int DIGITS = 38;

  private final FrameMining mining;
  private final DataType item;

  FacetModel(FrameMining mining, DataType given) {
    this.mining = mining;
    item = given instanceof NumericType ? given : DataTypes.StringType;
  }

  /** The exact number of frequent itemsets. Unlike MLlib's, it includes the empty one. */
  public BigInteger itemsets() {
    return mining.totals().itemsets();
  }

  /** The frequent itemsets that no item can be added to: {@code items, freq}. */
  public Dataset<Row> facets() {
    return cast(mining.facets(), createArrayType(item), "items");
  }

  /**
   * Rows that hold every frequent itemset once: {@code facet, required, optional, groups,
   * itemsets}. A row holds the sets with all required items, any optional ones, and at least one
   * item of each group. Their number, {@code itemsets}, is a decimal, or text if the total exceeds
   * 38 digits.
   */
  public Dataset<Row> rows() {
    Dataset<Row> rows = cast(mining.rows(), createArrayType(item), "facet", "required", "optional");
    rows = cast(rows, createArrayType(createArrayType(item)), "groups");
    return itemsets().toString().length() > DIGITS
        ? rows
        : cast(rows, DataTypes.createDecimalType(DIGITS, 0), "itemsets");
  }

  /**
   * Each frequent pair, both ways round: {@code item, other, freq, support, confidence, lift,
   * p_value}. The p-value is that of Fisher's exact test, one-sided.
   */
  public Dataset<Row> pairs() {
    return cast(mining.pairs(), item, "item", "other");
  }

  /** Frees what is cached on the executors. Frames that are used afterwards are computed again. */
  @Override
  public void close() {
    mining.close();
  }

  private static Dataset<Row> cast(Dataset<Row> frame, DataType type, String... columns) {
    Dataset<Row> result = frame;
    for (String column : columns) {
      result = result.withColumn(column, result.col(column).cast(type));
    }
    return result;
  }
}
