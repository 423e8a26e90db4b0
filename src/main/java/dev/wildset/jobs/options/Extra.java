package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import java.util.Locale;

/** A further result that {@code --also} can ask for. */
public enum Extra {
  CLOSED("closed_itemsets"),
  KEYS("minimal_keys"),
  BORDER("negative_border"),
  RULES("rules");

  private final String view;

  Extra(String view) {
    this.view = view;
  }

  /** The view that shows it. */
  public String view() {
    return view;
  }

  /** Its name for people. */
  public String noun() {
    return view.replace('_', ' ');
  }

  static Extra parse(String typed) {
    for (Extra extra : values()) {
      if (extra.toString().equalsIgnoreCase(typed.strip())) {
        return extra;
      }
    }
    throw badInput("--also takes closed, keys, border and rules, not \"%s\".", typed);
  }

  /** The word after {@code --also}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
