package dev.wildset.db;

import java.io.Serializable;
import java.util.Map;

/**
 * All that another process needs to log in to a database. It holds the password, so it may travel
 * inside a task, but never in a setting, a variable or an argument.
 */
public record Login(String urlWithPassword, Map<String, String> variables) implements Serializable {
  public Database database() {
    return Database.source(urlWithPassword, variables);
  }

  @Override
  public String toString() {
    return "a login";
  }
}
