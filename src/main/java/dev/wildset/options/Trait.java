package dev.wildset.options;

/** What can be true of an option, beside the type of its value. */
public enum Trait {
  /** It may have several values. */
  REPEATABLE,
  /** It may have several values, and a flag or a text in a job file may list them with commas. */
  COMMA_SEPARATED,
  /** It is a switch that is inferred unless it is given, so it also has a {@code --no-} flag. */
  NEGATABLE,
  /** It makes sense only for a source with rows and columns. */
  TABULAR,
  /** It is listed with the source, but kept with the settings, since a source holds no secret. */
  CONNECTION,
  /** {@code Mining.search}, which stores nothing, accepts it beside the options of the source. */
  FOR_SEARCH_IN_MEMORY,
  /** A run that succeeds finds the same result whatever its value is. */
  RESULT_NEUTRAL,
  /** It holds for one run, so a stored definition leaves it out. */
  NOT_STORED
}
