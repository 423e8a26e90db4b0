package dev.wildset.store.catalog;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.store.generated.Tables.FACETS;
import static dev.wildset.store.generated.Tables.ITEMS;
import static dev.wildset.store.generated.Tables.SIZE_COUNTS;
import static java.util.Comparator.comparing;

import dev.wildset.core.Names;
import dev.wildset.core.sets.Scope;
import dev.wildset.db.Connections;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlFunction;
import dev.wildset.error.WildsetException;
import dev.wildset.store.schema.ResultSchema;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;

/** Reads what a store holds. The reader role may ask for all but the definitions. */
public final class Catalog {
  private static final int NAMES_SHOWN = 8;

  private final ResultSchema schema;

  public Catalog(ResultSchema schema) {
    this.schema = schema;
  }

  /** The current result of every job and segment, by name. */
  public List<JobResult> results() {
    return byName(
        schema.query("listing the jobs", selectJobs(), Catalog::toResult), JobResult::job);
  }

  /** The job's current result. An unknown name is bad input. */
  public JobResult result(String job) {
    return existing(job).use("reading job " + job, connection -> result(connection, job));
  }

  /** The definition of every job, by name. A job's segments share one. */
  public List<StoredJob> definitions() {
    return definitionsWhere("");
  }

  /** The job's definition, if it has ever been published. */
  public Optional<StoredJob> definition(String job) {
    return definitionsWhere(" where job = ?", job).stream().findFirst();
  }

  /** Whether the job has a definition, or only runs, as it does when its first run has failed. */
  public boolean knows(String job) {
    return definition(job).isPresent() || !runs(job, 1).isEmpty();
  }

  /** The job's latest runs, newest first. */
  public List<RunRecord> runs(String job, int limit) {
    String query =
        "select * from " + schema.name() + ".runs where job = ? order by run_id desc limit ?";
    return schema.query("reading the runs", query, Catalog::toRun, job, limit);
  }

  /** The largest facets; among equals, the commonest first. */
  public List<NamedItemset> topFacets(String job, int limit) {
    return read(
        job,
        (sql, result) ->
            sql.select(FACETS.ITEMS, FACETS.COUNT)
                .from(FACETS)
                .where(FACETS.JOB.eq(job))
                .orderBy(FACETS.SIZE.desc(), FACETS.COUNT.desc(), FACETS.FACET_ID)
                .limit(limit)
                .fetch(facet -> new NamedItemset(List.of(facet.value1()), facet.value2())));
  }

  /** The bundles, the best first. */
  public List<NamedBundle> bundles(String job) {
    return read(job, (sql, result) -> NamedBundle.of(sql, job));
  }

  /** The label of each item that has one. */
  public Map<String, String> labels(String job) {
    return read(job, (sql, result) -> labels(sql, job));
  }

  /** As {@link #labels(String)}, from a snapshot that is open. */
  public static Map<String, String> labels(DSLContext sql, String job) {
    return sql.select(ITEMS.ITEM, ITEMS.LABEL)
        .from(ITEMS)
        .where(ITEMS.JOB.eq(job), ITEMS.LABEL.isNotNull())
        .fetchMap(ITEMS.ITEM, ITEMS.LABEL);
  }

  /** The number of itemsets of each size, from size 0. */
  public List<BigInteger> sizeCounts(String job) {
    return read(
        job,
        (sql, result) -> {
          List<BigInteger> counts = new ArrayList<>();
          for (var row :
              sql.select(SIZE_COUNTS.SIZE, SIZE_COUNTS.ITEMSETS)
                  .from(SIZE_COUNTS)
                  .where(SIZE_COUNTS.JOB.eq(job))
                  .orderBy(SIZE_COUNTS.SIZE)) {
            while (counts.size() < row.value1()) {
              counts.add(BigInteger.ZERO);
            }
            counts.add(row.value2());
          }
          return counts;
        });
  }

  /** Reads a job's current result, which stays whole however many runs replace it meanwhile. */
  public <T extends @Nullable Object> T read(
      String job, BiFunction<DSLContext, JobResult, T> work) {
    return existing(job)
        .inSnapshot(
            "reading the result",
            connection -> work.apply(schema.sql(connection), result(connection, job)));
  }

  private Connections existing(String job) {
    if (!schema.exists()) {
      throw unknown(job, List.of());
    }
    return schema.connections();
  }

  private JobResult result(Connection connection, String job) throws SQLException {
    String query = selectJobs() + " where job = ?";
    List<JobResult> found = Jdbc.query(connection, query, Catalog::toResult, job);
    if (found.isEmpty()) {
      List<String> known = Jdbc.query(connection, selectJobs(), row -> row.getString("job"));
      throw unknown(job, byName(known, name -> name));
    }
    return found.get(0);
  }

  /** The failure for a job that has no definition, with a suggestion. */
  public WildsetException unknown(String job) {
    return unknown(job, definitions().stream().map(StoredJob::job).toList());
  }

  /** The failure for a job that is not among the known ones, with a suggestion. */
  public WildsetException unknown(String job, List<String> known) {
    List<String> segments = known.stream().filter(name -> name.startsWith(job + "/")).toList();
    if (!segments.isEmpty()) {
      return badInput(
          "Job %s has a result for each segment. Name one: %s.", job, firstFew(segments));
    } else if (known.isEmpty()) {
      return badInput(
          "There is no job \"%s\": schema %s of %s has no jobs. Check --db and --schema, or mine"
              + " one first.",
          job, schema.name(), schema.database());
    }
    String hint = Names.closest(job, known).map(name -> " Did you mean " + name + "?").orElse("");
    return badInput("There is no job \"%s\". The jobs are %s.%s", job, firstFew(known), hint);
  }

  private List<StoredJob> definitionsWhere(String where, Object... values) {
    String query = "select job, definition, fingerprint from " + schema.name() + ".stored_job";
    SqlFunction<ResultSet, StoredJob> reader =
        row -> new StoredJob(row.getString(1), row.getString(2), row.getString(3));
    return byName(schema.query("reading the jobs", query + where, reader, values), StoredJob::job);
  }

  private String selectJobs() {
    return "select * from " + schema.name() + ".jobs";
  }

  private static <T> List<T> byName(List<T> all, Function<T, String> name) {
    return all.stream().sorted(comparing(name, Names.ORDER)).toList();
  }

  private static RunRecord toRun(ResultSet row) throws SQLException {
    return new RunRecord(
        row.getString("job"),
        row.getInt("run_id"),
        row.getString("status"),
        row.getString("engine"),
        instant(row, "started_at"),
        row.getObject("finished_at") == null ? null : instant(row, "finished_at"),
        row.getString("message"));
  }

  private static JobResult toResult(ResultSet row) throws SQLException {
    Object[] containing = (Object[]) row.getArray("containing").getArray();
    return new JobResult(
        row.getString("job"),
        row.getInt("run_id"),
        instant(row, "finished_at"),
        instant(row, "confirmed_at"),
        row.getString("engine"),
        row.getString("source"),
        row.getObject("transactions", Integer.class),
        row.getObject("min_count", Integer.class),
        List.of(Arrays.copyOf(containing, containing.length, String[].class)),
        row.getBoolean("folds"),
        Objects.requireNonNullElse(row.getObject("max_size", Integer.class), Scope.ANY_SIZE),
        row.getLong("facets"),
        row.getLong("compressed_rows"),
        row.getBigDecimal("itemsets").toBigIntegerExact(),
        row.getString("findings_note"));
  }

  private static Instant instant(ResultSet row, String column) throws SQLException {
    return row.getObject(column, OffsetDateTime.class).toInstant();
  }

  private static String firstFew(List<String> names) {
    int shown = Math.min(NAMES_SHOWN, names.size());
    String more = shown < names.size() ? " and " + (names.size() - shown) + " more" : "";
    return String.join(", ", names.subList(0, shown)) + more;
  }
}
