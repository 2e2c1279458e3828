package dev.hashmark.program;

import java.util.List;

/**
 * The name and the parameters of a macro. With {@code takesRest}, the last parameter takes all
 * further arguments.
 */
public record MacroHead(String name, List<Parameter> parameters, boolean takesRest) {
  /** An argument for a {@code text} parameter is never put in brackets. */
  public record Parameter(String name, boolean isText) {}

  /** The position of the parameter with a name, or -1. */
  public int indexOf(String parameter) {
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).name().equals(parameter)) {
        return i;
      }
    }
    return -1;
  }

  /** Whether the argument at a position goes to a {@code text} parameter. */
  public boolean takesText(int argument) {
    int index = takesRest ? Math.min(argument, parameters.size() - 1) : argument;
    return index < parameters.size() && parameters.get(index).isText();
  }
}
