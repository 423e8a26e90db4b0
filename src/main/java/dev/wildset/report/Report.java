package dev.wildset.report;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.wildset.core.Budget;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Questions;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.Catalog;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes the report of a job's current result. */
public final class Report {
  private Report() {}

  /** The whole page, read from one snapshot. That of a grouped job compares its segments. */
  public static String html(Store store, String job) {
    JsonObject data = new JsonObject().put("schema", store.schema()).put("job", job);
    boolean isGrouped =
        !job.contains("/")
            && store.catalog().results().stream().anyMatch(r -> r.job().startsWith(job + "/"));
    return Page.of(
        job,
        Excerpts.embeddable(isGrouped ? ofSegments(store, job, data) : ofResult(store, job, data)));
  }

  private static JsonObject ofResult(Store store, String job, JsonObject data) {
    return store.read(
        job,
        (sql, result) -> {
          Excerpts excerpts = new Excerpts(Catalog.labels(sql, job));
          Questions questions = new Questions(store, sql, result, Budget.UNLIMITED);
          ListSections lists = new ListSections(sql, result, excerpts);
          new Overview(sql, questions, result, excerpts).addTo(data);
          new FindingSections(store, sql, result, excerpts).addTo(data, lists.hasEarlierResult());
          lists.addTo(data);
          excerpts.addNamesTo(data);
          return data;
        });
  }

  private static JsonObject ofSegments(Store store, String job, JsonObject data) {
    return store.read(
        sql -> {
          SegmentComparison segments = new SegmentComparison(sql, job);
          if (segments.isEmpty()) {
            throw failed("Job %s was replaced meanwhile. Ask for its report again.", job);
          }
          segments.addTo(data);
          return data;
        });
  }

  /** Replaces the file in one step, so that a web server never hands out half a page. */
  public static void write(Store store, String job, Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw badInput("%s is a folder. Name a file, such as %s.", file, file.resolve("report.html"));
    } else if (!Files.isDirectory(folder)) {
      throw badInput("Cannot write %s: there is no folder %s. Create it first.", file, folder);
    }
    byte[] page = html(store, job).getBytes(UTF_8);
    try {
      if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), page);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), page);
      } else {
        Files.write(file, page);
      }
    } catch (AccessDeniedException e) {
      throw failed(e, "Cannot write %s: permission denied. Choose a folder of your own.", file);
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      throw failed(e, "Cannot write %s: %s. An earlier report is untouched.", file, reason);
    }
  }

  private static void replace(Path file, byte[] page) throws IOException {
    // Files.createTempFile would make a file that only its owner may read.
    Path temporary = file.resolveSibling(".wildset-" + UUID.randomUUID());
    try {
      Files.createFile(temporary);
      if (Files.exists(file)
          && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
      }
      Files.write(temporary, page);
      Files.move(temporary, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
