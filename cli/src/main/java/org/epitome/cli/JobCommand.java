package org.epitome.cli;

import java.util.Optional;
import org.epitome.api.Input;
import picocli.CommandLine.Mixin;

/** A command whose job reads the union of any inputs. */
abstract class JobCommand extends OutputCommand {
  @Mixin private InputOptions inputOptions;

  @Override
  final Input input() {
    return inputOptions.toInput();
  }

  @Override
  final Optional<String> title() {
    return Optional.of(inputOptions.title());
  }
}
