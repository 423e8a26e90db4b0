package dev.wildset.input.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.Budget;
import dev.wildset.input.Source;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

class H2SourceTest extends SqlSourceContract {
  H2SourceTest() {
    super(new TestDatabase("jdbc:h2:mem:sources;DB_CLOSE_DELAY=-1"));
  }

  @Test
  void aSourceOfJsonFieldsThatCannotBeOpenedLeavesTheSessionAsItWas() throws SQLException {
    Source missing = Source.parse(List.of("--table=missing", "--items=lines.sku"));
    try (Connection session = DriverManager.getConnection("jdbc:h2:mem:")) {
      int isolation = session.getTransactionIsolation();
      assertThatThrownBy(
              () -> ScannedSqlSource.openIfItemsAreFields(session, missing, Budget.UNLIMITED))
          .hasMessageContaining("no table or view");
      assertThat(session.getTransactionIsolation()).isEqualTo(isolation);
    }
  }
}
