package dev.wildset.cli;

import dev.wildset.export.JsonObject;
import java.util.List;

/**
 * What {@code --json} prints for a listing of any length: the job and an array, on one line.
 * Nothing is printed before the first element, so a refusal leaves no half object.
 */
final class JsonStream {
  private static final String END = "]}";

  private final Terminal terminal;
  private final String start;
  private boolean started;

  JsonStream(Terminal terminal, String job, String arrayName) {
    this.terminal = terminal;
    String empty = new JsonObject().put("job", job).put(arrayName, List.of()).toString();
    start = empty.substring(0, empty.length() - END.length());
  }

  /** Adds any value that a {@link JsonObject} can hold. */
  void add(Object element) {
    terminal.out().write(started ? "," : start);
    terminal.out().write(JsonObject.text(element));
    started = true;
  }

  void end() {
    terminal.print(started ? END : start + END);
  }
}
