package dev.wildset.cli.commands;

import dev.wildset.cli.options.JsonOption;
import dev.wildset.cli.options.StoreOptions;
import picocli.CommandLine.Mixin;

/** A command that works on the database of results, and prints text or JSON. */
abstract class StoreCommand {
  @Mixin final StoreOptions storeOptions = new StoreOptions();
  @Mixin final JsonOption json = new JsonOption();
}
