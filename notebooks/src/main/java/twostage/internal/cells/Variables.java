package twostage.internal.cells;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;

/**
 * Evaluates snippets so that earlier variables keep their values, and knows those that could not.
 */
final class Variables {
  private final JShell shell;
  private final Execution execution;
  private final Set<String> reset = new TreeSet<>();

  Variables(JShell shell, Execution execution) {
    this.shell = shell;
    this.execution = execution;
  }

  /** Evaluates a snippet, and returns what became of it. */
  List<SnippetEvent> eval(String source) {
    Map<String, String> types = defined();
    Map<String, Storage.Slot> slots = execution.storage.slots();
    List<SnippetEvent> events = shell.eval(source);
    List<SnippetEvent> own = events.stream().filter(event -> event.causeSnippet() == null).toList();
    Set<String> declared = names(own.stream().filter(event -> event.status().isDefined()));
    Set<String> remade = names(events.stream().filter(SnippetEvent::isSignatureChange));
    Map<String, String> left = defined();
    types.forEach(
        (name, type) -> {
          // JShell drops a variable whose declaration no longer compiles, though that ran long ago.
          if (!left.containsKey(name)) {
            execution.withoutRunning(() -> shell.eval(type + " " + name + ";"));
          }
        });
    Map<String, String> kept = defined();
    Map<String, Storage.Slot> now = execution.storage.slots();
    types.keySet().stream()
        .filter(
            name ->
                !kept.containsKey(name)
                    || (slots.containsKey(name)
                        ? !slots.get(name).equals(now.get(name))
                        : remade.contains(name)))
        .forEach(reset::add);
    reset.removeAll(declared);
    execution.storage.outdated.removeAll(names(own.stream()));
    return own;
  }

  private static Set<String> names(Stream<SnippetEvent> events) {
    return events
        .flatMap(
            event ->
                event.snippet() instanceof VarSnippet variable
                    ? Stream.of(variable.name())
                    : Stream.empty())
        .collect(Collectors.toSet());
  }

  /** The types of the user's variables, by name. */
  private Map<String, String> defined() {
    return shell
        .variables()
        .filter(
            v ->
                shell.status(v).isDefined()
                    && v.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND)
        .collect(
            Collectors.toMap(VarSnippet::name, VarSnippet::typeName, (first, second) -> second));
  }

  /**
   * Resets the variables that are out of date, and names all that were reset since this was last
   * asked.
   */
  String news() {
    Set<String> outdated = execution.storage.outdated;
    outdated.removeIf(name -> reset.contains(name) || name.startsWith("$"));
    // Their functions would go on using what was declared before.
    outdated.forEach(name -> shell.eval(name + " = null;"));
    String news =
        (reset.isEmpty()
                ? ""
                : "[Reset, because a class was declared anew: %s. Run what made them again.]\n"
                    .formatted(String.join(", ", reset)))
            + (outdated.isEmpty()
                ? ""
                : "[Reset, because their functions used what was declared before: %s. Run what made them again.]\n"
                    .formatted(String.join(", ", outdated)));
    reset.clear();
    outdated.clear();
    return news;
  }
}
