package dev.wildset.cli;

import dev.wildset.core.Budget;

/** Ends a long listing on Ctrl-C, and once nobody reads it any more, as after {@code | head}. */
final class OutputBudget implements Budget {
  /** Looking at the output flushes it, so it is not done for every line. */
  private static final int CHECKS_PER_LOOK = 4096;

  private final Terminal terminal;
  private long checks;

  OutputBudget(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void check() {
    terminal.cancellation().check();
    if (++checks % CHECKS_PER_LOOK == 0) {
      terminal.checkOutput();
    }
  }
}
