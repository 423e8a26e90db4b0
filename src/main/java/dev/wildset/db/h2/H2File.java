package dev.wildset.db.h2;

import dev.wildset.db.Jdbc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;

/**
 * The file of an H2 database. H2 only appends, and its brief compaction on close frees less than a
 * replaced result leaves behind. So the file is rewritten whenever most of it is waste.
 */
record H2File(Path path) {
  private static final double MIN_LIVE_SHARE = 0.4;
  private static final long MIN_BYTES_TO_COMPACT = 1 << 20;

  private static final String LIVE_SHARE_IF_ALONE =
      """
      select cast(file.setting_value as integer) * cast(chunks.setting_value as integer) / 1e4
      from information_schema.settings file, information_schema.settings chunks
      where file.setting_name = 'info.FILL_RATE' and chunks.setting_name = 'info.CHUNKS_FILL_RATE'
        and (select count(*) from information_schema.sessions) = 1
      """;

  /**
   * H2's own count of waste lags behind deletes. This one does not, but it misses large objects and
   * has to read some of the file.
   */
  private static final String LIVE_BYTES_IF_ALONE =
      """
      select sum(db_object_approximate_total_size('TABLE', table_schema, table_name))
      from information_schema.tables
      where table_type = 'BASE TABLE' and upper(table_schema) <> 'INFORMATION_SCHEMA'
      having (select count(*) from information_schema.sessions) = 1
        and not exists (select 1 from information_schema.columns where data_type like '%LARGE OBJECT')
      """;

  /** A text that changes when the file is rewritten. */
  String identity() {
    try {
      return Objects.toString(Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    } catch (IOException e) {
      return "";
    }
  }

  private boolean isWasteful(Connection connection, boolean afterDeleting)
      throws SQLException, IOException {
    // Both measures count only what is in the file.
    Jdbc.execute(connection, "checkpoint");
    long size = Files.size(path);
    return size >= MIN_BYTES_TO_COMPACT
        && (isSmallShare(connection, LIVE_SHARE_IF_ALONE, 1)
            || (afterDeleting && isSmallShare(connection, LIVE_BYTES_IF_ALONE, size)));
  }

  private static boolean isSmallShare(Connection connection, String query, long whole)
      throws SQLException {
    return Jdbc.query(connection, query, row -> row.getDouble(1) < MIN_LIVE_SHARE * whole)
        .contains(true);
  }

  /** Closes the database if it rewrites the file. The copy replaces the original in one step. */
  void compactIfWasteful(Connection last, boolean afterDeleting) {
    try {
      if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
          || !isWasteful(last, afterDeleting)) {
        return;
      }
      PosixFileAttributeView access =
          Files.getFileAttributeView(path, PosixFileAttributeView.class);
      PosixFileAttributes before = access == null ? null : access.readAttributes();
      Jdbc.execute(last, "shutdown compact");
      if (access != null && before != null) {
        access.setPermissions(before.permissions());
        access.setGroup(before.group());
        access.setOwner(before.owner());
      }
    } catch (SQLException | IOException e) {
      // The results are safe in the file as it is, and the next run tries again.
    }
  }
}
