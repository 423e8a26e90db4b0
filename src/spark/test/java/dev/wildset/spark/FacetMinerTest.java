package dev.wildset.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.LocalSpark;
import dev.wildset.testing.RandomData;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class FacetMinerTest {
  private final SparkSession spark = LocalSpark.session().newSession();

  @Test
  void randomDatabasesAgreeWithBruteForceForAnyNumberOfPartitions() {
    for (int seed = 0; seed < (Boolean.getBoolean("wildset.slow") ? 40 : 8); seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data =
          SetFamily.of(
              7,
              Stream.generate(() -> RandomData.set(random, 7, 0.5))
                  .limit(random.nextInt(8, 40))
                  .toList());
      int minCount = 1 + random.nextInt(5);
      int maxSize = seed % 3 == 0 ? 1 + random.nextInt(3) : 7;
      // Every other database is too large for a task, some of them down to the last generator.
      spark.conf().set("spark.wildset.partSize", seed % 2 == 0 ? 1000 : random.nextInt(10, 60));
      FacetMiner miner =
          new FacetMiner().setMinCount(minCount).setMaxSize(maxSize).setNumPartitions(1 + seed % 5);
      Set<ItemSet> faces = new HashSet<>(BruteForce.frequent(data, minCount));
      faces.removeIf(set -> set.size() > maxSize);
      try (FacetModel model = miner.fit(frame(data, 1 + random.nextInt(3)))) {
        Map<ItemSet, Long> expected = new HashMap<>();
        BruteForce.maximal(faces)
            .forEach(set -> expected.put(set, (long) BruteForce.count(data, set)));
        assertThat(
                model.facets().collectAsList().stream()
                    .collect(Collectors.toMap(row -> set(row.getList(0)), row -> row.getLong(1))))
            .as("seed %d", seed)
            .isEqualTo(expected);
        List<Row> rows = model.rows().collectAsList().stream().map(FacetMinerTest::row).toList();
        assertThat(BruteForce.expand(rows)).isEqualTo(faces);
        assertThat(model.itemsets()).isEqualTo(faces.size());
      }
    }
  }

  @Test
  void orderLinesGivePairsWithTheirMeasures() {
    Dataset<?> lines =
        spark.sql(
            "select * from values (1, 'tea'), (2, 'tea'), (3, 'jam'), (4, null), (1, 'jam'), (2, 'jam'), (2, 'jam'), (null, 'tea') lines(id, product)");
    try (FacetModel model =
        new FacetMiner()
            .setTransactionCol("id")
            .setItemsCol("product")
            .setMinSupport(0.5)
            .fit(lines)) {
      assertThat(model.itemsets()).isEqualTo(4);
      assertThat(
              model
                  .pairs()
                  .selectExpr(
                      "item",
                      "other",
                      "freq",
                      "support",
                      "round(confidence, 2)",
                      "round(lift, 2)",
                      "round(p_value, 2)")
                  .collectAsList())
          .map(row -> row.mkString(" "))
          .containsExactlyInAnyOrder("tea jam 2 0.5 1.0 1.33 0.5", "jam tea 2 0.5 0.67 1.33 0.5");
    }
  }

  @Test
  void aTotalBeyondAnyDecimalStaysExact() {
    Dataset<?> baskets = spark.range(3).select(functions.expr("sequence(1, 200)").as("items"));
    try (FacetModel model = new FacetMiner().fit(baskets)) {
      assertThat(model.itemsets()).isEqualTo(BigInteger.TWO.pow(200));
      assertThat(model.rows().select("itemsets").as(Encoders.STRING()).collectAsList())
          .containsExactly(model.itemsets().toString());
    }
  }

  @Test
  void anEmptyFrameHasNoItemsets() {
    try (FacetModel model =
        new FacetMiner().fit(spark.sql("select array('tea') as items where false"))) {
      assertThat(model.itemsets()).isZero();
      assertThat(model.facets().collectAsList()).isEmpty();
      assertThat(model.pairs().collectAsList()).isEmpty();
    }
  }

  @Test
  void aWrongColumnIsExplained() {
    Dataset<?> lines = spark.sql("select 1 as id, 'tea' as product");
    assertThatThrownBy(() -> new FacetMiner().fit(lines))
        .hasMessageContaining("Its columns are id, product");
    assertThatThrownBy(() -> new FacetMiner().setItemsCol("product").fit(lines))
        .hasMessageContaining("setTransactionCol");
  }

  private Dataset<?> frame(SetFamily data, int partitions) {
    var rows =
        data.asList().stream().map(set -> RowFactory.create((Object) set.toArray())).toList();
    return spark.createDataFrame(
        new JavaSparkContext(spark.sparkContext()).parallelize(rows, partitions),
        new StructType().add("items", DataTypes.createArrayType(DataTypes.IntegerType)));
  }

  private static Row row(org.apache.spark.sql.Row row) {
    List<ItemSet> groups =
        row.<scala.collection.Seq<Integer>>getList(3).stream()
            .map(group -> set(scala.jdk.javaapi.CollectionConverters.asJava(group)))
            .toList();
    Row read = new Row(set(row.getList(1)), set(row.getList(2)), groups);
    assertThat(row.getDecimal(4).toBigInteger()).isEqualTo(read.itemsets());
    return read;
  }

  private static ItemSet set(List<Integer> items) {
    return ItemSet.of(items.stream().mapToInt(Integer::intValue).toArray());
  }
}
