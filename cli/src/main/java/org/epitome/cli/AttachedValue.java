package org.epitome.cli;

import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps an option whose value is optional from taking the input that follows it for its value. */
final class AttachedValue implements IParameterPreprocessor {
  @Override
  @SuppressWarnings("JdkObsolete") // The stack is picocli's.
  public boolean preprocess(
      Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> parse) {
    if (" ".equals(parse.get("separator"))
        && !rest.isEmpty()
        && !rest.peek().matches("\\d+|auto|direct|shortcut")) {
      rest.push(((OptionSpec) option).fallbackValue());
    }
    return false;
  }
}
