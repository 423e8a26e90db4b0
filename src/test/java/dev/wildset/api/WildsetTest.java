package dev.wildset.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.wildset.api.StoredResult.Filter;
import dev.wildset.api.StoredResult.Itemset;
import dev.wildset.api.StoredResult.Recommendation;
import dev.wildset.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WildsetTest {
  @ParameterizedTest
  @ValueSource(strings = {"H2", "PostgreSQL"})
  void aTableIsMinedQuestionedRefreshedAndDroppedThroughAPool(String kind) {
    TestDatabase database = kind.equals("H2") ? TestDatabase.h2() : TestDatabase.postgres();
    createOrders(database);
    try (HikariDataSource pool = pool(database)) {
      Mining mining = orders().set("also", "closed");
      assertThat(orders().from(pool).search().faces().count()).isEqualTo(10);
      try (Wildset wildset = Wildset.open(pool, "results")) {
        assertThat(wildset.jobs()).isEmpty();
        wildset.mine("baskets", mining);
        StoredResult result = wildset.result("baskets");
        assertAnswers(result);
        assertThat(database.number("select count(*) from results.closed_itemsets")).isEqualTo(3);

        assertThat(wildset.refresh("baskets", mining)).isFalse();
        database.execute("insert into order_lines values (5, 'tea')");
        assertThatThrownBy(() -> wildset.mine("baskets", orders().cancelWhen(() -> true)))
            .hasMessage("Cancelled.");
        assertThat(result.supportCount(List.of("tea"))).isEqualTo(2);
        assertThat(wildset.refresh("baskets", mining)).isTrue();
        assertThat(result.supportCount(List.of("tea"))).isEqualTo(3);

        assertThatThrownBy(() -> wildset.result("basket")).hasMessageContaining("baskets");
        assertThatThrownBy(() -> wildset.drop("basket")).hasMessageContaining("baskets");
        wildset.drop("baskets");
        assertThat(wildset.jobs()).isEmpty();
      }
      assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
    }
  }

  @Test
  void resultsAtAUrlCanComeFromAnotherDatabaseOrFromCollections() {
    TestDatabase shop = TestDatabase.h2();
    createOrders(shop);
    try (HikariDataSource pool = pool(shop);
        Wildset wildset = Wildset.open(TestDatabase.postgres().url(), "wildset")) {
      wildset.mine("remote", orders().from(pool));
      assertAnswers(wildset.result("remote"));
      Mining given = Mining.of(List.of(List.of("a", "b"), List.of("b"))).minCount(1);
      assertThat(wildset.refresh("given", given)).isTrue();
      assertThat(wildset.refresh("given", given)).isTrue();
      assertThat(wildset.result("given").transactionsWith(List.of("b"))).containsExactly("1", "2");
      assertThat(wildset.jobs()).containsExactly("given", "remote");
    }
  }

  private static void assertAnswers(StoredResult result) {
    assertThat(result.supportCount(List.of("bread"))).isEqualTo(4);
    assertThat(result.isFrequent(List.of("jam", "butter"))).isTrue();
    assertThat(result.isFrequent(List.of("jam", "tea"))).isFalse();
    assertThat(result.count(Filter.ALL)).isEqualTo(10);
    List<Itemset> listed = new ArrayList<>();
    result.itemsets(Filter.ALL.with("jam").without("butter").sized(2, 3), 10, listed::add);
    assertThat(listed).containsExactly(new Itemset(List.of("bread", "jam"), OptionalInt.of(2)));
    assertThat(result.sample(5, new Random(1))).hasSize(5).allMatch(result::isFrequent);
    assertThat(result.transactionsWith(List.of("tea"))).containsExactlyInAnyOrder("3", "4");
    assertThat(result.recommend(List.of("tea"), 5))
        .containsExactly(new Recommendation("bread", 2, 1, 1));
  }

  private static Mining orders() {
    return Mining.ofTable("order_lines", "order_id", "product").minCount(2);
  }

  private static HikariDataSource pool(TestDatabase database) {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(database.url());
    pool.setMinimumIdle(1);
    return pool;
  }

  static void createOrders(TestDatabase database) {
    database.execute(
        "create table order_lines (order_id int, product varchar(20))",
        """
        insert into order_lines values (1, 'bread'), (1, 'butter'), (1, 'jam'), (2, 'bread'),
          (2, 'butter'), (2, 'jam'), (3, 'bread'), (3, 'tea'), (4, 'bread'), (4, 'tea')
        """);
  }
}
