package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.db.Database;
import dev.wildset.db.work.WorkColumns;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.store.Store;
import dev.wildset.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class H2WholeResultTest extends WholeResultContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.h2();
  }

  @Test
  void workTablesDoNotSurviveACrash() {
    TestDatabase crashing = TestDatabase.h2();
    EngineRequest request =
        EngineRequest.silent(EngineName.BITMAP, 1, Heap.bytes(), Budget.UNLIMITED);
    try (Store store = Store.open(Database.results(crashing.url(), Map.of()), "wildset")) {
      new WorkTables(store, request).create("items", List.of(WorkColumns.ITEM));
      assertThat(LeftoverTables.in(crashing)).hasSize(1);
      crashing.execute("checkpoint", "shutdown immediately");
    }
    assertThat(crashing.lines("select lower(schema_name) from information_schema.schemata"))
        .contains("wildset");
    assertThat(LeftoverTables.in(crashing)).isEmpty();
  }
}
