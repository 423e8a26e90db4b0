package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.error.WildsetException;
import dev.wildset.jobs.options.Settings;
import dev.wildset.options.Option;
import dev.wildset.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that a run writes beside its result. */
final class OutputFiles {
  /** A report's title ends within this many bytes, however long the name of its job is. */
  private static final int REPORT_HEAD_BYTES = 16 << 10;

  private OutputFiles() {}

  /** Finds a mistyped folder before the work is done, and not after. */
  static void checkWritable(Settings settings) {
    for (Option setting : List.of(Option.REPORT, Option.SAVE_FACETS)) {
      settings.path(setting).ifPresent(file -> checkWritable(setting, file));
    }
  }

  /**
   * A result that has not changed gets a new report only if its job was edited or its file is gone.
   */
  static void writeReports(RunContext context, RunSummary summary, boolean isRedefined) {
    Path asked = context.settings().path(Option.REPORT).orElse(null);
    if (asked == null) {
      return;
    }
    context.progress().stage("Writing the report");
    String job = context.job().name();
    boolean isNew = summary.status() == RunSummary.Status.SUCCEEDED || isRedefined;
    for (ResultSummary result : summary.results()) {
      String name = result.job();
      Path file = name.equals(job) ? asked : ofSegment(asked, name.substring(job.length() + 1));
      writeReport(context, name, file, isNew);
    }
    if (summary.results().stream().anyMatch(result -> !result.job().equals(job))) {
      // Release 1.0 wrote only the segments' files, so this name may hold a user's own page.
      if (Files.exists(asked) && !isReport(asked)) {
        context
            .limits()
            .warn(
                asked
                    + " is not a report, so it was not replaced by the page that compares the"
                    + " segments. Move it away to get that page.");
      } else {
        writeReport(context, job, asked, isNew);
      }
    }
  }

  private static void writeReport(RunContext context, String job, Path file, boolean isNew) {
    try {
      if (isNew || !Files.exists(file)) {
        if (context.job().isStored() && Files.exists(file) && !isReport(file)) {
          throw badInput(
              "%s is not a report, and a stored definition may replace no other file. Move it"
                  + " away, or mine the job again with another --report.",
              file);
        }
        Report.write(context.store().get(), job, file);
      }
    } catch (WildsetException e) {
      throw new WildsetException(
          e.kind(), "The result is published, but its report is not. " + e.getMessage(), e);
    }
  }

  /** Whether the file begins as the report of any release does. */
  private static boolean isReport(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(REPORT_HEAD_BYTES), StandardCharsets.UTF_8);
      return start.startsWith("<!DOCTYPE html>") && start.contains(" Wildset report</title>");
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * {@code shops.html} becomes {@code shops-harbour.html}. The segment is escaped, so that a value
   * with a slash cannot name another folder.
   */
  private static Path ofSegment(Path file, String segment) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    String safe = URLEncoder.encode(segment, StandardCharsets.UTF_8);
    return file.resolveSibling(name.substring(0, dot) + "-" + safe + name.substring(dot));
  }

  private static void checkWritable(Option setting, Path file) {
    Path folder = file.getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw badInput("%s %s is a folder. Name a file.", setting, file);
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw badInput(
          "%s cannot be written, because the folder %s is missing or read-only.", setting, folder);
    }
  }
}
