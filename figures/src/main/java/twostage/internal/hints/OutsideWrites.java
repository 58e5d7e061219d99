package twostage.internal.hints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Finds plug-ins that change a variable which was declared outside them. All runs share such a
 * variable, so a result would depend on which other runs there are.
 */
final class OutsideWrites {
  private static final Pattern PLUG_IN =
      Pattern.compile(
          "twostage/(settings/(Loss|Nonlinearity|Target\\$Curve|TutorRule\\$Start)|learners/Learner\\$Recipe|dsl/LearnerRecipe)");

  /** A kernel is a plain function, known only by the call that takes it. */
  private static final Pattern KERNEL = Pattern.compile(".*\\)Ltwostage/settings/Kernel;");

  private static final Pattern CHANGES_CONTAINER =
      Pattern.compile(
          "(java/util|kotlin/collections)/.*\\.(add\\w*|put\\w*|set|remove\\w*|clear|merge|compute\\w*|push|pop|poll\\w*|offer\\w*"
              + "|fill\\w*|plusAssign|\\w+AndGet|getAnd\\w+|next(Double|Gaussian|Int|Long|Boolean))(\\$default)?");

  private static final Pattern ACCESSOR =
      Pattern.compile("(?:access\\$)?([gs]et)(\\p{Lu}\\w*)(?:\\$c?p)?");

  private record Code(ClassNode owner, MethodNode method) {}

  private final Map<String, ClassNode> classes = new HashMap<>();

  /** The methods that one plug-in can run, and the classes of the objects that it makes itself. */
  private final Set<Code> reached = new LinkedHashSet<>();

  private final Set<String> made = new HashSet<>();

  private OutsideWrites(List<ClassNode> nodes) {
    nodes.forEach(node -> classes.put(node.name, node));
  }

  static List<Surprise> find(List<ClassNode> nodes) {
    Map<String, Surprise> byVariable = new LinkedHashMap<>();
    for (List<Code> plugIn : new OutsideWrites(nodes).plugIns(nodes)) {
      OutsideWrites search = new OutsideWrites(nodes);
      plugIn.forEach(search::follow);
      search.reached.forEach(code -> search.report(code, byVariable));
    }
    return List.copyOf(byVariable.values());
  }

  /** Kotlin compiles a plug-in to a class, and Java to a lambda's method. */
  private List<List<Code>> plugIns(List<ClassNode> nodes) {
    List<List<Code>> found = new ArrayList<>();
    for (ClassNode node : nodes) {
      if (node.interfaces.stream().anyMatch(PLUG_IN.asMatchPredicate())) {
        found.add(methods(node.name, method -> !method.name.startsWith("<")));
      }
      for (MethodNode method : node.methods) {
        for (AbstractInsnNode step : method.instructions) {
          if (step instanceof InvokeDynamicInsnNode lambda
              && (PLUG_IN.matcher(Type.getReturnType(lambda.desc).getInternalName()).matches()
                  || makesKernel(step))) {
            found.add(bodies(lambda));
          } else if (step instanceof MethodInsnNode call && makesKernel(step)) {
            found.add(methods(call.owner, own -> own.name.equals("applyAsDouble")));
          }
        }
      }
    }
    return found;
  }

  private static boolean makesKernel(AbstractInsnNode step) {
    AbstractInsnNode next = step.getNext();
    while (next != null && (next.getOpcode() < 0 || next.getOpcode() == Opcodes.CHECKCAST)) {
      next = next.getNext();
    }
    return next instanceof MethodInsnNode call && KERNEL.matcher(call.desc).matches();
  }

  private List<Code> methods(String owner, Predicate<MethodNode> wanted) {
    ClassNode node = classes.get(owner);
    return node == null
        ? List.of()
        : node.methods.stream().filter(wanted).map(method -> new Code(node, method)).toList();
  }

  private List<Code> bodies(InvokeDynamicInsnNode lambda) {
    return Stream.of(lambda.bsmArgs)
        .filter(Handle.class::isInstance)
        .map(Handle.class::cast)
        .flatMap(
            body -> methods(body.getOwner(), method -> method.name.equals(body.getName())).stream())
        .toList();
  }

  private void follow(Code code) {
    if (!reached.add(code)) {
      return;
    }
    for (AbstractInsnNode step : code.method.instructions) {
      if (step instanceof InvokeDynamicInsnNode lambda) {
        bodies(lambda).forEach(this::follow);
      } else if (step instanceof MethodInsnNode call && call.name.equals("<init>")) {
        made.add(call.owner);
        methods(call.owner, method -> !method.name.startsWith("<")).forEach(this::follow);
      } else if (step instanceof MethodInsnNode call && !ACCESSOR.matcher(call.name).matches()) {
        methods(
                call.owner,
                method -> method.name.equals(call.name) && method.desc.equals(call.desc))
            .forEach(this::follow);
      }
    }
  }

  private void report(Code code, Map<String, Surprise> byVariable) {
    Frame<SourceValue>[] frames;
    try {
      frames = new Analyzer<>(new SourceInterpreter()).analyze(code.owner.name, code.method);
    } catch (AnalyzerException unreadable) {
      return;
    }
    int line = 0;
    for (AbstractInsnNode step : code.method.instructions) {
      line = step instanceof LineNumberNode number ? number.line : line;
      for (String name : changedBy(step, code.method, frames)) {
        byVariable.putIfAbsent(
            name,
            new Surprise(
                Objects.requireNonNullElse(code.owner.sourceFile, ""),
                line,
                ("this plug-in changes '%s', which is declared outside it. All runs share that one variable, so a result"
                        + " depends on the other runs and their order. Declare a tutor's state inside its own function, where it starts anew in each rendition, and a learner's with state(…)")
                    .formatted(name)));
      }
    }
  }

  private List<String> changedBy(
      AbstractInsnNode step, MethodNode method, Frame<SourceValue>[] frames) {
    int opcode = step.getOpcode();
    if (step instanceof FieldInsnNode field
        && (opcode == Opcodes.PUTSTATIC || opcode == Opcodes.PUTFIELD)) {
      // Kotlin keeps a local variable that a lambda changes in a box.
      return field.owner.startsWith("kotlin/")
          ? origins(step, 1, method, frames, 0)
          : opcode == Opcodes.PUTSTATIC || !made.contains(field.owner)
              ? List.of(field.name)
              : List.of();
    }
    if (step instanceof MethodInsnNode call) {
      int arguments = Type.getArgumentCount(call.desc) - (opcode == Opcodes.INVOKESTATIC ? 1 : 0);
      return CHANGES_CONTAINER.matcher(call.owner + "." + call.name).matches()
          ? origins(step, arguments, method, frames, 0)
          : accessed(call, "set").stream().toList();
    }
    return opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE
        ? origins(step, 2, method, frames, 0)
        : List.of();
  }

  private Optional<String> accessed(MethodInsnNode call, String verb) {
    Matcher name = ACCESSOR.matcher(call.name);
    return name.matches()
            && name.group(1).equals(verb)
            && classes.containsKey(call.owner)
            && !made.contains(call.owner)
        ? Optional.of(StringUtils.uncapitalize(name.group(2)))
        : Optional.empty();
  }

  /** The outside variables that the value at some depth of an instruction's stack can come from. */
  private List<String> origins(
      AbstractInsnNode step, int depth, MethodNode method, Frame<SourceValue>[] frames, int hops) {
    Frame<SourceValue> frame = frames[method.instructions.indexOf(step)];
    if (frame == null || hops > 8 || depth < 0 || depth >= frame.getStackSize()) {
      return List.of();
    }
    List<String> names = new ArrayList<>();
    for (AbstractInsnNode source : frame.getStack(frame.getStackSize() - 1 - depth).insns) {
      switch (source.getOpcode()) {
        case Opcodes.GETSTATIC -> names.add(((FieldInsnNode) source).name);
        case Opcodes.GETFIELD -> {
          String name = ((FieldInsnNode) source).name;
          names.addAll(isOutside(name) ? List.of(name.replace("$", "")) : List.of());
        }
        case Opcodes.INVOKEVIRTUAL, Opcodes.INVOKESTATIC ->
            accessed((MethodInsnNode) source, "get").ifPresent(names::add);
        case Opcodes.ALOAD ->
            frames[method.instructions.indexOf(source)]
                .getLocal(((VarInsnNode) source).var)
                .insns
                .forEach(store -> names.addAll(origins(store, 0, method, frames, hops + 1)));
        case Opcodes.DUP_X2, Opcodes.DUP2_X2 ->
            names.addAll(origins(source, 2, method, frames, hops + 1));
        case Opcodes.AALOAD, Opcodes.DUP2, Opcodes.DUP_X1, Opcodes.DUP2_X1 ->
            names.addAll(origins(source, 1, method, frames, hops + 1));
        case Opcodes.CHECKCAST, Opcodes.DUP ->
            names.addAll(origins(source, 0, method, frames, hops + 1));
        default -> {}
      }
    }
    return names;
  }

  /** What an inner lambda takes from outside the plug-in, the plug-in holds under the same name. */
  private boolean isOutside(String field) {
    return reached.stream()
        .map(Code::owner)
        .filter(owner -> !made.contains(owner.name))
        .flatMap(owner -> owner.fields.stream())
        .anyMatch(own -> own.name.equals(field));
  }
}
