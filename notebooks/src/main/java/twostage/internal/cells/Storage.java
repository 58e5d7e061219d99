package twostage.internal.cells;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.TraceClassVisitor;

/**
 * Where the cells' variables live. JShell keeps each in a class of its own, and makes that class
 * anew, and empty, when anything that its declaration mentions is declared again. So all code is
 * rewritten to use the class that held the variable first, for as long as its type stays.
 */
final class Storage {
  /** The class that holds a variable's value, and the variable's type. */
  record Slot(String owner, String descriptor) {}

  private static final Pattern WRAPPER = Pattern.compile("REPL/\\$JShell\\$\\d+[A-Z]*");
  private static final String INITIALISER = "do_it";

  private final Map<String, Slot> slots = new HashMap<>();
  private final Map<String, String> owners = new HashMap<>();
  private final Map<String, Set<String>> usedBy = new HashMap<>();

  /** For each variable, the classes that the functions in its value were compiled against. */
  private final Map<String, Set<String>> uses = new HashMap<>();

  private final Map<String, ClassNode> loaded = new HashMap<>();

  /** For a class that was kept, the line that JShell now gives each of its lines. */
  private final Map<String, Map<Integer, Integer>> movedLines = new ConcurrentHashMap<>();

  /** The variables with a function that uses a method or a variable as it was before. */
  final Set<String> outdated = new TreeSet<>();

  /** Where each variable is now. */
  Map<String, Slot> slots() {
    return Map.copyOf(slots);
  }

  /** Classes as they are to be loaded. */
  List<byte[]> load(List<byte[]> classes) {
    List<ClassNode> nodes = parse(classes);
    for (ClassNode node : nodes) {
      variable(node)
          .ifPresent(
              field ->
                  owners.put(
                      node.name,
                      slots.merge(
                              field.name,
                              new Slot(node.name, field.desc),
                              (old, now) -> old.descriptor.equals(now.descriptor) ? old : now)
                          .owner));
    }
    nodes.forEach(this::redirected);
    for (ClassNode node : nodes) {
      if (WRAPPER.matcher(node.name).matches()) {
        supersede(owners.getOrDefault(node.name, node.name));
        usedBy.put(node.name, usedByFunctions(node, nodes));
      }
    }
    return nodes.isEmpty()
        ? classes
        : nodes.stream()
            .map(
                node -> {
                  loaded.put(node.name, node);
                  ClassWriter writer = new ClassWriter(0);
                  node.accept(writer);
                  return writer.toByteArray();
                })
            .toList();
  }

  /** Notes that a snippet's class is about to run, and so to give its variable a value. */
  void runs(Class<?> wrapper) {
    String name = Type.getInternalName(wrapper);
    Optional.ofNullable(loaded.get(name))
        .flatMap(Storage::variable)
        .filter(field -> field.desc.startsWith("L") && !field.desc.equals("Ljava/lang/String;"))
        .ifPresent(
            field -> uses.put(field.name, new HashSet<>(usedBy.getOrDefault(name, Set.of()))));
  }

  /** The versions of one declaration have one number, and letters after it. */
  private void supersede(String current) {
    Pattern versions =
        Pattern.compile(Pattern.quote(current.replaceFirst("[A-Z]+$", "")) + "[A-Z]*(\\$.*)?");
    uses.forEach(
        (name, used) -> {
          if (used.removeIf(
              other ->
                  versions.matcher(other).matches() && !(other + "$").startsWith(current + "$"))) {
            outdated.add(name);
          }
        });
  }

  /**
   * Whether the loaded classes can stand for these new versions, which then differ only in their
   * line numbers. That keeps the objects of a user's class when an import or a variable is declared
   * again.
   */
  boolean keep(List<byte[]> classes) {
    List<ClassNode> nodes = parse(classes).stream().map(this::redirected).toList();
    boolean same = !nodes.isEmpty();
    for (ClassNode node : nodes) {
      ClassNode old = loaded.get(node.name);
      same &= old != null && text(old).equals(text(node));
    }
    if (same) {
      for (ClassNode node : nodes) {
        List<Integer> before = lines(Objects.requireNonNull(loaded.get(node.name)));
        List<Integer> after = lines(node);
        Map<Integer, Integer> moved = new HashMap<>();
        IntStream.range(0, Math.min(before.size(), after.size()))
            .forEach(k -> moved.put(before.get(k), after.get(k)));
        movedLines.put(node.name.replace('/', '.'), moved);
      }
    }
    return same;
  }

  /** A frame with the line that JShell expects. */
  StackTraceElement renumbered(StackTraceElement frame) {
    Integer line =
        movedLines.getOrDefault(frame.getClassName(), Map.of()).get(frame.getLineNumber());
    return line == null
        ? frame
        : new StackTraceElement(
            frame.getClassName(), frame.getMethodName(), frame.getFileName(), line);
  }

  /** None on a JDK newer than ASM. Variables are then reset as JShell does it, and named. */
  private static List<ClassNode> parse(List<byte[]> classes) {
    try {
      List<ClassNode> nodes = new ArrayList<>();
      for (byte[] bytes : classes) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, 0);
        nodes.add(node);
      }
      return nodes;
    } catch (IllegalArgumentException e) {
      return List.of();
    }
  }

  private static Optional<FieldNode> variable(ClassNode node) {
    return node.fields.stream()
        .filter(
            field ->
                WRAPPER.matcher(node.name).matches() && (field.access & Opcodes.ACC_SYNTHETIC) == 0)
        .findFirst();
  }

  private ClassNode redirected(ClassNode node) {
    for (MethodNode method : node.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof FieldInsnNode access
            && !access.name.equals("$assertionsDisabled")) {
          access.owner = owners.getOrDefault(access.owner, access.owner);
        }
      }
    }
    return node;
  }

  private static List<Integer> lines(ClassNode node) {
    return node.methods.stream()
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .flatMap(
            instruction ->
                instruction instanceof LineNumberNode line ? Stream.of(line.line) : Stream.empty())
        .toList();
  }

  private static String text(ClassNode node) {
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    StringWriter text = new StringWriter();
    new ClassReader(writer.toByteArray())
        .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_DEBUG);
    return text.toString();
  }

  /** The other snippets' classes that the lambdas and inner classes of a declaration refer to. */
  private static Set<String> usedByFunctions(ClassNode holder, List<ClassNode> all) {
    return all.stream()
        .filter(node -> (node.name + "$").startsWith(holder.name + "$"))
        .flatMap(node -> node.methods.stream())
        .filter(method -> !method.name.startsWith(INITIALISER))
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .map(
            step ->
                step instanceof MethodInsnNode call
                    ? call.owner
                    : step instanceof FieldInsnNode access ? access.owner : "")
        .filter(
            owner ->
                WRAPPER.matcher(owner).lookingAt() && !(owner + "$").startsWith(holder.name + "$"))
        .collect(Collectors.toSet());
  }
}
